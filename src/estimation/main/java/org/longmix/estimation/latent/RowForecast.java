package org.longmix.estimation.latent;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.longmix.estimation.family.Binomial;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.numeric.Vectors;

/**
 * What is known of one row's linear predictor, in standard units: a value from some nodes, plus a normal part. Only
 * {@link #error} and {@link #limit} allow for the coefficients being estimated. What concerns a response is for a
 * generalized model.
 *
 * @param nodes in order, one way or the other; one alone where all is normal
 * @param variance of the normal part
 * @param estimationVariance what the estimated coefficients add
 * @param priorVariance of the row's random effects before anything is measured
 * @param df how well the variances behind the {@link #error} are known
 */
public record RowForecast(
        double[] nodes,
        double[] weights,
        double variance,
        double estimationVariance,
        double fixedPart,
        double priorVariance,
        double df,
        Basis basis) {
    /** The most that is known of the row's effects. */
    public enum Basis {
        OWN_ROWS,
        STORED_SUBJECT,
        STORED_OTHERS,
        POPULATION
    }

    public double mean() {
        return Vectors.dot(nodes, weights);
    }

    private double nodeVariance() {
        double mean = mean();
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * (nodes[k] - mean) * (nodes[k] - mean);
        }
        return sum;
    }

    public double error() {
        return Math.sqrt(nodeVariance() + variance + estimationVariance);
    }

    /**
     * A limit of the linear predictor. The nodes keep their skew, and the normal parts are added in quadrature.
     *
     * @param tail the probability beyond the limit
     * @param critical the normal or Student's quantile of that tail, negative for the lower limit
     */
    public double limit(double tail, double critical) {
        double mean = mean();
        double own = nodes.length == 1 ? 0 : nodeQuantile(critical < 0 ? tail : 1 - tail) - mean;
        return mean
                + Math.copySign(Math.sqrt(own * own + critical * critical * (variance + estimationVariance)), critical);
    }

    private double nodeQuantile(double probability) {
        double step = nodes[1] - nodes[0];
        double rest = step > 0 ? probability : 1 - probability;
        int k = 0;
        while (k + 1 < nodes.length && rest > weights[k]) {
            rest -= weights[k++];
        }
        return nodes[k] + step * (rest / weights[k] - 0.5);
    }

    /** The mean over the linear predictor of a function that is no sharper than the logistic one. */
    public double average(DoubleUnaryOperator function) {
        NormalGrid grid = NormalGrid.of(variance, NormalGrid.SMOOTH);
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * grid.average(nodes[k], function);
        }
        return sum;
    }

    /** The expected response of one trial. */
    public double expected(MeanResponse response) {
        if (!response.family().isCount()) {
            return average(response::at);
        }
        return IntStream.range(0, nodes.length)
                .mapToDouble(k -> weights[k] * response.averaged(nodes[k], variance))
                .sum();
    }

    /** Of a count, a number of events, or a grade from 0 up. */
    public double logProbability(Distribution distribution, double y, double trials) {
        NormalGrid grid = NormalGrid.of(variance, step(distribution, y, trials));
        double[] slope = new double[1];
        double largest = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            for (int j = 0; j < grid.places().length; j++) {
                double log = distribution.logDensity(y, trials, nodes[k] + grid.places()[j], slope);
                if (log > largest) {
                    sum *= Math.exp(largest - log);
                    largest = log;
                }
                sum += Double.isFinite(log) ? weights[k] * grid.weights()[j] * Math.exp(log - largest) : 0;
            }
        }
        return largest + Math.log(sum) + distribution.constant(y, trials, 0, new double[0]);
    }

    public double probability(Distribution distribution, double y, double trials) {
        return Math.exp(logProbability(distribution, y, trials));
    }

    /**
     * The least future count that reaches a cumulative probability, under a normal linear predictor.
     *
     * @param widening of its {@link #error}, for variances that are not well known
     */
    public double countAt(double probability, Distribution distribution, double trials, double widening) {
        double mean = mean();
        double spread = Math.pow(widening * error(), 2);
        DoubleUnaryOperator cumulative =
                y -> NormalGrid.of(spread, step(distribution, Math.min(y, most(distribution, trials)), trials))
                        .average(mean, eta -> distribution.cumulative(y, trials, eta));
        double below = -1;
        double above = 0;
        while (cumulative.applyAsDouble(above) < probability) {
            if (above > 1e12) {
                return Double.NaN;
            }
            below = above;
            above = 2 * above + 1;
        }
        while (above - below > 1) {
            double middle = Math.floor((above + below) / 2);
            if (cumulative.applyAsDouble(middle) < probability) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return above;
    }

    private static double most(Distribution distribution, double trials) {
        return distribution instanceof Binomial ? trials : Double.POSITIVE_INFINITY;
    }

    /** Finer than the range of linear predictors that suit a response. */
    private static double step(Distribution distribution, double y, double trials) {
        double[] derivatives = new double[3];
        distribution.derivatives(y, trials, distribution.guess(y, trials), derivatives);
        return NormalGrid.SMOOTH / Math.sqrt(2 - derivatives[1]);
    }
}
