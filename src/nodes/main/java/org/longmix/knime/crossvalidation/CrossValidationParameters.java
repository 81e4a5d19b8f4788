package org.longmix.knime.crossvalidation;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.longmix.estimation.guided.Roles;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.validation.Loss;
import org.longmix.estimation.validation.ValidationOptions;
import org.longmix.knime.ports.SpecificationPortSpec;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.EstimationParameters;
import org.longmix.knime.support.Hint;
import org.longmix.knime.support.LabelsOfColumn;
import org.longmix.knime.support.ReadingParameters;
import org.longmix.knime.support.SubjectParameters;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class CrossValidationParameters implements ViewParameters.Owner {
    interface TimeRef extends ParameterReference<String> {}

    static final class Occasions extends LabelsOfColumn {
        Occasions() {
            super(TimeRef.class, ColumnType.TEXT::equals);
        }
    }

    static final class HasSpecifications implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getConstant(input -> input.getInPortSpecs().length > 1);
        }
    }

    @Section(title = "Methods")
    interface MethodSection {}

    @Section(title = "Scoring")
    @After(MethodSection.class)
    interface ScoringSection {}

    @Section(title = "Fitting the connected specifications")
    @After(ScoringSection.class)
    @Effect(predicate = HasSpecifications.class, type = EffectType.SHOW)
    interface FittingSection {}

    @Section(title = "Sharing")
    @After(FittingSection.class)
    interface SharingSection {}

    @TextMessage(Hint.NoTable.class)
    @Nullable
    Void noTable;

    @Widget(
            title = "Response (what was measured)",
            description =
                    "The numeric measurement to be predicted. Connected specifications must model this column, or a transformation of it such as its logarithm, which is undone before errors are scored.")
    @ChoicesProvider(Columns.Responses.class)
    String response = Columns.NONE;

    @Widget(title = "Subject (who was measured)", description = "The column that says whose row it is.")
    @ChoicesProvider(Columns.Any.class)
    String subject = Columns.NONE;

    @Widget(
            title = "Time (when)",
            description = "When the row was measured: numbers, dates or labels such as <i>Week 2</i>.")
    @ChoicesProvider(Columns.Any.class)
    @ValueReference(TimeRef.class)
    String time = Columns.NONE;

    @Widget(
            title = "Occasion to predict",
            description =
                    "A value of the time column, such as <tt>14</tt>, <tt>Week 12</tt> or <tt>2027-03-31</tt>. Later measurements are not used.")
    @TextInputWidget(placeholder = "Each subject's last")
    String target = "";

    @Widget(
            title = "Measurements ahead",
            description =
                    "1 predicts the target from all measurements before it. 2 withholds the last of those too, and so on.")
    @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
    int horizon = 1;

    @Widget(
            title = "Order of occasions",
            description =
                    "For time labels that do not sort by themselves: select them from first to last. By default, a connected specification's order is used.",
            advanced = true)
    @ChoicesProvider(Occasions.class)
    String[] occasionOrder = {};

    ReadingParameters reading = new ReadingParameters();

    @Layout(MethodSection.class)
    MethodParameters candidates = new MethodParameters();

    @Layout(ScoringSection.class)
    ScoringParameters scoring = new ScoringParameters();

    @Layout(FittingSection.class)
    EstimationParameters estimation = new EstimationParameters();

    @Layout(SharingSection.class)
    SubjectParameters subjects = new SubjectParameters();

    @Layout(SharingSection.class)
    @Migration(ViewParameters.IfAbsent.class)
    ViewParameters view = new ViewParameters();

    CrossValidationParameters() {}

    CrossValidationParameters(NodeParametersInput input) {
        Columns.schema(input).map(Roles::guess).ifPresent(this::take);
        Columns.input(input, SpecificationPortSpec.class)
                .map(spec -> Roles.of(spec.specification()))
                .ifPresent(this::take);
    }

    private void take(Roles roles) {
        response = Objects.requireNonNullElse(roles.response(), response);
        subject = Objects.requireNonNullElse(roles.subject(), subject);
        time = Objects.requireNonNullElse(roles.time(), time);
    }

    ValidationOptions toOptions(List<Specification> specifications) {
        ValidationOptions options = toOptions().withFitOptions(estimation.toOptions(specifications));
        return specifications.stream().anyMatch(model -> model.family().isGeneralized())
                ? options.withLoss(Loss.valueOf(scoring.probabilityLoss.name()))
                : options;
    }

    private ValidationOptions toOptions() {
        ValidationOptions options = ValidationOptions.of(
                        Columns.required(subject, "Select the subject: the column that says whose row it is."),
                        Columns.required(time, "Select the time column."),
                        Columns.required(response, "Select the response: the column to be predicted."))
                .withTarget(target)
                .withHorizon(horizon)
                .withReading(reading.toReading())
                .withOccasionOrder(List.of(occasionOrder))
                .withFitOptions(estimation.toOptions());
        return scoring.applyTo(candidates.applyTo(options));
    }

    List<String> columnsRead(List<Specification> specifications) {
        return Stream.concat(Stream.of(subject, time, response), SuitableTable.columnsRead(specifications).stream())
                .toList();
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
