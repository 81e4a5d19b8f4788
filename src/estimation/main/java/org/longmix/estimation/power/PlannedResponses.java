package org.longmix.estimation.power;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.longmix.estimation.InputException;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.power.StudyPlan.Response;
import org.longmix.estimation.spec.Family;

/**
 * A plan's numbers as a model to draw from. A planner knows probabilities, counts and correlations over all subjects, so
 * the intercept and its spread between subjects are solved for.
 *
 * @param control the control's linear predictor; a measurement is in standard deviations
 * @param difference what a treated group has gained on it by the last visit
 * @param between the standard deviation of the subjects' intercepts
 * @param fading the correlation of errors that are the study's whole length apart, as its logarithm; NaN if they are independent
 */
record PlannedResponses(Family family, double control, double difference, double between, double fading) {
    private static final double RAREST = 0.01;
    private static final double MOST_COUNT = 1e5;
    private static final double MOST_CORRELATION = 0.8;

    static PlannedResponses of(StudyPlan plan) {
        double rho = plan.correlation();
        boolean fades = plan.pattern() == StudyPlan.Correlation.FADING;
        if (fades && plan.response() != Response.MEASUREMENT) {
            throw new InputException(
                    "A fading correlation can be planned only for a measurement, since other responses are fitted without correlated errors. Choose a constant one.");
        }
        if (fades && rho == 0) {
            throw new InputException("A correlation of 0 cannot fade. Give one above 0, or choose a constant one.");
        }
        double last = atLastVisit(plan);
        return switch (plan.response()) {
            case MEASUREMENT ->
                new PlannedResponses(
                        Family.GAUSSIAN,
                        0,
                        last / plan.spread(),
                        fades ? 0 : Math.sqrt(rho),
                        fades ? (plan.times().size() - 1) * Math.log(rho) : Double.NaN);
            case YES_OR_NO -> {
                require(plan, "probability of yes", 1 - RAREST);
                if (rho > MOST_CORRELATION) {
                    throw new InputException("With a correlation of " + Format.plain(rho)
                            + " hardly any subject changes between yes and no. Give at most " + MOST_CORRELATION + ".");
                }
                double between = rho == 0 ? 0 : solve(spread -> correlation(plan.control(), spread) - rho, 0, 30);
                double control = intercept(plan.control(), between);
                yield new PlannedResponses(
                        Family.BINOMIAL,
                        control,
                        intercept(plan.control() + last, between) - control,
                        between,
                        Double.NaN);
            }
            case COUNT -> {
                require(plan, "mean count", MOST_COUNT);
                // Two counts have the covariance μ²(exp σ² − 1), and each the variance μ more.
                double variance = Math.log1p(rho / ((1 - rho) * plan.control()));
                yield new PlannedResponses(
                        Family.POISSON,
                        Math.log(plan.control()) - variance / 2,
                        Math.log1p(last / plan.control()),
                        Math.sqrt(variance),
                        Double.NaN);
            }
        };
    }

    static double atLastVisit(StudyPlan plan) {
        return plan.comparison() == StudyPlan.Comparison.SLOPES
                ? plan.effect()
                        * (plan.times().get(plan.times().size() - 1)
                                - plan.times().get(0))
                : plan.effect();
    }

    private static void require(StudyPlan plan, String what, double most) {
        String range = " between " + RAREST + " and " + Format.plain(most) + ".";
        if (plan.control() < RAREST || plan.control() > most) {
            throw new InputException(
                    "The control group's " + what + " is " + Format.plain(plan.control()) + ". Give one" + range);
        }
        double treated = plan.control() + atLastVisit(plan);
        if (!(treated >= RAREST - 1e-12 && treated <= most + 1e-12)) {
            throw new InputException("With this effect the treated group's " + what + " is " + Format.number(treated)
                    + " at the last visit. The effect is added to the control's " + Format.plain(plan.control())
                    + "; give one that leaves it" + range);
        }
    }

    private static double correlation(double probability, double between) {
        return (moment(intercept(probability, between), between, 2) - probability * probability)
                / (probability * (1 - probability));
    }

    private static double intercept(double probability, double between) {
        return solve(eta -> moment(eta, between, 1) - probability, -200, 200);
    }

    /** Of a subject's probability, by the trapezoid rule, which stays exact where a wide spread makes the curve a step. */
    private static double moment(double eta, double between, int order) {
        double step = 0.02;
        double sum = 0;
        for (int i = -400; i <= 400; i++) {
            double z = i * step;
            sum += Math.exp(-z * z / 2) * Math.pow(1 + Math.exp(-eta - between * z), -order);
        }
        return sum * step / Math.sqrt(2 * Math.PI);
    }

    private static double solve(DoubleUnaryOperator function, double from, double to) {
        return new BrentSolver(1e-12, 1e-10, 1e-10).solve(1000, function::applyAsDouble, from, to);
    }

    PlannedResponses withoutEffect() {
        return new PlannedResponses(family, control, 0, between, fading);
    }

    /**
     * Subject by subject, who are dealt to the groups in turn.
     *
     * @param times from 0 at the first visit to 1 at the last
     */
    double[] draw(int subjects, int groups, double[] times, DoubleSupplier normal) {
        Distribution distribution = family.isGeneralized() ? Distribution.of(family, new double[0]) : null;
        double[] carried = new double[times.length];
        Arrays.setAll(carried, i -> i == 0 || Double.isNaN(fading) ? 0 : Math.exp(fading * (times[i] - times[i - 1])));
        double[] response = new double[subjects * times.length];
        for (int subject = 0; subject < subjects; subject++) {
            double own = control + between * normal.getAsDouble();
            double error = 0;
            for (int visit = 0; visit < times.length; visit++) {
                double eta = own + (subject % groups == 0 ? 0 : difference * times[visit]);
                error = carried[visit] * error + Math.sqrt(1 - carried[visit] * carried[visit]) * normal.getAsDouble();
                response[subject * times.length + visit] = distribution == null
                        ? eta + Math.sqrt(1 - between * between) * error
                        : distribution.quantile(0.5 * Erf.erfc(-error / Math.sqrt(2)), 1, eta);
            }
        }
        return response;
    }
}
