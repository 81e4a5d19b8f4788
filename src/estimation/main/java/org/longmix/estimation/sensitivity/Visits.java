package org.longmix.estimation.sensitivity;

import static org.longmix.estimation.sensitivity.Suitability.refusal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/**
 * The times at which anybody was measured. Rows without a response add none, so it is all one whether they are there.
 *
 * @param ofRow the visit of each of the table's rows; negative if it lies at none
 * @param examples a row at each visit
 */
record Visits(List<String> names, int[] ofRow, int[] examples) {
    static Visits of(ModelTerms terms, Table table, int[] used) {
        String time = Objects.requireNonNull(terms.time());
        double[] order = Objects.requireNonNull(terms.timeOrder(table));
        for (int row : used) {
            if (table.column(time).text(row).isBlank()) {
                throw refusal(
                        "the visit of each measurement, but " + Text.quote(time) + " is missing in "
                                + table.rowName(row),
                        "Fill it in, or remove the row and fit the model again");
            }
        }
        double[] times = Arrays.stream(used)
                .mapToDouble(row -> order[row] + 0.0)
                .sorted()
                .distinct()
                .toArray();
        int[] ofRow = Arrays.stream(order)
                .mapToInt(value -> Arrays.binarySearch(times, value + 0.0))
                .toArray();
        int[] examples = new int[times.length];
        Arrays.stream(used).forEach(row -> examples[ofRow[row]] = row);
        Visits visits = new Visits(
                Arrays.stream(examples).mapToObj(table.column(time)::text).toList(), ofRow, examples);
        visits.requireCommon(time, terms.unitLabels(terms.subjectStratum(), table), used);
        return visits;
    }

    int count() {
        return names.size();
    }

    /** Own times can coincide too, but then subjects miss most of those that come before their last. */
    private void requireCommon(String time, TextColumn subjects, int[] used) {
        Map<Integer, BitSet> attended = new HashMap<>();
        for (int row : used) {
            BitSet own = attended.computeIfAbsent(subjects.code(row), code -> new BitSet());
            if (own.get(ofRow[row])) {
                throw refusal(
                        "one measurement of a subject at each visit, but " + Text.quote(subjects.text(row))
                                + " has several at " + Text.quote(names.get(ofRow[row])),
                        "Average them or keep one, and fit the model again");
            }
            own.set(ofRow[row]);
        }
        long due = attended.values().stream().mapToLong(BitSet::length).sum();
        if (count() > Limits.OCCASIONS || 2L * used.length < due) {
            throw refusal(
                    "visits that the subjects share, at most " + Limits.OCCASIONS + ", but " + Text.quote(time)
                            + " has " + count() + " different times"
                            + (2L * used.length < due ? ", and subjects have their own" : ""),
                    "Fit the model with the planned visit as its time");
        }
    }
}
