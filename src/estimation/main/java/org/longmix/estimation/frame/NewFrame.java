package org.longmix.estimation.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.checks.Cells;
import org.longmix.estimation.expression.Indicators;
import org.longmix.estimation.expression.Quantity;
import org.longmix.estimation.expression.Value;
import org.longmix.estimation.expression.Variables;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/**
 * A table read by the terms of an earlier one, for prediction. The response is NaN where it is missing.
 *
 * @param obstacles by table row, why the row is not in the frame
 */
public record NewFrame(ModelFrame frame, Map<Integer, String> obstacles) {
    /** @param isEstimable whether the fit can predict a row of X; null if it can predict any */
    public static NewFrame of(ModelTerms terms, Table given, @Nullable Predicate<double[]> isEstimable) {
        Specification spec = terms.specification();
        Table table = read(terms, given);
        refuseOtherTypes(terms, table);
        int[] all = IntStream.range(0, table.rowCount()).toArray();
        Variables variables = variables(ModelTerms.computed(spec), terms, table);
        Errors errors = terms.errors();
        String time = errors.time();
        double[] positions = time == null ? new double[0] : errors.occasions().positions(table, time);
        int[][] groups = Assembly.groups(terms.levels(), errors, table);

        Obstacles obstacles = new Obstacles(table, new HashMap<>());
        obstacles.inVariables(spec, variables);
        obstacles.inGroups(terms, groups);
        if (time != null) {
            obstacles.mark(
                    time,
                    row -> !Double.isFinite(positions[row]) || !covers(errors, positions[row]),
                    "is not an occasion that the " + errors.structure().id()
                            + " structure covers; car1 covers any time");
        }
        if (isEstimable != null) {
            obstacles.inEmptyCells(terms, variables, isEstimable);
        }
        int[] rows = Arrays.stream(all)
                .filter(row -> !obstacles.byRow.containsKey(row))
                .toArray();
        boolean[] unmeasured = new boolean[all.length];
        spec.response().columns().forEach(name -> Cells.markMissing(table.column(name), unmeasured));
        int[] measured = Arrays.stream(rows).filter(row -> !unmeasured[row]).toArray();
        FrameChecks.finite(spec.response(), variables.response().orElseThrow(), measured, table);

        Layout layout = Layout.of(
                rows,
                strata(terms, table),
                terms.crossed(),
                time == null ? Assembly.order(terms.time(), spec, table) : positions);
        ModelFrame frame = new ModelFrame(
                terms,
                table,
                new UsableRows(rows, List.of(), Map.of()),
                layout,
                variables,
                Assembly.weights(
                        spec, table, layout.tableRows(), Double.isNaN(terms.meanWeight()) ? 1 : terms.meanWeight()),
                time == null ? positions : Vectors.gather(positions, layout.tableRows()),
                groups);
        FrameChecks.repeatedTimes(frame);
        Outcomes.requirePossible(frame);
        return new NewFrame(frame, Collections.unmodifiableMap(obstacles.byRow));
    }

    /** A table to predict with a lagged response, followed by the rows through which its forecasts must pass. */
    public static Table withSkippedOccasions(ModelTerms terms, Table given) {
        return EarlierValues.of(terms, withResponse(terms.specification(), terms.read(given)))
                .withSkippedOccasions();
    }

    /** A table to predict, with the response and the predictors that come from earlier rows. */
    public static Table read(ModelTerms terms, Table given) {
        Table table = withResponse(terms.specification(), terms.read(given));
        return terms.specification().earlierValues().isEmpty()
                ? table
                : EarlierValues.of(terms, table).table();
    }

    /** The response as the model sees it, such as log(y). */
    public static NumberColumn response(ModelTerms terms, Table table) {
        Specification spec = terms.specification();
        return NumberColumn.of(
                spec.response().label(),
                variables(List.of(), terms, withResponse(spec, terms.read(table)))
                        .response()
                        .orElseThrow());
    }

    private static Variables variables(List<Expression> wanted, ModelTerms terms, Table table) {
        return new Variables(
                wanted,
                terms.specification().response(),
                table,
                IntStream.range(0, table.rowCount()).toArray(),
                () -> Units.labels(terms.subject(), table),
                terms.vocabulary());
    }

