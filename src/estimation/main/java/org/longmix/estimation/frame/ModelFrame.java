package org.longmix.estimation.frame;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.expression.Quantity;
import org.longmix.estimation.expression.Variables;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;

/**
 * A table as a model reads it, in the user's units: X, Z, grouping, weights, and the response if there is one. The
 * matrices are made when asked for, and belong to the caller, so an engine can transform them in place. All other arrays
 * are shared, and not to be changed. All but {@code groups} follow the layout's order of rows.
 *
 * @param positions each row's place in time; empty if the errors do not depend on time
 * @param groups for each level and then for the errors, the group of each table row; empty where there is one group
 */
public record ModelFrame(
        ModelTerms terms,
        Table table,
        UsableRows usable,
        Layout layout,
        Variables variables,
        double[] weights,
        double[] positions,
        int[][] groups) {
    /** @throws InputException if this model cannot be fitted to this table by any engine */
    public static ModelFrame of(Specification spec, Table table, Progress progress) {
        return FrameBuilder.build(spec, spec.response(), table, progress);
    }

    /** For a planned study: the table need not have the response, and any that it has is ignored. */
    public static ModelFrame withoutResponse(Specification spec, Table table, Progress progress) {
        return FrameBuilder.build(spec, null, table, progress);
    }

    /** The same rows, with other values in a column that only predictors read. */
    public ModelFrame with(Column predictor) {
        Table changed = table.with(predictor);
        Variables recomputed = new Variables(
                ModelTerms.computed(terms.specification()),
                terms.specification().response(),
                changed,
                usable.rows(),
                () -> Units.labels(terms.subject(), changed),
                terms.vocabulary());
        return new ModelFrame(terms, changed, usable, layout, recomputed, weights, positions, groups);
    }

    public int rows() {
        return layout.rows();
    }

    /**
     * The columns of X, aliased ones included.
     *
     * @param multipliers one for each row, such as the root of its weight; taking them here saves a pass
     */
    public double[][] fixed(double[] multipliers, Progress progress) {
        return columns(terms.fixed(), multipliers, progress);
    }

    /** The columns of a level's Z, as {@link #fixed} gives those of X. */
    public double[][] random(int level, double[] multipliers, Progress progress) {
        return columns(terms.levels().get(level).columns(), multipliers, progress);
    }

    private double[][] columns(List<CodedColumn> columns, double[] multipliers, Progress progress) {
        return Parallel.map(columns.size(), j -> {
                    progress.checkCancelled();
                    return columns.get(j).values(variables, layout.tableRows(), multipliers);
                })
                .toArray(double[][]::new);
    }

    /** A curve's time or a variance function's covariate, in a new array. */
    public double[] values(Expression quantity) {
        return Vectors.gather(((Quantity) variables.get(quantity)).numbers(), layout.tableRows());
    }

    /** Each row's offset; 0 without one. */
    public double[] offsets() {
        return terms.specification().offset().map(this::values).orElseGet(() -> new double[rows()]);
    }

    /** Each row's number of trials; 1 without them, and in a new row that does not say. */
    public double[] trials() {
        double[] trials = new double[rows()];
        Arrays.fill(trials, 1);
        terms.specification()
                .trials()
                .filter(name -> table.find(name).isPresent())
                .map(table::numbers)
                .ifPresent(column -> Arrays.setAll(
                        trials,
                        row -> column.isMissing(layout.tableRows()[row]) ? 1 : column.get(layout.tableRows()[row])));
        return trials;
    }

    /** As the formula writes it, such as log(y), in a new array. It is NaN in a new row that has none. */
    public Optional<double[]> response() {
        return variables.response().map(values -> Vectors.gather(values, layout.tableRows()));
    }

    /**
     * What the user should know about how the table was read. Checking every label takes longer than many fits.
     *
     * @param isAliased whether the engine estimates no coefficient for a column of X
     */
    public List<Finding> warnings(IntPredicate isAliased) {
        return FrameWarnings.of(this, isAliased);
    }
}
