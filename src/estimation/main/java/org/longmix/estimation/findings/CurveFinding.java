package org.longmix.estimation.findings;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.spec.Curve;
import org.longmix.estimation.table.Text;

/** What a nonlinear curve or a variance function comes to. */
public sealed interface CurveFinding extends Finding {
    @Override
    default Severity severity() {
        return Severity.NOTE;
    }

    /** @param inTheMeans whether the plain means do level off, so that it is the curve that does not suit them */
    record NoPlateau(String curve, String response, String time, boolean inTheMeans) implements CurveFinding {
        @Override
        public Severity severity() {
            return Severity.WARNING;
        }

        @Override
        public List<String> columns() {
            return List.of(response, time);
        }

        @Override
        public Wording wording() {
            if (inTheMeans) {
                return Wording.of("The " + curve + " curve that fits " + Text.quote(response)
                                + " best reaches no plateau within the measured " + Text.quote(time)
                                + ", although the means seem to level off. It may be the wrong shape.")
                        .advise(" Choose another curve, or a spline", Remedy.TIME_TREND)
                        .then(".");
            }
            return Wording.of("The data show no plateau: " + Text.quote(response)
                            + " does not clearly level off within the measured " + Text.quote(time)
                            + ", so they cannot say where the " + curve + " curve ends.")
                    .advise(" Choose a straight line or a spline", Remedy.TIME_TREND)
                    .then(", or add later measurements.");
        }
    }

    record Unsettled(boolean hasCurve) implements CurveFinding {
        @Override
        public Severity severity() {
            return Severity.WARNING;
        }

        @Override
        public Wording wording() {
            return hasCurve
                    ? Wording.of(
                                    "The curve's estimates swing back and forth without settling, as they do when its shape does not suit the data or too many of its parameters vary.")
                            .advise(" Choose another curve, or a spline", Remedy.TIME_TREND)
                            .then(", or let fewer parameters vary by subject.")
                    : Wording.of(
                            "The variance function and the fitted means swing back and forth without settling. Let the spread change with a column instead, or transform the response.");
        }
    }

    /** An estimate and its limits. */
    record Value(double estimate, double lower, double upper) {
        private String words(double confidence) {
            return Double.isNaN(lower)
                    ? Format.number(estimate)
                    : Format.number(estimate) + " (" + Format.level(confidence) + " interval " + Format.number(lower)
                            + " to " + Format.number(upper) + ")";
        }

        /** The time in which a gap halves, from the logarithm of its rate. */
        private Value halving() {
            return new Value(
                    Math.log(2) / Math.exp(estimate), Math.log(2) / Math.exp(upper), Math.log(2) / Math.exp(lower));
        }
    }

    /**
     * The curve of a subject whose effects are zero.
     *
     * @param averaged whether predictors change the parameters, which are then averaged over them
     * @param shifted whether other terms add to the curve
     */
    record TypicalCurve(
            Curve curve,
            String response,
            String time,
            List<Value> parameters,
            double confidence,
            boolean averaged,
            boolean shifted)
            implements CurveFinding {
        @Override
        public List<String> columns() {
            return List.of(response, time);
        }

        @Override
        public Wording wording() {
            IntFunction<String> value = k -> parameters.get(k).words(confidence);
            Value last = parameters.get(parameters.size() - 1);
            String shape =
                    switch (curve) {
                        case LOGISTIC, GOMPERTZ ->
                            (last.estimate > 0 ? " levels off at " : " falls away from a plateau of ") + value.apply(0)
                                    + ", and changes fastest at " + time + " = " + value.apply(1);
                        case ASYMPTOTIC ->
                            " starts at " + value.apply(1) + " where " + time + " is 0, and approaches "
                                    + value.apply(0) + ". The gap halves every "
                                    + last.halving().words(confidence) + " units of " + time;
                        case JENSS ->
                            " starts at " + value.apply(0) + " where " + time
                                    + " is 0, and settles to a steady change of " + value.apply(1) + " per unit of "
                                    + time;
                    };
            return Wording.of("A typical subject's curve of " + response + shape + "."
                    + (averaged
                            ? " Its parameters are averaged over the predictors' categories, with numbers at their mean."
                            : "")
                    + (shifted ? " The model's other terms add to it." : ""));
        }
    }

    /**
     * @param covariate null for the subject's fitted mean
     * @param typical the covariate's value at which the reported error variance holds
     */
    record ErrorSpread(@Nullable String covariate, boolean isPower, Value exponent, double confidence, double typical)
            implements CurveFinding {
        @Override
        public List<String> columns() {
            return Stream.ofNullable(covariate).toList();
        }

        @Override
        public Wording wording() {
            String name = covariate == null ? "the subject's fitted mean" : covariate;
            DoubleUnaryOperator factor = value -> isPower ? Math.pow(2, value) : Math.exp(value);
            return Wording.of("The errors' standard deviation is multiplied by "
                    + new Value(
                                    factor.applyAsDouble(exponent.estimate),
                                    factor.applyAsDouble(exponent.lower),
                                    factor.applyAsDouble(exponent.upper))
                            .words(confidence)
                    + (isPower ? " when " + name + " doubles" : " for each unit of " + name)
                    + ". The error variance in the tables is that where " + (isPower ? "its size" : "it") + " is "
                    + Format.number(typical) + ".");
        }
    }
}