    /** Dates are modelled as days since 1970, so a number in a date's place would give nonsense without a sign. */
    private static void refuseOtherTypes(ModelTerms terms, Table table) {
        for (Field fitted : terms.inputs().fields()) {
            if (fitted.type().isQuantity()
                    && table.find(fitted.name()).orElse(null) instanceof NumberColumn given
                    && given.type().isDate() != fitted.type().isDate()
                    && IntStream.range(0, given.size()).anyMatch(row -> !given.isMissing(row))) {
                String wanted = fitted.type().isDate() ? "dates" : "numbers";
                throw new InputException("The model was fitted on " + wanted + " in column " + Text.quote(fitted.name())
                        + ", but this table has " + (given.type().isDate() ? "dates" : "numbers")
                        + " there. Convert the column to " + wanted + ".");
            }
        }
    }

    private static boolean covers(Errors errors, double position) {
        boolean banded = errors.traits().hasCorrelationPerLag();
        return errors.varianceAt(position) >= 0
                && !(banded && errors.occasions().indexAt(position) < 0);
    }

    /** A table to predict need not have the response. */
    private static Table withResponse(Specification spec, Table table) {
        Table complete = table;
        for (String name : spec.responseOnlyColumns()) {
            if (table.find(name).isEmpty()) {
                double[] missing = new double[table.rowCount()];
                Arrays.fill(missing, Double.NaN);
                complete = complete.with(NumberColumn.of(name, missing));
            }
        }
        return complete;
    }

    private static List<TextColumn> strata(ModelTerms terms, Table table) {
        List<TextColumn> strata = new ArrayList<>();
        terms.levels().forEach(level -> strata.add(Units.labels(level.unit(), table)));
        ResidualTerm term = terms.errors().term();
        // A lag ties a subject's rows together even where nothing else does.
        boolean tied = terms.levels().isEmpty()
                && terms.specification().laggedResponse().isPresent();
        if (term != null && (tied || !term.structure().isIndependent())) {
            strata.add(Units.labels(term.unit(), table));
        }
        return Assembly.withSeries(strata, terms.levels().size(), table);
    }

    /** Keeps the first reason found for each row. */
    private record Obstacles(Table table, Map<Integer, String> byRow) {
        void mark(String column, IntPredicate blocked, String reason) {
            Column cells = table.column(column);
            for (int row = 0; row < table.rowCount(); row++) {
                if (blocked.test(row)) {
                    String cell = cells.text(row);
                    byRow.putIfAbsent(
                            row,
                            cell.isBlank()
                                    ? Text.quote(column) + " is missing"
                                    : Text.quote(cell) + " in " + Text.quote(column) + " " + reason);
                }
            }
        }

        void inVariables(Specification spec, Variables variables) {
            for (Expression variable : ModelTerms.computed(spec)) {
                Value value = variables.get(variable);
                if (value instanceof Quantity quantity) {
                    double[] values = quantity.numbers();
                    for (String column : variable.columns()) {
                        mark(column, table.numbers(column)::isMissing, "");
                    }
                    mark(
                            variable.columns().get(0),
                            row -> !Double.isFinite(values[row]),
                            "gives no finite " + variable.text());
                } else if (value instanceof Indicators indicators) {
                    int[] codes = indicators.codes();
                    mark(
                            variable.columns().get(0),
                            row -> codes[row] == Indicators.UNKNOWN,
                            "is a category that the model was not fitted on");
                }
            }
        }

        void inGroups(ModelTerms terms, int[][] groups) {
            for (int stratum = 0; stratum < groups.length; stratum++) {
                String by = stratum < terms.levels().size()
                        ? terms.levels().get(stratum).by()
                        : terms.errors().by();
                int[] codes = groups[stratum];
                if (by != null) {
                    mark(by, row -> codes[row] == Indicators.UNKNOWN, "is a group that the model was not fitted on");
                }
            }
        }

        void inEmptyCells(ModelTerms terms, Variables variables, Predicate<double[]> isEstimable) {
            int[] all = IntStream.range(0, table.rowCount()).toArray();
            double[] ones = Arrays.stream(all).mapToDouble(row -> 1).toArray();
            List<double[]> columns = terms.fixed().stream()
                    .map(column -> column.values(variables, all, ones))
                    .toList();

            for (int row : all) {
                double[] x = columns.stream().mapToDouble(column -> column[row]).toArray();
                if (!byRow.containsKey(row) && !isEstimable.test(x)) {
                    byRow.put(
                            row,
                            "the fitted rows had no such combination of predictors, so a coefficient that it needs was not estimated");
                }
            }
        }
    }
}
