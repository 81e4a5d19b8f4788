package org.longmix.knime.planner;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.power.PowerOptions;
import org.longmix.estimation.table.Table;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.support.Columns;

/** What is tested in a pilot's model, and how large it is taken to be. */
@LoadDefaultsForAbsentFields
final class PilotParameters implements NodeParameters {
    @LoadDefaultsForAbsentFields
    static final class Coefficient implements NodeParameters {
        @Widget(title = "Coefficient", description = "A Term of the Learner's fixed effects.")
        @ChoicesProvider(Coefficients.class)
        String name = Columns.NONE;

        @Widget(
                title = "Value",
                description =
                        "On the scale of the Learner's Estimate: for yes or no, grades and counts, the logarithm of a ratio.")
        double value;
    }

    static final class Terms implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Columns.withNone("(automatic)", terms(input, MixedModel::jointTests));
        }
    }

    static final class Coefficients implements StringChoicesProvider {
        @Override
        public List<String> choices(NodeParametersInput input) {
            return terms(input, MixedModel::fixedEffects);
        }
    }

    @Widget(
            title = "Term to test",
            description =
                    "One of the Learner's joint tests; automatically, the last that involves the groups. Execute the Learner to see the terms and the coefficients.")
    @ChoicesProvider(Terms.class)
    String term = Columns.NONE;

    @Widget(
            title = "Effects worth finding",
            description =
                    "The smallest value that would matter, for each coefficient of the term. Any other keeps the pilot's estimate, which is a poor guide to the effect.")
    @ArrayWidget(addButtonText = "Add an effect worth finding")
    Coefficient[] effects = {};

    private static List<String> terms(NodeParametersInput input, Function<MixedModel, Table> table) {
        return Arrays.stream(input.getInPortObjects())
                .filter(ModelPortObject.class::isInstance)
                .map(port -> table.apply(((ModelPortObject) port).model()).column("Term"))
                .flatMap(terms -> IntStream.range(0, terms.size()).mapToObj(terms::text))
                .toList();
    }

    PowerOptions addTo(PowerOptions common) {
        PowerOptions options = common.withTerm(Columns.orNone(term));
        for (Coefficient effect : effects) {
            options = options.withEffect(
                    Columns.required(effect.name, "Select the coefficient of each effect worth finding, or remove it."),
                    effect.value);
        }
        return options;
    }
}
