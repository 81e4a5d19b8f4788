package org.longmix.knime.specification;

import java.util.Optional;
import java.util.function.Supplier;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.widget.message.TextMessage.Message;
import org.knime.node.parameters.widget.message.TextMessage.MessageType;
import org.longmix.estimation.InputException;
import org.longmix.estimation.guided.GuidedResponse;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.spec.PlainWords;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.knime.support.Columns;
import org.longmix.knime.tables.Labels;

/** What the dialog works out from its settings while it is open. */
final class OpenDialog {
    private OpenDialog() {}

    /** How a provider gets a setting: either being recomputed when it changes, or not. */
    private interface Access {
        <T> Supplier<T> to(Class<? extends ParameterReference<T>> setting);
    }

    private static Supplier<SpecificationParameters> settings(Access access) {
        var definition = access.to(SpecificationParameters.DefinitionRef.class);
        var formula = access.to(SpecificationParameters.FormulaRef.class);
        var columns = access.to(SpecificationParameters.ColumnsRef.class);
        var average = access.to(SpecificationParameters.AverageRef.class);
        var variation = access.to(SpecificationParameters.VariationRef.class);
        var errors = access.to(SpecificationParameters.ErrorsRef.class);
        var coding = access.to(SpecificationParameters.CodingRef.class);
        var data = access.to(SpecificationParameters.DataRef.class);
        return () -> {
            SpecificationParameters settings = new SpecificationParameters();
            settings.definition = definition.get();
            settings.formula = formula.get();
            settings.columns = columns.get();
            settings.average = average.get();
            settings.variation = variation.get();
            settings.errors = errors.get();
            settings.coding = coding.get();
            settings.data = data.get();
            return settings;
        };
    }

    /** The model as a formula and in plain words, or what is still to be selected. */
    static final class Summary implements StateProvider<Optional<Message>> {
        private Supplier<SpecificationParameters> settings = SpecificationParameters::new;

        @Override
        public void init(StateProviderInitializer dialog) {
            dialog.computeBeforeOpenDialog();
            settings = settings(dialog::computeFromValueSupplier);
        }

        @Override
        public Optional<Message> computeState(NodeParametersInput input) {
            try {
                Schema schema = Columns.schema(input)
                        .orElseThrow(() -> new InputException("Connect a table to choose its columns."));
                Specification specification =
                        settings.get().toSpecification(schema, column -> Columns.knownLabels(input, column));
                if (specification.hasGradedResponse()) {
                    Field response = SuitableTable.field(
                            schema, specification.response().columns().get(0));
                    specification = GuidedResponse.withOrderShown(
                            specification,
                            Table.of(Labels.asColumn(response, Columns.knownLabels(input, response.name()))));
                }
                return Optional.of(new Message(
                        specification.formula(), String.join(" ", PlainWords.of(specification)), MessageType.SUCCESS));
            } catch (InputException e) {
                return Optional.of(new Message("Not a model yet", String.valueOf(e.getMessage()), MessageType.WARNING));
            }
        }
    }

    /** On switching to Formula, an empty formula becomes that of the guided choices. */
    static final class FirstFormula implements StateProvider<String> {
        private Supplier<SpecificationParameters> settings = SpecificationParameters::new;

        @Override
        public void init(StateProviderInitializer dialog) {
            dialog.computeOnValueChange(SpecificationParameters.DefinitionRef.class);
            settings = settings(dialog::getValueSupplier);
        }

        @Override
        public String computeState(NodeParametersInput input) {
            SpecificationParameters current = settings.get();
            if (!current.formula.isBlank() || current.definition == SpecificationParameters.Definition.GUIDED) {
                return current.formula;
            }
            try {
                return Columns.schema(input)
                        .map(schema -> current.guided(schema).formula())
                        .orElse("");
            } catch (InputException incomplete) {
                return "";
            }
        }
    }
}
