package org.longmix.estimation.grid;

import java.util.List;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.spec.ColumnFunction;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Text;

/** Finds what the user named among a model's predictors. */
public final class Predictors {
    private Predictors() {}

    static List<Expression> variables(Specification specification) {
        return specification.fixed().stream()
                .flatMap(term -> term.variables().stream())
                .distinct()
                .toList();
    }

    public static List<String> columns(Specification specification) {
        return variables(specification).stream()
                .flatMap(variable -> variable.columns().stream())
                .distinct()
                .toList();
    }

    /** The {@link #columns}, and then those that only the offset reads. */
    public static List<String> withOffset(Specification specification) {
        return Stream.concat(
                        columns(specification).stream(),
                        specification.offset().stream().flatMap(offset -> offset.columns().stream()))
                .distinct()
                .toList();
    }

    /** The column as the specification spells it. */
    public static String resolve(Specification specification, String name) {
        List<String> columns = withOffset(specification);
        int index = indexOf(columns, name);
        if (index < 0) {
            throw new InputException(Text.quote(name) + " is not among the model's fixed effects, so the mean does not"
                    + " depend on it. "
                    + (columns.isEmpty() ? "Add" : "Choose from " + Text.quoteSome(columns, 20) + ", or add")
                    + " it to the predictors and fit again.");
        }
        return columns.get(index);
    }

    /** The place of the text or, failing that, of the only one that differs in case or spaces alone; otherwise -1. */
    public static int indexOf(List<String> texts, String text) {
        if (texts.contains(text)) {
            return texts.indexOf(text);
        }
        List<String> folded = texts.stream().map(Text::fold).toList();
        int first = folded.indexOf(Text.fold(text));
        return first == folded.lastIndexOf(Text.fold(text)) ? first : -1;
    }

    /** The fitted categories of a column, in order; none if the fixed effects read it only as a quantity. */
    static List<String> categories(ModelTerms terms, String column) {
        return variables(terms.specification()).stream()
                .filter(variable -> variable.columns().contains(column))
                .map(terms.vocabulary()::categoriesOf)
                .filter(labels -> !labels.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether the model tells a subject's mean of the column from the changes around it. */
    public static boolean isSplit(Specification specification, String column) {
        return variables(specification).stream().anyMatch(variable -> splits(variable, column));
    }

    private static boolean splits(Expression expression, String column) {
        if (expression instanceof Expression.Call call
                && List.of(ColumnFunction.BETWEEN, ColumnFunction.WITHIN).contains(call.function())) {
            return call.columns().contains(column);
        }
        return expression.operands().stream().anyMatch(operand -> splits(operand, column));
    }

    static List<String> columnsOf(Term term) {
        return term.variables().stream()
                .flatMap(variable -> variable.columns().stream())
                .distinct()
                .toList();
    }
}
