package org.longmix.estimation.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

/** The values of some variables in one table, and what they have learnt from it. Immutable. */
public final class Variables {
    private final Map<Expression, Value> values = new HashMap<>();
    private final double @Nullable [] response;
    private final Vocabulary vocabulary;

    /**
     * @param variables categorical if the vocabulary has categories for them
     * @param response a number, or the place of its label if the vocabulary has categories for it; null for none
     * @param rows those that the means which the vocabulary lacks are taken over
     * @param subjects asked for only by {@code between} and {@code within}
     */
    public Variables(
            List<Expression> variables,
            @Nullable Expression response,
            Table table,
            int[] rows,
            Supplier<TextColumn> subjects,
            Vocabulary known) {
        TableScope scope = new TableScope(table, rows, subjects, known);
        for (Expression variable : variables) {
            List<String> categories = known.categoriesOf(variable);
            values.put(
                    variable,
                    categories.isEmpty()
                            ? Interpreter.evaluate(variable, scope)
                            : Indicators.of(
                                    table.column(variable.columns().get(0)).asLabels(), categories));
            if (variable instanceof Expression.Basis basis) {
                basis.functions().forEach(function -> values.put(function, Interpreter.evaluate(function, scope)));
            }
        }
        this.response = response == null
                ? null
                : known.categoriesOf(response).isEmpty()
                        ? Interpreter.evaluate(response, scope).numbers()
                        : places(table.column(response.columns().get(0)), known.categoriesOf(response));
        vocabulary = scope.vocabulary();
    }

    private static double[] places(Column column, List<String> categories) {
        return Arrays.stream(Indicators.of(column.asLabels(), categories).codes())
                .mapToDouble(code -> code == Indicators.UNKNOWN ? Double.NaN : code)
                .toArray();
    }

    /** The given vocabulary, with the means that it lacked. */
    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public Value get(Expression variable) {
        return Objects.requireNonNull(values.get(variable));
    }

    /** Shared: not to be changed. */
    public Optional<double[]> response() {
        return Optional.ofNullable(response);
    }
}
