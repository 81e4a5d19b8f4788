package org.longmix.knime.means;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.longmix.estimation.InputException;
import org.longmix.estimation.guided.UsualMeans;
import org.longmix.estimation.means.Adjustment;
import org.longmix.estimation.means.Comparisons;
import org.longmix.estimation.means.Margin;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.means.OwnContrast;
import org.longmix.knime.ports.ModelPortSpec;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.ConfidenceParameters;
import org.longmix.knime.support.Hint;
import org.longmix.knime.support.Typed;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class MarginalMeansParameters implements ViewParameters.Owner {
    enum Estimate {
        @Label(value = "Means", description = "The average response.")
        MEANS,
        @Label(
                value = "Slopes",
                description = "How fast the average response changes with time, or with another quantity.")
        SLOPES
    }

    enum Differences {
        @Label(value = "All pairs", description = "Every mean against every other.")
        PAIRWISE,
        @Label(value = "Against a control", description = "Every mean against one category.")
        CONTROL,
        @Label(value = "Successive", description = "Every mean against the one before.")
        SUCCESSIVE,
        @Label(
                value = "Trends",
                description = "The linear, quadratic and higher trends over ordered categories, such as doses.")
        TREND,
        @Label(
                value = "My own contrasts",
                description = "Weighted sums of the means, such as two treatments together against a control.")
        OWN,
        @Label(value = "None", description = "No differences.")
        NONE
    }

    enum OverTime {
        @Label(value = "The value at each occasion", description = "The means themselves.")
        EACH,
        @Label(value = "Change from a baseline", description = "Each mean minus that at one occasion.")
        CHANGE,
        @Label(value = "Mean over chosen occasions", description = "One average of several occasions.")
        MEAN,
        @Label(value = "Mean change over chosen occasions", description = "That average minus the mean at a baseline.")
        MEAN_CHANGE,
        @Label(value = "Successive changes", description = "Each mean minus that at the occasion before.")
        SUCCESSIVE,
        @Label(value = "Trends", description = "The linear, quadratic and higher trends over the occasions.")
        TREND,
        @Label(value = "My own contrasts", description = "Weighted sums of the occasions.")
        OWN
    }

    enum Claim {
        @Label(value = "No margin", description = "Only test whether each difference is zero.")
        NONE,
        @Label(value = "Equivalence", description = "Show that each difference lies within the margin on both sides.")
        EQUIVALENT,
        @Label(
                value = "Non-inferiority, higher is better",
                description = "Show that each difference is above minus the margin.")
        NOT_LOWER,
        @Label(
                value = "Non-inferiority, lower is better",
                description = "Show that each difference is below the margin.")
        NOT_HIGHER
    }

    enum Joint {
        @Label(value = "No", description = "Each difference is tested by itself.")
        NO,
        @Label(value = "In the view", description = "The view shows the joint tests.")
        VIEW,
        @Label(
                value = "In the view and the second table",
                description = "They also take the place of the differences at the second port.")
        TABLE
    }

    enum Adjusting {
        @Label(value = "Automatic", description = "Tukey for all pairs, and otherwise Holm.")
        AUTOMATIC,
        @Label(value = "Tukey", description = "Made for all pairs.")
        TUKEY,
        @Label(value = "Holm", description = "Valid for any set of differences.")
        HOLM,
        @Label(value = "None", description = "Each difference stands alone.")
        NONE
    }

    interface EstimateRef extends ParameterReference<Estimate> {}

    interface OfRef extends ParameterReference<String[]> {}

    interface DifferencesRef extends ParameterReference<Differences> {}

    interface OverTimeRef extends ParameterReference<OverTime> {}

    interface ClaimRef extends ParameterReference<Claim> {}

    static final class HasOwnContrasts implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(DifferencesRef.class).isOneOf(Differences.OWN);
        }
    }

    static final class HasBaseline implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(OverTimeRef.class).isOneOf(OverTime.CHANGE, OverTime.MEAN_CHANGE);
        }
    }

    static final class HasOccasions implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(OverTimeRef.class).isOneOf(OverTime.MEAN, OverTime.MEAN_CHANGE);
        }
    }

    static final class HasTimeContrasts implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(OverTimeRef.class).isOneOf(OverTime.OWN);
        }
    }

    static final class HasNoMargin implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(ClaimRef.class).isOneOf(Claim.NONE);
        }
    }

    static final class IsSlopes implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(EstimateRef.class).isOneOf(Estimate.SLOPES);
        }
    }

    static final class HasControl implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(DifferencesRef.class).isOneOf(Differences.CONTROL);
        }
    }

    static final class HasNoDifferences implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(DifferencesRef.class).isOneOf(Differences.NONE);
        }
    }

    @LoadDefaultsForAbsentFields
    static final class Held implements NodeParameters {
        @Widget(title = "Hold", description = "A predictor of the model.")
        @ChoicesProvider(ModelChoices.Settable.class)
        String column = Columns.NONE;

        @Widget(
                title = "At values",
                description =
                        "Numbers, dates as in <tt>2027-03-31</tt>, or categories. Separate several by semicolons.")
        @TextInputWidget(placeholder = "Such as 8; 14")
        String values = "";
    }

    static final class Unconnected extends Hint {
        Unconnected() {
            super("No model yet", "Connect a Mixed Model Learner to choose among its predictors.");
        }

        @Override
        protected boolean applies(NodeParametersInput input) {
            return Columns.input(input, ModelPortSpec.class).isEmpty();
        }
    }

    @TextMessage(Unconnected.class)
    @Nullable
    Void unconnected;

    @Widget(title = "Estimate", description = "What to estimate for each category.")
    @ValueSwitchWidget
    @ValueReference(EstimateRef.class)
    Estimate estimate = Estimate.MEANS;

    @Widget(title = "Slope with respect to", description = "A numeric predictor, usually time.")
    @ChoicesProvider(ModelChoices.Predictors.class)
    @Effect(predicate = IsSlopes.class, type = EffectType.SHOW)
    String slope = Columns.NONE;

    @Widget(
            title = "Compare the categories of",
            description =
                    "The column, such as the treatment arm, whose categories get a mean each and are compared. Several columns give every combination, and none gives one overall mean.")
    @ChoicesProvider(ModelChoices.Predictors.class)
    @ValueReference(OfRef.class)
    String[] of = {};

    @Widget(
            title = "Separately for each",
            description = "Columns, such as the visit, at each of whose values the comparison is repeated.")
    @ChoicesProvider(ModelChoices.Predictors.class)
    String[] by = {};

    @Widget(
            title = "Over time, take",
            description =
                    "What to estimate and compare in each category. The occasions are the values of the time under <i>Separately for each</i>, or else of the last column there.")
    @ValueReference(OverTimeRef.class)
    OverTime overTime = OverTime.EACH;

    @Widget(title = "Baseline occasion", description = "The value of the time from which changes are taken.")
    @TextInputWidget(placeholder = "Such as 0, or Week 2")
    @Effect(predicate = HasBaseline.class, type = EffectType.SHOW)
    String baseline = "";

    @Widget(
            title = "Occasions to average",
            description = "Values of the time, separated by semicolons. They get equal weights.")
    @TextInputWidget(placeholder = "Such as Week 8; Week 12")
    @Effect(predicate = HasOccasions.class, type = EffectType.SHOW)
    String occasions = "";

    @Widget(title = "Contrasts of the occasions", description = "Each has a weight for every occasion, in their order.")
    @ArrayWidget(
            addButtonText = "Add a contrast of the occasions",
            elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    @Effect(predicate = HasTimeContrasts.class, type = EffectType.SHOW)
    ContrastParameters[] timeContrasts = {};

    @Widget(
            title = "Differences",
            description =
                    "Which differences to test. Each is the later category minus the earlier, or a category minus the control.")
    @ValueReference(DifferencesRef.class)
    Differences comparisons = Differences.PAIRWISE;

    @Widget(
            title = "Control",
            description =
                    "The category that the others are compared with. Execute the Learner first to see the categories.")
    @ChoicesProvider(ModelChoices.Controls.class)
    @Effect(predicate = HasControl.class, type = EffectType.SHOW)
    String control = "";

    @Widget(
            title = "Contrasts",
            description = "Each has a weight for every compared category. The view states which weight went to which.")
    @ArrayWidget(addButtonText = "Add a contrast", elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    @Effect(predicate = HasOwnContrasts.class, type = EffectType.SHOW)
    ContrastParameters[] contrasts = {};

    @Widget(
            title = "Adjust for multiple comparisons",
            description =
                    "Keeps down the chance of any false finding among the differences of one group. The unadjusted p-values are output too.")
    @Effect(predicate = HasNoDifferences.class, type = EffectType.HIDE)
    Adjusting adjustment = Adjusting.AUTOMATIC;

    @Widget(
            title = "Test all differences at once",
            description =
                    "An F test that they are all zero, in each group and over all groups. With changes or contrasts over time this is the growth-curve hypothesis CBU = 0, such as that the courses are parallel. Without differences, the estimates themselves are tested.",
            advanced = true)
    Joint joint = Joint.NO;

    @Widget(
            title = "Test against a margin",
            description =
                    "A difference that is not significant does not show that groups are alike; a test against a margin can. It is one-sided, at 5% for 95% confidence.",
            advanced = true)
    @ValueReference(ClaimRef.class)
    Claim claim = Claim.NONE;

    @Widget(
            title = "Margin",
            description =
                    "The largest difference that does not matter, in the units of the model's response. If that is a logarithm, give a ratio such as 1.25.",
            advanced = true)
    @Effect(predicate = HasNoMargin.class, type = EffectType.HIDE)
    double margin;

    @Widget(
            title = "Chosen values",
            description =
                    "Unless given a value here, a numeric predictor is held at its mean, and the categories of any other are averaged with equal weights. Give several values to a column that is selected above, to choose where its means are taken.")
    @ArrayWidget(
            addButtonText = "Hold a predictor at a value",
            elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    Held[] at = {};

    ConfidenceParameters confidence = new ConfidenceParameters();

    @Migration(ViewParameters.IfAbsent.class)
    ViewParameters view = new ViewParameters();

    MarginalMeansParameters() {}

    MarginalMeansParameters(NodeParametersInput input) {
        Columns.input(input, ModelPortSpec.class)
                .map(spec -> UsualMeans.of(spec.specification()))
                .ifPresent(usual -> {
                    of = usual.columns().toArray(String[]::new);
                    by = usual.by().toArray(String[]::new);
                    slope = Columns.orNone(usual.time());
                });
    }

    MeansOptions toOptions() {
        MeansOptions options = MeansOptions.of(List.of(of))
                .withBy(List.of(by))
                .withComparisons(
                        comparisons == Differences.OWN ? Comparisons.NONE : Comparisons.valueOf(comparisons.name()))
                .withJointTests(joint != Joint.NO)
                .withControl(comparisons == Differences.CONTROL ? Columns.orNull(control) : null)
                .withConfidence(confidence.level());
        if (adjustment != Adjusting.AUTOMATIC) {
            options = options.withAdjustment(Adjustment.valueOf(adjustment.name()));
        }
        if (estimate == Estimate.SLOPES) {
            options = options.withSlope(Columns.required(slope, "Select the predictor whose slope to estimate."));
        }
        for (Held held : at) {
            if (Columns.orNull(held.column) == null || Typed.values(held.values).isEmpty()) {
                throw new InputException(
                        "Select a column and enter a value for each of the chosen values, or remove it.");
            }
            options = options.withAt(held.column, Typed.values(held.values));
        }
        if (comparisons == Differences.OWN) {
            for (OwnContrast own : ContrastParameters.of(contrasts)) {
                options = options.withContrast(own);
            }
        }
        if (claim != Claim.NONE) {
            options = options.withMargin(new Margin(Margin.Claim.valueOf(claim.name()), margin));
        }
        return withOverTime(options);
    }

    private MeansOptions withOverTime(MeansOptions plain) {
        MeansOptions options = plain;
        if (overTime == OverTime.CHANGE || overTime == OverTime.MEAN_CHANGE) {
            if (baseline.isBlank()) {
                throw new InputException("Enter the baseline occasion.");
            }
            options = options.withChangeFrom(baseline.strip());
        }
        if (overTime == OverTime.MEAN || overTime == OverTime.MEAN_CHANGE) {
            if (Typed.values(occasions).isEmpty()) {
                throw new InputException("Enter the occasions to average.");
            }
            options = options.withMeanOver(Typed.values(occasions));
        }
        if (overTime == OverTime.OWN) {
            for (OwnContrast own : ContrastParameters.of(timeContrasts)) {
                options = options.withTimeContrast(own);
            }
        }
        return overTime == OverTime.SUCCESSIVE || overTime == OverTime.TREND
                ? options.withOverTime(Comparisons.valueOf(overTime.name()))
                : options;
    }

    boolean outputsJointTests() {
        return joint == Joint.TABLE;
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
