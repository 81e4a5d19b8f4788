package org.longmix.knime.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.sensitivity.Assumption;
import org.longmix.estimation.spec.Specification;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.ports.ModelPortSpec;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.LabelsOfColumn;

/** What the dialog offers from the connected model and table. */
final class TrialChoices {
    private TrialChoices() {}

    static Optional<Specification> specification(NodeParametersInput input) {
        return Columns.input(input, ModelPortSpec.class).map(ModelPortSpec::specification);
    }

    /** A formula need not name its time, which the fit then finds. */
    private static Optional<String> time(NodeParametersInput input) {
        return specification(input)
                .flatMap(Specification::time)
                .or(() -> Arrays.stream(input.getInPortObjects())
                        .filter(ModelPortObject.class::isInstance)
                        .flatMap(port -> ((ModelPortObject) port).model().timeColumn().stream())
                        .findFirst());
    }

    static List<String> armColumns(NodeParametersInput input) {
        return specification(input).map(MarginalMeans::predictors).orElse(List.of()).stream()
                .filter(column -> time(input).filter(column::equals).isEmpty())
                .toList();
    }

    static final class ArmColumns implements StringChoicesProvider {
        @Override
        public List<String> choices(NodeParametersInput input) {
            return armColumns(input);
        }
    }

    static final class Controls extends LabelsOfColumn {
        Controls() {
            super(SensitivityParameters.ArmRef.class, type -> true);
        }

        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Columns.withNone("(automatic)", choices(input));
        }
    }

    static final class Visits implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Columns.withNone(
                    "(the last)",
                    time(input)
                            .filter(time -> Columns.schema(input)
                                    .flatMap(schema -> schema.find(time))
                                    .isPresent())
                            .map(time -> Columns.knownLabels(input, time))
                            .orElse(List.of()));
        }
    }

    static final class Reasons extends LabelsOfColumn {
        Reasons() {
            super(SensitivityParameters.ReasonColumnRef.class, type -> true);
        }
    }

    static final class OfOneSubject implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return named(Assumption.STANDARD);
        }
    }

    /** With the assumptions by reason, once there is a column of reasons. */
    static final class Analysed implements StringChoicesProvider {
        private Supplier<String> reasons = () -> Columns.NONE;

        @Override
        public void init(StateProviderInitializer dialog) {
            dialog.computeBeforeOpenDialog();
            reasons = dialog.computeFromValueSupplier(SensitivityParameters.ReasonColumnRef.class);
        }

        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return named(Columns.orNull(reasons.get()) == null ? Assumption.STANDARD : List.of(Assumption.values()));
        }
    }

    private static List<StringChoice> named(List<Assumption> assumptions) {
        return assumptions.stream()
                .map(assumption -> new StringChoice(assumption.id(), assumption.plainName()))
                .toList();
    }
}
