package org.longmix.knime.crossvalidation;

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
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.validation.CrossValidation;
import org.longmix.estimation.validation.Loss;
import org.longmix.estimation.validation.ValidationOptions;
import org.longmix.knime.ports.SpecificationPortSpec;
import org.longmix.knime.support.Columns;
import org.longmix.knime.support.ConfidenceParameters;

/** How subjects are held out, and how their errors are scored. */
@LoadDefaultsForAbsentFields
final class ScoringParameters implements NodeParameters {
    enum Scheme {
        @Label(value = "One subject at a time", description = "Uses the data best, and involves no chance.")
        LEAVE_ONE_OUT,
        @Label(
                value = "Random folds",
                description = "Deals the subjects into groups. Quicker for mixed models of many subjects.")
        FOLDS
    }

    enum LossChoice {
        @Label(value = "Squared", description = "Large misses count most. The CVAE is then in squared units.")
        SQUARED,
        @Label(value = "Absolute", description = "Less swayed by outliers, and in the response's own units.")
        ABSOLUTE
    }

    enum ProbabilityChoice {
        @Label(value = "Log loss", description = "Punishes a confident miss most. It suits every kind of response.")
        LOG,
        @Label(
                value = "Brier score",
                description =
                        "The squared miss of a probability; for grades, the ranked probability score. Not for counts.")
        BRIER
    }

    static final class HasProbabilities implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getConstant(input -> Columns.input(input, SpecificationPortSpec.class)
                    .filter(spec -> spec.specification().family().isGeneralized())
                    .isPresent());
        }
    }

    interface SchemeRef extends ParameterReference<Scheme> {}

    static final class HasFolds implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(SchemeRef.class).isOneOf(Scheme.FOLDS);
        }
    }

    @Widget(
            title = "Hold out",
            description = "A subject's target is predicted by a method that was fitted to the other subjects.")
    @ValueSwitchWidget
    @ValueReference(SchemeRef.class)
    Scheme scheme = Scheme.LEAVE_ONE_OUT;

    @Widget(title = "Folds", description = "The number of groups, 2 or more.")
    @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
    @Effect(predicate = HasFolds.class, type = EffectType.SHOW)
    int folds = 10;

    @Widget(title = "Score errors as", description = "How a miss is scored. The CVAE is the mean score.")
    @ValueSwitchWidget
    @Effect(predicate = HasProbabilities.class, type = EffectType.HIDE)
    LossChoice loss = LossChoice.SQUARED;

    @Widget(
            title = "Score probabilities by",
            description = "For a yes-or-no, count or graded response. The CVAE is the mean score, and lower is better.")
    @ValueSwitchWidget
    @Effect(predicate = HasProbabilities.class, type = EffectType.SHOW)
    ProbabilityChoice probabilityLoss = ProbabilityChoice.LOG;

    @Widget(
            title = "Estimate the error of picking a winner",
            description =
                    "The winner's own CVAE is optimistic, because it was picked from many. This repeats the whole selection without the subjects that it is then scored on (nested cross-validation), and takes about ten times as long.")
    boolean nested;

    ConfidenceParameters confidence = new ConfidenceParameters();

    @Widget(
            title = "Random seed",
            description = "The same seed deals the subjects into the same folds.",
            advanced = true)
    int seed = 1;

    @Widget(
            title = "Subjects that ranked methods must share (%)",
            description =
                    "Methods are ranked on the subjects that all of them can predict. A method that would shrink that group below this share is listed without a rank.",
            advanced = true)
    @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
    double leastSharedPercent = 50;

    @Widget(
            title = "Output predictions for how many methods (0 = all)",
            description = "With many subjects, a small number here keeps that table to the best few methods.",
            advanced = true)
    @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
    int methodsOutput;

    ValidationOptions applyTo(ValidationOptions options) {
        if (!(leastSharedPercent >= 0 && leastSharedPercent <= 100)) {
            throw new InputException("The share of subjects is " + Text.rounded(leastSharedPercent)
                    + "%. Enter a percentage from 0 to 100.");
        }
        return options.withFolds(scheme == Scheme.FOLDS ? folds : 0)
                .withSeed(seed)
                .withLoss(Loss.valueOf(loss.name()))
                .withNested(nested)
                .withConfidence(confidence.level())
                .withLeastShare(leastSharedPercent / 100);
    }

    Table predictionsOf(CrossValidation validation) {
        return methodsOutput > 0 ? validation.predictions(methodsOutput) : validation.predictions();
    }
}
