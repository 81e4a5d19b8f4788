package org.longmix.estimation.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.longmix.estimation.InputException;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.spec.Formulas;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** Recognises from the data how the units of a model's terms nest or cross. */
final class Units {
    private final List<List<RandomTerm>> levels = new ArrayList<>();
    private final List<TextColumn> strata = new ArrayList<>();
    private final List<List<String>> nested = new ArrayList<>();
    private final Table table;
    private final int[] rows;
    private List<String> subject = List.of();
    private int subjectStratum;
    private int crossed;

    Units(Specification spec, Table table, int[] rows) {
        this.table = table;
        this.rows = rows;
        Map<List<String>, TextColumn> labels = new HashMap<>();
        spec.random().forEach(term -> labels.computeIfAbsent(term.unit(), unit -> labels(unit, table)));
        Function<RandomTerm, TextColumn> unitsOf = term -> Objects.requireNonNull(labels.get(term.unit()));
        List<RandomTerm> outermostFirst = new ArrayList<>(spec.random());
        if (labels.size() > 1) {
            outermostFirst.sort(Comparator.comparingInt(term -> count(unitsOf.apply(term), rows)));
        }
        outermostFirst.forEach(term -> addRandom(term, unitsOf.apply(term)));
        Optional<Crossing> crossing = Crossing.of(levels, strata, spec, rows);
        if (crossing.isPresent()) {
            arrange(crossing.get(), spec);
            return;
        }
        subjectStratum = Math.max(0, levels.size() - 1);
        spec.residual().ifPresent(this::addSeries);
        levels.subList(0, subjectStratum)
                .forEach(level -> nested.add(level.get(0).unit()));
        nested.add(subject);
        subjectStratum = Hierarchy.subjectAmong(nested, spec);
        subject = nested.get(subjectStratum);
    }

    /** How many of the first levels cross the subjects' chain. */
    int crossed() {
        return crossed;
    }

    /** The random terms of each level: those that cross, then the others from the outermost in. */
    List<List<RandomTerm>> levels() {
        return levels;
    }

    /** The labels of each level's units, then those of the error series if these are not the innermost units. */
    List<TextColumn> strata() {
        return strata;
    }

    List<String> subject() {
        return subject;
    }

    int subjectStratum() {
        return subjectStratum;
    }

    /** The columns that identify one series of measurements; none in a model without subjects. */
    List<String> series(Specification spec) {
        return spec.residual()
                .filter(term -> !term.structure().isIndependent())
                .map(ResidualTerm::unit)
                .orElseGet(() -> nested.get(Hierarchy.followedAmong(nested, subjectStratum, spec)));
    }

    /** The innermost units that are not plainly visits, and then the subjects: those within which time may pass. */
    List<TextColumn> followed(Specification spec) {
        if (strata.isEmpty()) {
            return List.of();
        }
        int stratum = Hierarchy.followedAmong(nested, subjectStratum, spec);
        if (stratum == subjectStratum) {
            return List.of(strata.get(subjectStratum));
        }
        return nested.get(stratum).stream().anyMatch(ColumnNames.PART::suggestedBy)
                ? List.of(strata.get(stratum))
                : List.of(strata.get(stratum), strata.get(subjectStratum));
    }

    /** Terms whose units are the same rows are one level. They come from the fewest units to the most. */
    private void addRandom(RandomTerm term, TextColumn units) {
        for (int l = levels.size() - 1; l >= 0; l--) {
            if (firstInTwo(strata.get(l), units, rows) < 0) {
                List<RandomTerm> level = levels.get(l);
                if (!Objects.equals(level.get(0).by(), term.by())) {
                    throw new InputException("The terms " + level.get(0).text() + " and " + term.text()
                            + " have the same units but not the same groups. Give both the same \"by\".");
                }
                level.add(term);
                return;
            }
        }
        levels.add(new ArrayList<>(List.of(term)));
        strata.add(units);
        subject = term.unit();
    }

    private void arrange(Crossing crossing, Specification spec) {
        List<List<RandomTerm>> terms = List.copyOf(levels);
        List<TextColumn> labels = List.copyOf(strata);
        for (int l = 0; l < terms.size(); l++) {
            levels.set(l, terms.get(crossing.order().get(l)));
            strata.set(l, labels.get(crossing.order().get(l)));
            nested.add(levels.get(l).get(0).unit());
        }
        crossed = crossing.crossed();
        subjectStratum = crossing.subject();
        subject = nested.get(subjectStratum);
        Crossing.requireSuitable(
                spec, strata.get(crossed - 1).name(), strata.get(subjectStratum).name());
    }

    private void addSeries(ResidualTerm term) {
        TextColumn series = labels(term.unit(), table);
        if (!strata.isEmpty()) {
            TextColumn innermost = strata.get(strata.size() - 1);
            if (term.structure().isIndependent() || term.unit().equals(subject)) {
                return;
            }
            int stray = firstInTwo(series, innermost, rows);
            if (stray >= 0) {
                throw new InputException("The errors of " + term.text() + " would be correlated across different "
                        + Text.quote(innermost.name())
                        + " (see " + Text.quote(series.text(stray)) + " in " + table.rowName(stray)
                        + "). Correlate them within the innermost level, as in "
                        + term.structure().id() + "(time | " + subjectText() + ").");
            }
        }
        // In ar1(time | id:eye) a series is part of the subject; in us(visit | id) within sites it is the subject.
        if (strata.isEmpty() || !term.unit().containsAll(subject)) {
            subject = term.unit();
            subjectStratum = strata.size();
        }
        strata.add(series);
    }

    private String subjectText() {
        return unitText(subject);
    }

    private static String unitText(List<String> unit) {
        return unit.stream().map(Formulas::quote).collect(Collectors.joining(":"));
    }

    /** One label for each combination of the columns' values; missing where a part is missing or the table lacks it. */
    static TextColumn labels(List<String> columns, Table table) {
        String name = String.join(":", columns);
        if (columns.isEmpty()
                || columns.stream().anyMatch(column -> table.find(column).isEmpty())) {
            return TextColumn.of(name, new String[table.rowCount()]);
        }
        return columns.stream()
                .map(column -> table.column(column).asLabels())
                .reduce(Units::paired)
                .orElseThrow()
                .renamed(name);
    }

    private static TextColumn paired(TextColumn left, TextColumn right) {
        TextColumn.Builder pairs = new TextColumn.Builder("");
        String label = null;
        for (int row = 0; row < left.size(); row++) {
            if (row == 0 || left.code(row) != left.code(row - 1) || right.code(row) != right.code(row - 1)) {
                // Escaping keeps ("a:b", "c") apart from ("a", "b:c").
                label = left.isMissing(row) || right.isMissing(row)
                        ? null
                        : left.text(row) + ":" + right.text(row).replace(":", "\\:");
            }
            pairs.add(label);
        }
        return pairs.build();
    }

    static int count(TextColumn units, int[] rows) {
        BitSet seen = new BitSet();
        for (int row : rows) {
            seen.set(units.code(row));
        }
        return seen.cardinality();
    }

    /** The first row whose inner unit has occurred under another outer one, or -1 if inner nests in outer. */
    static int firstInTwo(TextColumn inner, TextColumn outer, int[] rows) {
        int[] parent = new int[inner.labels().size()];
        Arrays.fill(parent, -1);
        for (int row : rows) {
            int unit = inner.code(row);
            if (parent[unit] >= 0 && parent[unit] != outer.code(row)) {
                return row;
            }
            parent[unit] = outer.code(row);
        }
        return -1;
    }
}
