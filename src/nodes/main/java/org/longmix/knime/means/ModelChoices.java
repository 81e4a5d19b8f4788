package org.longmix.knime.means;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.longmix.estimation.guided.UsualMeans;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.ports.ModelPortSpec;
import org.longmix.knime.support.Columns;

/** What the dialog offers from the connected model. */
final class ModelChoices {
    private ModelChoices() {}

    static final class Predictors implements StringChoicesProvider {
        @Override
        public List<String> choices(NodeParametersInput input) {
            return Columns.input(input, ModelPortSpec.class)
                    .map(spec -> MarginalMeans.predictors(spec.specification()))
                    .orElse(List.of());
        }
    }

    static final class Settable implements StringChoicesProvider {
        @Override
        public List<String> choices(NodeParametersInput input) {
            return Columns.input(input, ModelPortSpec.class)
                    .map(spec -> MarginalMeans.settable(spec.specification()))
                    .orElse(List.of());
        }
    }

    static final class Controls implements StringChoicesProvider {
        private Supplier<String[]> compared = () -> new String[0];

        @Override
        public void init(StateProviderInitializer dialog) {
            dialog.computeBeforeOpenDialog();
            compared = dialog.computeFromValueSupplier(MarginalMeansParameters.OfRef.class);
        }

        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            List<String> categories = Arrays.stream(input.getInPortObjects())
                    .filter(ModelPortObject.class::isInstance)
                    .flatMap(port ->
                            UsualMeans.categories(((ModelPortObject) port).model(), List.of(compared.get())).stream())
                    .toList();
            return Columns.withNone("(the reference category)", categories);
        }
    }
}
