package org.longmix.knime.sensitivity;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.RadioButtonsWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.longmix.estimation.InputException;
import org.longmix.estimation.guided.UsualMeans;
import org.longmix.estimation.sensitivity.Assumption;
import org.longmix.estimation.sensitivity.Imputation;
import org.longmix.estimation.sensitivity.SensitivityOptions;
import org.longmix.estimation.table.Text;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.ConfidenceParameters;
import org.longmix.knime.support.Hint;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class SensitivityParameters implements ViewParameters.Owner {
    enum Filling {
        @Label(
                value = "Conditional means, with the jackknife",
                description =
                        "Fills in the value that is expected, and repeats the analysis without each subject for the standard errors. It needs no random numbers.")
        CONDITIONAL_MEAN,
        @Label(
                value = "Multiple imputation, with Rubin's rules",
                description =
                        "Draws many completed tables. Under the assumptions that borrow from the control its standard errors are usually larger, and statisticians disagree on which to report.")
        MULTIPLE
    }

    interface ArmRef extends ParameterReference<String> {}

    interface ReasonColumnRef extends ParameterReference<String> {}

    interface FillingRef extends ParameterReference<Filling> {}

    static final class HasNoReasons implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getString(ReasonColumnRef.class).isEqualTo(Columns.NONE);
        }
    }

    static final class IsMultiple implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(FillingRef.class).isOneOf(Filling.MULTIPLE);
        }
    }

    @LoadDefaultsForAbsentFields
    static final class Reason implements NodeParameters {
        @Widget(
                title = "Reason",
                description = "A value of that column. Execute the nodes before this one to see them all.")
        @ChoicesProvider(TrialChoices.Reasons.class)
        String reason = "";

        @Widget(title = "Assume", description = "How those who left for this reason went on.")
        @ChoicesProvider(TrialChoices.OfOneSubject.class)
        String assumption = Assumption.JUMP_TO_REFERENCE.id();
    }

    static final class Unconnected extends Hint {
        Unconnected() {
            super("No model yet", "Connect a Mixed Model Learner, and the table that it was given.");
        }

        @Override
        protected boolean applies(NodeParametersInput input) {
            return TrialChoices.specification(input).isEmpty();
        }
    }

    @TextMessage(Unconnected.class)
    @Nullable
    Void unconnected;

    @Widget(title = "Arm", description = "The predictor that holds each subject's treatment.")
    @ChoicesProvider(TrialChoices.ArmColumns.class)
    @ValueReference(ArmRef.class)
    String arm = Columns.NONE;

    @Widget(
            title = "Control (empty = automatic)",
            description =
                    "The arm that the others are compared with, and that those who left are taken to follow. The automatic one is the reference category chosen in the Specification, or else an arm called Placebo, Control or the like, or else the first. The view names it.")
    @ChoicesProvider(TrialChoices.Controls.class)
    String control = "";

    @Widget(
            title = "Visit of the conclusion (empty = the last)",
            description = "The trial's main visit, at which the conclusion is drawn and the tipping point is found.")
    @ChoicesProvider(TrialChoices.Visits.class)
    String occasion = "";

    @Widget(
            title = "Reason for leaving (optional)",
            description =
                    "A column that says why each subject left, in any or all of their rows. It adds an analysis in which each reason has its own assumption.")
    @ChoicesProvider(Columns.AnyOrNone.class)
    @ValueReference(ReasonColumnRef.class)
    String reasonColumn = Columns.NONE;

    @Widget(
            title = "Assumptions by reason",
            description =
                    "A reason that names an assumption, such as <tt>jump to reference</tt> or <tt>MAR</tt>, needs no line here. Any other without one is taken as missing at random, with a warning.")
    @ArrayWidget(
            addButtonText = "Give a reason its assumption",
            elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    @Effect(predicate = HasNoReasons.class, type = EffectType.HIDE)
    Reason[] reasons = {};

    @Widget(
            title = "The tipping point starts from",
            description = "The assumption whose filled-in values are shifted until the conclusion changes.")
    @ChoicesProvider(TrialChoices.Analysed.class)
    String tipping = Assumption.MISSING_AT_RANDOM.id();

    @Widget(title = "Fill in by", description = "This decides the kind of standard error, which the view names.")
    @RadioButtonsWidget
    @ValueReference(FillingRef.class)
    Filling imputation = Filling.CONDITIONAL_MEAN;

    @Widget(title = "Imputations", description = "How many completed tables are drawn. More give steadier results.")
    @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
    @Effect(predicate = IsMultiple.class, type = EffectType.SHOW)
    int imputations = SensitivityOptions.DEFAULT_IMPUTATIONS;

    @Widget(title = "Random seed", description = "The same seed gives the same results on any computer.")
    @Effect(predicate = IsMultiple.class, type = EffectType.SHOW)
    int seed = 1;

    @Widget(
            title = "Output the completed tables",
            description =
                    "They have a row for each subject, visit, assumption and imputation, which can be millions. Without this their port has no rows.")
    boolean outputCompleted = true;

    ConfidenceParameters confidence = new ConfidenceParameters();

    ViewParameters view = new ViewParameters();

    SensitivityParameters() {}

    SensitivityParameters(NodeParametersInput input) {
        arm = TrialChoices.specification(input).stream()
                .flatMap(specification -> UsualMeans.of(specification).columns().stream())
                .filter(TrialChoices.armColumns(input)::contains)
                .findFirst()
                .orElse(Columns.NONE);
    }

    SensitivityOptions toOptions() {
        SensitivityOptions options = SensitivityOptions.of(
                        Columns.required(arm, "Select the predictor that holds each subject's arm."))
                .withControl(Columns.orNull(control))
                .withOccasion(Columns.orNull(occasion))
                .withReasonColumn(Columns.orNull(reasonColumn))
                .withTipping(assumption(tipping))
                .withImputation(Imputation.valueOf(imputation.name()))
                .withConfidence(confidence.level());
        if (imputation == Filling.MULTIPLE) {
            options = options.withImputations(imputations).withSeed(seed);
        }
        if (options.reasonColumn().isPresent()) {
            for (Reason one : reasons) {
                options = options.withReason(
                        Columns.required(
                                one.reason, "Select a reason in each of the assumptions by reason, or remove it."),
                        assumption(one.assumption));
            }
        }
        return options;
    }

    /** A flow variable can hold any text. */
    private static Assumption assumption(String id) {
        return Stream.of(Assumption.values())
                .filter(assumption -> assumption.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no assumption " + Text.quote(String.valueOf(id))
                        + ". Choose from "
                        + Text.quoteSome(
                                Stream.of(Assumption.values())
                                        .map(Assumption::id)
                                        .toList(),
                                5) + "."));
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
