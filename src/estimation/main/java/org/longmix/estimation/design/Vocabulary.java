package org.longmix.estimation.design;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.ColumnFunction;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;

/**
 * What a fit learnt about its variables, so that any later table is coded alike. Keys are the texts of expressions.
 *
 * @param categories of each categorical variable, in order
 * @param centres the mean that each {@code center(x)} takes off
 * @param subjectMeans for each x inside {@code between} or {@code within}, its mean by subject label
 */
public record Vocabulary(
        Map<String, List<String>> categories,
        Map<String, Double> centres,
        Map<String, Map<String, Double>> subjectMeans) {
    /** Empty for a numeric variable. */
    public List<String> categoriesOf(Expression variable) {
        return categories.getOrDefault(variable.text(), List.of());
    }

    static Map<String, List<String>> learnCategories(Specification spec, Table table, int[] rows) {
        Map<String, List<String>> categories = new TreeMap<>();
        for (Expression variable : spec.variables()) {
            String name = variable.columns().get(0);
            boolean declared = variable instanceof Expression.Call call && call.function() == ColumnFunction.FACTOR;
            boolean bare = variable instanceof Expression.Name;
            if (!declared && !(bare && !table.column(name).type().isQuantity())) {
                continue;
            }
            if (bare) {
                Categories.refuseStrayText(name, table, "write factor(" + variable.text() + ")");
            }
            List<String> labels = Categories.occurring(table.column(name).asLabels(), rows);
            if (labels.size() > Limits.COEFFICIENTS) {
                throw new InputException("Column " + Text.quote(name) + " has " + labels.size()
                        + " categories; the limit is " + Limits.COEFFICIENTS
                        + " coefficients. If it identifies subjects, make it the subject rather than a predictor.");
            }
            List<String> ordered = Categories.ordered(labels, name, spec);
            String reference = spec.references().get(name);
            if (reference != null && !ordered.contains(reference)) {
                throw new InputException("The reference category " + Text.quote(reference)
                        + " does not occur in the usable rows of column " + Text.quote(name) + ". Choose one of "
                        + Text.quoteSome(ordered, 10) + ".");
            }
            categories.put(variable.text(), ordered);
        }
        return Collections.unmodifiableMap(categories);
    }
}
