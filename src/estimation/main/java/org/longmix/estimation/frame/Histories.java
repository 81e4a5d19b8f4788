package org.longmix.estimation.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.checks.Cells;
import org.longmix.estimation.expression.Schedule;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** Each series' rows in order of time, which say where a row's previous and first values are. */
final class Histories {
    static final int NONE = -1;

    private final Table table;
    private final TextColumn series;
    private final String time;

    /** Among the occasions, or else the time itself; NaN in a row that is in no history. */
    private final double[] places;

    private final List<int[]> ordered = new ArrayList<>();

    Histories(Schedule schedule, String time, Table table) {
        this.table = table;
        this.time = time;
        schedule.series().forEach(table::column);
        series = Units.labels(schedule.series(), table);
        places = schedule.occasions().isEmpty()
                ? table.numbers(time).toArray()
                : occasions(schedule).positions(table, time);
        boolean[] unplaced = new boolean[places.length];
        Cells.markMissing(series, unplaced);
        for (int row = 0; row < places.length; row++) {
            unplaced[row] |= !Double.isFinite(places[row]);
        }
        int[] rows = Cells.unmarked(unplaced);
        if (rows.length > 0) {
            Layout layout = Layout.of(rows, List.of(series), 0, places);
            int[] starts = layout.starts(0);
            for (int unit = 0; unit + 1 < starts.length; unit++) {
                ordered.add(Arrays.copyOfRange(layout.tableRows(), starts[unit], starts[unit + 1]));
            }
        }
    }

    static Occasions occasions(Schedule schedule) {
        double[] times =
                schedule.times().stream().mapToDouble(Double::doubleValue).toArray();
        return new Occasions(schedule.occasions(), times, new int[0], schedule.step(), false);
    }

    TextColumn series() {
        return series;
    }

    /** Where more than half of the series begin; null if there is no such place. */
    @Nullable
    Double commonStart() {
        double[] starts = ordered.stream()
                .mapToDouble(rows -> places[rows[0]] + 0.0)
                .sorted()
                .toArray();
        return starts.length > 0
                        && 2
                                        * Arrays.stream(starts)
                                                .filter(start -> start == starts[starts.length / 2])
                                                .count()
                                > starts.length
                ? starts[starts.length / 2]
                : null;
    }

    /** For each row, that of its series at the occasion before, or {@link #NONE}. */
    int[] previous() {
        int[] previous = none();
        for (int[] rows : ordered) {
            for (int i = 1; i < rows.length; i++) {
                double gap = places[rows[i]] - places[rows[i - 1]];
                if (gap == 0) {
                    throw twice(rows[i - 1], rows[i], "previous");
                }
                previous[rows[i]] = gap == 1 ? rows[i - 1] : NONE;
            }
        }
        return previous;
    }

    /**
     * For each row, that which holds its series' baseline of a column, or {@link #NONE}.
     *
     * @param baseline its place; null for each series' own first
     */
    int[] baselines(Column column, @Nullable Double baseline) {
        int[] baselines = none();
        for (int[] rows : ordered) {
            double place = baseline == null ? places[rows[0]] : baseline;
            int found = NONE;
            for (int row : rows) {
                if (places[row] == place && !column.isMissing(row)) {
                    if (found != NONE && !column.text(found).equals(column.text(row))) {
                        throw twice(found, row, "baseline");
                    }
                    found = row;
                }
            }
            for (int row : rows) {
                baselines[row] = found;
            }
        }
        return baselines;
    }

    /** An occasion that a series has no row for, between two of its rows. */
    record Skipped(int before, int after, int place) {}

    /** Those that lie just before the chosen rows. */
    List<Skipped> skipped(IntPredicate chosen) {
        List<Skipped> skipped = new ArrayList<>();
        for (int[] rows : ordered) {
            for (int i = 1; i < rows.length; i++) {
                if (chosen.test(rows[i]) && places[rows[i]] - places[rows[i - 1]] <= Limits.FUTURE_TIMES) {
                    for (int place = (int) places[rows[i - 1]] + 1; place < places[rows[i]]; place++) {
                        skipped.add(new Skipped(rows[i - 1], rows[i], place));
                    }
                }
            }
        }
        return skipped;
    }

    /** The rows up to a place or, for null, those at each series' own first. */
    BitSet upTo(@Nullable Double place) {
        BitSet found = new BitSet();
        for (int[] rows : ordered) {
            double last = place == null ? places[rows[0]] : place;
            Arrays.stream(rows).filter(row -> places[row] <= last).forEach(found::set);
        }
        return found;
    }

    private int[] none() {
        int[] rows = new int[places.length];
        Arrays.fill(rows, NONE);
        return rows;
    }

    private InputException twice(int row, int other, String which) {
        return new InputException("Subject " + Text.quote(series.text(row)) + " has two rows where " + Text.quote(time)
                + " is " + table.column(time).text(row) + " (" + table.rowName(row) + " and " + table.rowName(other)
                + "), so its " + which + " value is ambiguous. Keep one, average them, or name the units within a"
                + " subject, such as eyes.");
    }
}
