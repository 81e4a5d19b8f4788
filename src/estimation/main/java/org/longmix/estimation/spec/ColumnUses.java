package org.longmix.estimation.spec;

import java.util.LinkedHashMap;
import java.util.Map;
import org.longmix.estimation.table.TableReading.Use;

/** What a model needs each of its columns as. */
final class ColumnUses {
    private ColumnUses() {}

    static Map<String, Use> of(Specification spec) {
        Map<String, Use> uses = new LinkedHashMap<>();
        spec.columns().forEach(name -> uses.put(name, Use.LABELS));
        spec.time().ifPresent(name -> uses.put(name, Use.ANY));
        spec.variables().stream()
                .filter(Expression.Name.class::isInstance)
                .forEach(variable -> uses.put(variable.columns().get(0), Use.ANY));
        spec.earlierValues()
                .forEach(earlier -> earlier.sources()
                        .forEach(name -> uses.put(
                                name,
                                earlier.kind() != Expression.Earlier.Kind.CHANGE
                                                && earlier.argument() instanceof Expression.Name
                                        ? Use.ANY
                                        : Use.QUANTITY)));
        // Whoever orders a column, or picks its reference, means it as categories.
        spec.orders().keySet().forEach(name -> uses.replace(name, Use.LABELS));
        spec.references().keySet().forEach(name -> uses.replace(name, Use.LABELS));
        for (Expression variable : spec.variables()) {
            if (variable instanceof Expression.Call call
                    ? call.function() != ColumnFunction.FACTOR
                    : !variable.operands().isEmpty()) {
                variable.sources().forEach(name -> uses.put(name, Use.QUANTITY));
            }
        }
        spec.curve().ifPresent(any -> any.columns().forEach(name -> uses.put(name, Use.QUANTITY)));
        spec.varianceFunction()
                .map(VarianceFunction::covariate)
                .ifPresent(covariate -> covariate.columns().forEach(name -> uses.put(name, Use.QUANTITY)));
        spec.offset().ifPresent(offset -> offset.columns().forEach(name -> uses.put(name, Use.NUMBERS)));
        spec.response().columns().forEach(name -> uses.put(name, spec.hasGradedResponse() ? Use.LABELS : Use.NUMBERS));
        spec.trials().ifPresent(name -> uses.put(name, Use.NUMBERS));
        spec.weights().ifPresent(name -> uses.put(name, Use.NUMBERS));
        return uses;
    }
}
