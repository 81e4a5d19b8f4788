package org.longmix.estimation.means;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.fitted.Contrasts;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.inference.JointTest;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;

/**
 * An F test that several contrasts are all zero.
 *
 * @param group the by group; none for the test over all groups, which is that of CBU = 0
 */
record Hypothesis(List<String> group, int contrasts, int inestimable, JointTest test) {
    static final Schema COLUMNS = Schema.of(
            Field.text("Hypothesis"),
            Field.integer("Contrasts"),
            Field.integer("Num df"),
            Field.number("Den df"),
            Field.number("F"),
            Field.number("p-value"),
            Field.text("Note"));

    private record Row(List<String> group, double[] weights, Supplier<double[]> atSharedCurve, Estimate estimate) {}

    /** One for each by group, and last the one over all. Without differences, the estimates themselves are tested. */
    static List<Hypothesis> all(List<Mean> means, List<Difference> differences, Contrasts contrasts, boolean curved) {
        List<Row> rows = differences.isEmpty()
                ? means.stream()
                        .map(mean -> new Row(mean.group(), mean.weights(), mean.atSharedCurve(), mean.estimate()))
                        .toList()
                : differences.stream()
                        .map(one -> new Row(
                                one.group(),
                                one.sum().applyTo(one.family()),
                                () -> one.sum().atSharedCurve(one.family()),
                                one.estimate()))
                        .toList();
        Map<List<String>, List<Row>> groups =
                rows.stream().collect(Collectors.groupingBy(Row::group, LinkedHashMap::new, Collectors.toList()));
        List<Hypothesis> all = new ArrayList<>();
        groups.forEach((group, own) -> all.add(of(group, own, contrasts, curved)));
        if (groups.size() > 1) {
            all.add(of(List.of(), rows, contrasts, curved));
        }
        return List.copyOf(all);
    }

    private static Hypothesis of(List<String> group, List<Row> rows, Contrasts contrasts, boolean curved) {
        List<Row> estimable =
                rows.stream().filter(row -> !Double.isNaN(row.estimate.value())).toList();
        JointTest test = contrasts.test(estimable.stream().map(Row::weights).toList());
        return new Hypothesis(
                group,
                rows.size(),
                rows.size() - estimable.size(),
                curved ? ofCurve(estimable, test, contrasts) : test);
    }

    /**
     * Degrees of freedom are counted where the hypothesis holds. At the estimates, two curves that differ in one parameter
     * have tangents that differ in all, and the rows seem independent although one restriction makes them all zero.
     */
    private static JointTest ofCurve(List<Row> rows, JointTest atEstimates, Contrasts contrasts) {
        List<double[]> shared =
                rows.stream().map(row -> row.atSharedCurve.get()).toList();
        if (shared.stream().anyMatch(row -> row[row.length - 1] != 0)) {
            // One curve for all groups does not make these contrasts zero.
            return atEstimates;
        }
        JointTest test = contrasts.test(
                shared.stream().map(row -> Arrays.copyOf(row, row.length - 1)).toList());
        return test.numeratorDf() > 0 && test.numeratorDf() < atEstimates.numeratorDf() ? test : atEstimates;
    }

    @Nullable
    String note() {
        if (inestimable > 0) {
            return inestimable + " left out as not estimable";
        }
        return test.numeratorDf() == 0 ? "fixed by the form of the model, not estimated" : null;
    }
}
