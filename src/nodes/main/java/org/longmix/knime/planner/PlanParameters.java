package org.longmix.knime.planner;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.RadioButtonsWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.longmix.estimation.power.StudyPlan;
import org.longmix.knime.support.Typed;

/** A study for which there are no data yet. */
@LoadDefaultsForAbsentFields
final class PlanParameters implements NodeParameters {
    private static final String TIMES = "Times of the visits";

    enum Kind {
        @Label(value = "A measurement", description = "A number on a continuous scale, such as a total score.")
        MEASUREMENT,
        @Label(value = "Yes or no", description = "Such as a symptom present or absent.")
        YES_OR_NO,
        @Label(value = "A count", description = "How often something happened since the last visit.")
        COUNT
    }

    enum Tested {
        @Label(value = "The difference at the last visit", description = "The analysis has a mean for each visit.")
        LAST_VISIT,
        @Label(
                value = "The difference in slope, per unit of time",
                description = "The analysis has a straight line for each group.")
        SLOPES
    }

    interface KindRef extends ParameterReference<Kind> {}

    private abstract static class Is implements EffectPredicateProvider {
        private final Kind kind;

        Is(Kind kind) {
            this.kind = kind;
        }

        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(KindRef.class).isOneOf(kind);
        }
    }

    static final class IsMeasurement extends Is {
        IsMeasurement() {
            super(Kind.MEASUREMENT);
        }
    }

    static final class IsYesOrNo extends Is {
        IsYesOrNo() {
            super(Kind.YES_OR_NO);
        }
    }

    static final class IsCount extends Is {
        IsCount() {
            super(Kind.COUNT);
        }
    }

    @Widget(
            title = "Groups",
            description =
                    "The control included. They are of equal size and alike at the first visit, and each treated group moves steadily away from the control.")
    @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
    int groups = 2;

    @Widget(title = TIMES, description = "In any unit, the first visit included, separated by semicolons.")
    @TextInputWidget(placeholder = "Such as 0; 4; 8; 12")
    String times = "0; 1; 2; 3";

    @Widget(title = "Kind of response", description = "What is recorded at each visit.")
    @ValueReference(KindRef.class)
    Kind kind = Kind.MEASUREMENT;

    @Widget(
            title = "Standard deviation",
            description = "Of the measurement, among the subjects of one group at one visit.")
    @Effect(predicate = IsMeasurement.class, type = EffectType.SHOW)
    double spread = 1;

    @Widget(title = "Probability of yes in the control group", description = "Between 0 and 1, at each visit.")
    @Effect(predicate = IsYesOrNo.class, type = EffectType.SHOW)
    double controlProbability = 0.3;

    @Widget(title = "Mean count in the control group", description = "At each visit.")
    @Effect(predicate = IsCount.class, type = EffectType.SHOW)
    double controlCount = 2;

    @Widget(title = "Test", description = "What the study's main analysis compares between the groups.")
    @RadioButtonsWidget
    Tested tested = Tested.LAST_VISIT;

    @Widget(
            title = "Difference worth finding (treated minus control)",
            description =
                    "The smallest that would matter, in the units of the measurement, as a difference of probabilities such as -0.15, or of mean counts. For slopes it is per unit of time.")
    double effect = 0.5;

    @Widget(
            title = "Correlation between visits",
            description = "Between the same subject's responses at two visits, from 0 to 0.99.")
    double correlation = 0.5;

    @Widget(
            title = "The correlation fades with time",
            description = "It is then that of neighbouring visits, and lower for visits that are further apart.")
    @Effect(predicate = IsMeasurement.class, type = EffectType.SHOW)
    boolean fading;

    /** What the kind of response hides does not count. */
    StudyPlan toPlan() {
        StudyPlan plan = StudyPlan.DEFAULT
                .withGroups(groups)
                .withTimes(Typed.numbers(TIMES, times))
                .withResponse(StudyPlan.Response.valueOf(kind.name()))
                .withEffect(StudyPlan.Comparison.valueOf(tested.name()), effect)
                .withCorrelation(
                        fading && kind == Kind.MEASUREMENT
                                ? StudyPlan.Correlation.FADING
                                : StudyPlan.Correlation.CONSTANT,
                        correlation);
        return switch (kind) {
            case MEASUREMENT -> plan.withSpread(spread);
            case YES_OR_NO -> plan.withControl(controlProbability);
            case COUNT -> plan.withControl(controlCount);
        };
    }
}
