package org.longmix.estimation.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** The steps that coding a table to fit and coding a table to predict have in common. */
final class Assembly {
    private Assembly() {}

    /** For each level and then for the errors, each table row's group. */
    static int[][] groups(List<Level> levels, Errors errors, Table table) {
        return Stream.concat(
                        levels.stream().map(level -> groups(level.by(), level.groups(), table)),
                        Stream.of(groups(errors.by(), errors.groups(), table)))
                .toArray(int[][]::new);
    }

    private static int[] groups(@Nullable String by, List<String> groups, Table table) {
        return by == null ? new int[0] : Categories.codes(table.column(by).asLabels(), groups);
    }

    /** Fills the tiers up to one for each level and one for the series, which by default are the innermost units. */
    static List<TextColumn> withSeries(List<TextColumn> tiers, int levels, Table table) {
        List<TextColumn> all = new ArrayList<>(tiers);
        if (all.size() == levels) {
            all.add(levels == 0 ? Units.labels(List.of(), table) : all.get(levels - 1));
        }
        return all;
    }

    /** Values that put each subject's rows in order, if the table has a time column. Shared: not to be changed. */
    static double @Nullable [] order(@Nullable String time, Specification spec, Table table) {
        Column column = time == null ? null : table.find(time).orElse(null);
        if (time == null || column == null) {
            return null;
        }
        if (column instanceof NumberColumn numbers && !spec.orders().containsKey(time)) {
            return numbers.shared();
        }
        TextColumn labels = column.asLabels();
        return Arrays.stream(Categories.codes(labels, Categories.ordered(labels.labels(), time, spec)))
                .asDoubleStream()
                .toArray();
    }

    /** @param absentIsOne whether a missing weight, or a missing column of weights, counts as 1 */
    static double[] rootWeights(Specification spec, Table table, int[] rows, boolean absentIsOne) {
        double[] roots = new double[rows.length];
        Arrays.fill(roots, 1);
        String name = spec.weights().orElse(null);
        if (name == null || (absentIsOne && table.find(name).isEmpty())) {
            return roots;
        }
        NumberColumn weights = table.numbers(name);
        for (int i = 0; i < rows.length; i++) {
            double weight = weights.isMissing(rows[i]) ? 1 : weights.get(rows[i]);
            if (weight <= 0 || Double.isInfinite(weight)) {
                throw new InputException(
                        "The weight in column " + Text.quote(name) + " is " + weights.text(rows[i]) + " in "
                                + table.rowName(rows[i])
                                + ". Weights must be positive and finite: correct it, or empty the cell to leave the row out of a fit.");
            }
            roots[i] = Math.sqrt(weight);
        }
        return roots;
    }

    static double[][] values(
            List<CodedColumn> columns, Variables variables, Layout layout, double[] rootWeights, Progress progress) {
        return Parallel.map(columns.size(), j -> {
                    progress.checkCancelled();
                    return variables.values(columns.get(j), layout.tableRows(), rootWeights);
                })
                .toArray(double[][]::new);
    }

    /** X followed by y. */
    static List<CodedColumn> withResponse(List<CodedColumn> fixed, Expression response) {
        return Stream.concat(
                        fixed.stream(),
                        Stream.of(new CodedColumn(Term.of(response), List.of(new CodedColumn.Part(response, null)))))
                .toList();
    }

    /** @param byLevel outermost first */
    static double[][] columns(List<double[][]> byLevel, double[][] fixedAndResponse) {
        List<double[]> columns = new ArrayList<>(Arrays.asList(fixedAndResponse));
        byLevel.forEach(level -> columns.addAll(0, Arrays.asList(level)));
        return columns.toArray(double[][]::new);
    }

    /** Refuses two measured rows of one series at one time, whose errors would have to be identical. */
    static void refuseRepeatedTimes(Design design, Table table) {
        Errors errors = design.coding().errors();
        String time = errors.time();
        if (time == null || errors.structure().isIndependent()) {
            return;
        }
        Layout layout = design.layout();
        int[] starts = layout.starts(layout.seriesTier());
        for (int series = 0; series + 1 < starts.length; series++) {
            int previous = -1;
            for (int row = starts[series]; row < starts[series + 1]; row++) {
                if (Double.isNaN(design.response()[row])) {
                    continue;
                }
                if (previous >= 0 && design.position(row) == design.position(previous)) {
                    int second = layout.tableRows()[row];
                    throw new InputException(
                            "Subject " + Text.quote(layout.label(layout.seriesTier(), series)) + " has two rows at "
                                    + Text.quote(time) + " = "
                                    + table.column(time).text(second) + ": "
                                    + table.rowName(layout.tableRows()[previous]) + " and " + table.rowName(second)
                                    + ". The structure "
                                    + errors.structure().id()
                                    + " allows one row per subject and occasion. Remove or average the repeat, or add the column that tells them apart to the subject, as in (time | id:side).");
                }
                previous = row;
            }
        }
    }

    static void refuseNotFinite(Expression variable, double[] values, int[] rows, Table table) {
        for (int row : rows) {
            // Squares of larger numbers overflow.
            if (!(Math.abs(values[row]) < 1e100)) {
                String cells = variable.columns().stream()
                        .map(name -> "column " + Text.quote(name) + " is "
                                + table.column(name).text(row))
                        .collect(Collectors.joining(" and "));
                throw new InputException(
                        variable instanceof Expression.Name
                                ? "In " + table.rowName(row) + ", " + cells
                                        + ", which cannot be fitted. Correct that cell, or empty it to leave the row out."
                                : Text.quote(variable.text()) + " has no finite value in " + table.rowName(row)
                                        + ", where " + cells
                                        + ". Correct or empty that cell, or choose another transformation.");
            }
        }
    }
}
