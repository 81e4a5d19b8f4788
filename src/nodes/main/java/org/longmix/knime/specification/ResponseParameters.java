package org.longmix.knime.specification;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.longmix.estimation.InputException;
import org.longmix.estimation.guided.GuidedResponse;
import org.longmix.estimation.guided.ResponseKind;
import org.longmix.estimation.spec.Specification;
import org.longmix.knime.support.Columns;
import org.longmix.knime.tables.Labels;

/** What kind of response it is. A formula does not say. */
@LoadDefaultsForAbsentFields
final class ResponseParameters implements NodeParameters {
    enum Kind {
        @Label(
                value = "A measurement",
                description = "A number on a continuous scale, such as a weight or a total score.")
        MEASUREMENT,
        @Label(value = "Yes or no", description = "Two values, such as a symptom present or absent. Gives odds ratios.")
        YES_OR_NO,
        @Label(
                value = "Events out of trials",
                description = "How many of a known number, such as 3 of 10 teeth. Gives odds ratios.")
        EVENTS_OF_TRIALS,
        @Label(
                value = "A count with extra variation (negative binomial)",
                description =
                        "How often something happened. The safe choice for counts, most of which vary more than by chance alone. Gives rate ratios.")
        OVERDISPERSED_COUNT,
        @Label(
                value = "A count without extra variation (Poisson)",
                description = "Its standard errors are too small if the counts do vary more.")
        COUNT,
        @Label(
                value = "Ordered grades",
                description = "Such as none, mild and severe. Gives the odds ratios of a higher grade.")
        GRADES
    }

    interface KindRef extends ParameterReference<Kind> {}

    private abstract static class IsOneOf implements EffectPredicateProvider {
        private final Kind[] kinds;

        IsOneOf(Kind... kinds) {
            this.kinds = kinds;
        }

        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(KindRef.class).isOneOf(kinds);
        }
    }

    static final class IsMeasurement extends IsOneOf {
        IsMeasurement() {
            super(Kind.MEASUREMENT);
        }
    }

    static final class IsYesOrNo extends IsOneOf {
        IsYesOrNo() {
            super(Kind.YES_OR_NO);
        }
    }

    static final class HasTrials extends IsOneOf {
        HasTrials() {
            super(Kind.EVENTS_OF_TRIALS);
        }
    }

    static final class IsCount extends IsOneOf {
        IsCount() {
            super(Kind.COUNT, Kind.OVERDISPERSED_COUNT);
        }
    }

    static final class IsGraded extends IsOneOf {
        IsGraded() {
            super(Kind.GRADES);
        }
    }

    /** Guesses again when another response is selected, and never when the dialog merely opens. */
    static final class Guess implements StateProvider<Kind> {
        private Supplier<String> response = () -> Columns.NONE;

        @Override
        public void init(StateProviderInitializer dialog) {
            response = dialog.computeFromValueSupplier(ColumnParameters.ResponseRef.class);
        }

        @Override
        public Kind computeState(NodeParametersInput input) {
            return guess(input, Columns.orNone(response.get()));
        }
    }

    /** The values of the selected response, or of the formula's. */
    static class Values implements StringChoicesProvider {
        private Supplier<Optional<String>> column = Optional::empty;
        private Supplier<Kind> kind = () -> Kind.MEASUREMENT;

        @Override
        public void init(StateProviderInitializer dialog) {
            dialog.computeBeforeOpenDialog();
            kind = dialog.computeFromValueSupplier(KindRef.class);
            var definition = dialog.computeFromValueSupplier(SpecificationParameters.DefinitionRef.class);
            var formula = dialog.computeFromValueSupplier(SpecificationParameters.FormulaRef.class);
            var response = dialog.computeFromValueSupplier(ColumnParameters.ResponseRef.class);
            column = () -> definition.get() == SpecificationParameters.Definition.GUIDED
                    ? Optional.ofNullable(Columns.orNull(response.get()))
                    : responseOf(formula.get());
        }

        private static Optional<String> responseOf(String formula) {
            try {
                return GuidedResponse.columnOf(Specification.parse(formula));
            } catch (InputException incomplete) {
                return Optional.empty();
            }
        }

        @Override
        public List<String> choices(NodeParametersInput input) {
            return column.get()
                    .filter(any -> kind.get() == Kind.YES_OR_NO || kind.get() == Kind.GRADES)
                    .map(name -> Columns.knownLabels(input, name))
                    .orElse(List.of());
        }
    }

    static final class Events extends Values {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return Columns.withNone("(the later value, such as 1, true or yes)", choices(input));
        }
    }

    @Widget(
            title = "Kind of response",
            description =
                    "It is guessed from the column's name, type and range when you select the response. Check it: whole numbers may be a measurement, a count or grades.")
    @ValueReference(KindRef.class)
    @ValueProvider(Guess.class)
    Kind kind = Kind.MEASUREMENT;

    @Widget(
            title = "The event is",
            description = "The value whose chance is modelled. Execute the nodes before this one to see the values.")
    @ChoicesProvider(Events.class)
    @Effect(predicate = IsYesOrNo.class, type = EffectType.SHOW)
    String event = "";

    @Widget(title = "Number of trials", description = "The column that counts the events and the non-events together.")
    @ChoicesProvider(Columns.NumbersOrNone.class)
    @Effect(predicate = HasTrials.class, type = EffectType.SHOW)
    String trials = Columns.NONE;

    @Widget(
            title = "Exposure (such as days observed)",
            description =
                    "A column of positive numbers to which the count is in proportion, if rows differ in that. The model then describes a rate.")
    @ChoicesProvider(Columns.NumbersOrNone.class)
    @Effect(predicate = IsCount.class, type = EffectType.SHOW)
    String exposure = Columns.NONE;

    @Widget(
            title = "Order of grades (lowest first)",
            description =
                    "Numbers, and common scales such as <i>mild</i>, <i>moderate</i> and <i>severe</i>, order themselves. Otherwise select all grades, from the lowest up.")
    @ChoicesProvider(Values.class)
    @Effect(predicate = IsGraded.class, type = EffectType.SHOW)
    String[] grades = {};

    static Kind guess(NodeParametersInput input, String column) {
        return Columns.input(input, DataTableSpec.class)
                .filter(spec -> spec.findColumnIndex(column) >= 0)
                .map(spec -> Kind.valueOf(ResponseKind.guessFromDomain(Labels.domain(spec, column))
                        .name()))
                .orElse(Kind.MEASUREMENT);
    }

    boolean isMeasurement() {
        return kind == Kind.MEASUREMENT;
    }

    GuidedResponse toResponse() {
        return new GuidedResponse(
                ResponseKind.valueOf(kind.name()),
                Columns.orNull(event),
                List.of(grades),
                Columns.orNull(trials),
                Columns.orNull(exposure));
    }
}
