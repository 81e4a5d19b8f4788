package org.longmix.knime.specification;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextAreaWidget;
import org.longmix.estimation.InputException;
import org.longmix.estimation.guided.GuidedModel;
import org.longmix.estimation.guided.GuidedResponse;
import org.longmix.estimation.guided.Roles;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.guided.Trend;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Schema;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class SpecificationParameters implements ViewParameters.Owner {
    enum Definition {
        @Label(value = "Guided", description = "Pick columns and shapes from lists.")
        GUIDED,
        @Label(value = "Formula", description = "Type a formula, much as in R's lme4.")
        FORMULA
    }

    interface DefinitionRef extends ParameterReference<Definition> {}

    interface FormulaRef extends ParameterReference<String> {}

    interface ColumnsRef extends ParameterReference<ColumnParameters> {}

    interface AverageRef extends ParameterReference<AverageParameters> {}

    interface VariationRef extends ParameterReference<VariationParameters> {}

    interface ErrorsRef extends ParameterReference<ErrorParameters> {}

    interface CodingRef extends ParameterReference<CodingParameters> {}

    interface DataRef extends ParameterReference<DataParameters> {}

    static final class IsGuided implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(DefinitionRef.class).isOneOf(Definition.GUIDED);
        }
    }

    static final class HasErrors implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return new IsGuided().init(dialog).and(new ResponseParameters.IsMeasurement().init(dialog));
        }
    }

    @Section(title = "Average response")
    @Effect(predicate = IsGuided.class, type = EffectType.SHOW)
    interface AverageSection {}

    @Section(title = "What varies by subject")
    @After(AverageSection.class)
    @Effect(predicate = IsGuided.class, type = EffectType.SHOW)
    interface VariationSection {}

    @Section(title = "How errors are correlated")
    @After(VariationSection.class)
    @Effect(predicate = HasErrors.class, type = EffectType.SHOW)
    interface ErrorSection {}

    @Section(title = "Categories and coding")
    @After(ErrorSection.class)
    interface CodingSection {}

    @Section(title = "Sharing")
    @After(CodingSection.class)
    interface SharingSection {}

    @Widget(
            title = "Define the model",
            description =
                    "Both ways make the same kind of specification. An empty formula starts from the guided choices.")
    @ValueSwitchWidget
    @ValueReference(DefinitionRef.class)
    Definition definition = Definition.GUIDED;

    @Widget(
            title = "Formula",
            description =
                    "For example <tt>distance ~ sex * age + (age | child)</tt> or <tt>score ~ arm * visit + us(visit | patient)</tt>. Put a name with spaces in back-ticks.")
    @TextAreaWidget
    @Effect(predicate = IsGuided.class, type = EffectType.HIDE)
    @ValueReference(FormulaRef.class)
    @ValueProvider(OpenDialog.FirstFormula.class)
    String formula = "";

    @ValueReference(ColumnsRef.class)
    ColumnParameters columns = new ColumnParameters();

    @TextMessage(OpenDialog.Summary.class)
    @Nullable
    Void summary;

    @Layout(AverageSection.class)
    @ValueReference(AverageRef.class)
    AverageParameters average = new AverageParameters();

    @Layout(VariationSection.class)
    @ValueReference(VariationRef.class)
    VariationParameters variation = new VariationParameters();

    @Layout(ErrorSection.class)
    @ValueReference(ErrorsRef.class)
    ErrorParameters errors = new ErrorParameters();

    @Layout(CodingSection.class)
    @Effect(predicate = IsGuided.class, type = EffectType.SHOW)
    @ValueReference(CodingRef.class)
    CodingParameters coding = new CodingParameters();

    @Layout(CodingSection.class)
    @ValueReference(DataRef.class)
    DataParameters data = new DataParameters();

    @Layout(SharingSection.class)
    @Migration(ViewParameters.IfAbsent.class)
    ViewParameters view = new ViewParameters();

    SpecificationParameters() {}

    SpecificationParameters(NodeParametersInput input) {
        Columns.schema(input).ifPresent(this::guess);
        columns.outcome.kind = ResponseParameters.guess(input, columns.response);
    }

    private void guess(Schema schema) {
        Roles roles = Roles.guess(schema);
        columns.response = Columns.orNone(roles.response());
        columns.subject = Columns.orNone(roles.subject());
        columns.time = Columns.orNone(roles.time());
        Trend trend = roles.guessTrend(schema);
        String[] group = roles.guessGroup(schema).stream().toArray(String[]::new);
        if (trend.equals(Trend.NONE)) {
            average.trend = AverageParameters.Shape.NONE;
            average.predictors = group;
        } else {
            average.trend = trend.equals(Trend.LINEAR)
                    ? AverageParameters.Shape.LINEAR
                    : AverageParameters.Shape.MEAN_PER_OCCASION;
            average.trendDiffersBy = group;
        }
    }

    Specification toSpecification(Schema schema) {
        return toSpecification(schema, column -> List.of());
    }

    /** @param known a column's values, as far as they are known. What the kind of response hides does not count. */
    Specification toSpecification(Schema schema, Function<String, List<String>> known) {
        Specification bare = data.applyTo(
                definition == Definition.GUIDED ? guided(schema) : typed(), schema, columns.outcome.isMeasurement());
        List<String> values = GuidedResponse.columnOf(bare)
                .filter(any -> columns.outcome.kind == ResponseParameters.Kind.YES_OR_NO)
                .map(known)
                .orElse(List.of());
        Specification specification = columns.outcome.toResponse().applyTo(bare, values);
        SuitableTable.require(specification, schema);
        return specification;
    }

    Specification guided(Schema schema) {
        boolean measured = columns.outcome.isMeasurement();
        return new GuidedModel(
                        columns.toRoles(),
                        average.toAverage(measured),
                        coding.toCoding(),
                        variation.toVariation(average.trend.curve().isPresent()),
                        measured ? errors.toErrors() : GuidedModel.Errors.INDEPENDENT)
                .toSpecification(schema);
    }

    private Specification typed() {
        if (formula.isBlank()) {
            throw new InputException("Enter a formula, such as y ~ time + (time | id), or choose Guided.");
        }
        return Specification.parse(formula).withTime(Columns.orNull(columns.time));
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
