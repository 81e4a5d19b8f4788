package org.longmix.knime.specification;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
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
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.longmix.estimation.guided.GuidedModel;
import org.longmix.estimation.guided.Trend;
import org.longmix.estimation.spec.Curve;
import org.longmix.knime.support.Columns;

/** The fixed effects. */
@LoadDefaultsForAbsentFields
final class AverageParameters implements NodeParameters {
    enum Shape {
        @Label(value = "Straight line", description = "The average changes at a constant rate.")
        LINEAR,
        @Label(value = "Curve (polynomial)", description = "The average bends: once at degree 2, twice at degree 3.")
        POLYNOMIAL,
        @Label(
                value = "Smooth curve (spline)",
                description =
                        "A natural cubic spline follows almost any smooth course, and goes on straight beyond the data.")
        SPLINE,
        @Label(
                value = "Smooth curve with chosen knots",
                description = "The same, with its flexibility where you expect the course to bend.")
        SPLINE_AT_KNOTS,
        @Label(
                value = "Joined straight lines",
                description = "The rate of change is constant between times that you choose.")
        PIECEWISE,
        @Label(value = "Cycle (harmonic)", description = "The average repeats, as over a day or a year.")
        HARMONIC,
        @Label(
                value = "S-shaped (logistic)",
                description = "From zero to a plateau, steepest halfway. The fit finds its own starting values.")
        LOGISTIC,
        @Label(value = "S-shaped, lopsided (Gompertz)", description = "From zero to a plateau, steepest early on.")
        GOMPERTZ,
        @Label(
                value = "Levelling off (asymptotic)",
                description = "Rises or falls fastest at first, and slows towards a plateau.")
        ASYMPTOTIC,
        @Label(
                value = "Spurt, then steady (Jenss)",
                description = "Fast change that fades into a straight line, as in a child's first years.")
        JENSS,
        @Label(
                value = "A mean per occasion",
                description = "No shape is assumed. Suits a few visits that all subjects share.")
        MEAN_PER_OCCASION,
        @Label(value = "No trend", description = "The average does not depend on time.")
        NONE;

        Optional<Curve> curve() {
            return Arrays.stream(Curve.values())
                    .filter(curve -> curve.name().equals(name()))
                    .findFirst();
        }
    }

    interface ShapeRef extends ParameterReference<Shape> {}

    static final class IsPolynomial implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(ShapeRef.class).isOneOf(Shape.POLYNOMIAL);
        }
    }

    static final class IsSpline implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(ShapeRef.class).isOneOf(Shape.SPLINE);
        }
    }

    static final class HasKnots implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(ShapeRef.class).isOneOf(Shape.SPLINE_AT_KNOTS, Shape.PIECEWISE);
        }
    }

    static final class IsHarmonic implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getEnum(ShapeRef.class).isOneOf(Shape.HARMONIC);
        }
    }

    @LoadDefaultsForAbsentFields
    static final class Interaction implements NodeParameters {
        @Widget(
                title = "Interaction of",
                description =
                        "Two or more columns, each of whose effects depends on the others. They also enter the model on their own. The time column stands for the whole time trend.")
        @ChoicesProvider(Columns.Any.class)
        String[] columns = {};
    }

    @Widget(title = "Time trend", description = "The shape of the average response over time.")
    @ValueReference(ShapeRef.class)
    Shape trend = Shape.LINEAR;

    @Widget(title = "Degree", description = "2 for a parabola, 3 for a cubic, and so on.")
    @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
    @Effect(predicate = IsPolynomial.class, type = EffectType.SHOW)
    int degree = 2;

    @Widget(
            title = "Flexibility (degrees of freedom)",
            description =
                    "1 is a straight line, and each further one allows another bend. It must be less than the number of different times. The knots cut the rows into equal shares.")
    @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
    @Effect(predicate = IsSpline.class, type = EffectType.SHOW)
    int splineDf = 3;

    @Widget(
            title = "Knots (times at which it bends, such as 2; 8)",
            description =
                    "In the units of the time column, between its first and last value, with semicolons between them.")
    @Effect(predicate = HasKnots.class, type = EffectType.SHOW)
    String knots = "";

    @Widget(
            title = "Length of one cycle (in units of the time column)",
            description =
                    "In the units of the time column: 24 for a day counted in hours, 365.25 for a year counted in days or dates.")
    @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
    @Effect(predicate = IsHarmonic.class, type = EffectType.SHOW)
    double period = 1;

    @Widget(title = "Harmonics", description = "1 for a plain wave. More let the cycle take a less regular shape.")
    @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
    @Effect(predicate = IsHarmonic.class, type = EffectType.SHOW)
    int harmonics = 1;

    @Widget(
            title = "The trend differs by (such as treatment)",
            description =
                    "Columns, such as a treatment arm, that change both the level of the response and its course over time.")
    @ChoicesProvider(Columns.Any.class)
    String[] trendDiffersBy = {};

    CurveParameters curve = new CurveParameters();

    @Widget(
            title = "Other predictors",
            description =
                    "Columns that shift the response up or down by the same amount at all times. They may change over time. Text counts as categories, and numbers as quantities.")
    @ChoicesProvider(Columns.Any.class)
    String[] predictors = {};

    enum Earlier {
        @Label(value = "None", description = "Every measurement is modelled.")
        NONE,
        @Label(
                value = "The baseline measurement",
                description = "As is usual in a trial. The baseline rows then supply a predictor, and are not fitted.")
        BASELINE,
        @Label(
                value = "The previous measurement",
                description = "A lagged-response model, for forecasting. Effects are then those of one step.")
        PREVIOUS
    }

    @Widget(
            title = "Adjust for an earlier response",
            description =
                    "Makes one of the subject's own earlier measurements a predictor. The table needs no column for it.",
            advanced = true)
    @Effect(predicate = ResponseParameters.IsMeasurement.class, type = EffectType.SHOW)
    Earlier earlier = Earlier.NONE;

    @Widget(title = "Interactions", description = "Further sets of columns whose effects depend on one another.")
    @ArrayWidget(addButtonText = "Add interaction", elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    Interaction[] interactions = {};

    GuidedModel.Average toAverage(boolean measured) {
        return new GuidedModel.Average(
                toTrend(),
                List.of(predictors),
                List.of(trendDiffersBy),
                Arrays.stream(interactions)
                        .map(interaction -> List.of(interaction.columns))
                        .toList(),
                measured ? GuidedModel.EarlierResponse.valueOf(earlier.name()) : GuidedModel.EarlierResponse.NONE);
    }

    private Trend toTrend() {
        return switch (trend) {
            case LINEAR -> Trend.LINEAR;
            case POLYNOMIAL -> new Trend.Polynomial(degree);
            case SPLINE -> new Trend.Spline(splineDf);
            case SPLINE_AT_KNOTS -> Trend.Knotted.parse(true, knots);
            case PIECEWISE -> Trend.Knotted.parse(false, knots);
            case HARMONIC -> new Trend.Harmonic(period, harmonics);
            case LOGISTIC, GOMPERTZ, ASYMPTOTIC, JENSS ->
                curve.toTrend(trend.curve().orElseThrow());
            case MEAN_PER_OCCASION -> Trend.MEAN_PER_OCCASION;
            case NONE -> Trend.NONE;
        };
    }
}
