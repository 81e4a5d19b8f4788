package org.longmix.estimation.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.family.Binomial;
import org.longmix.estimation.findings.OutcomeFinding.Interval;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.latent.MeanResponse;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Tails;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.Uncertainty;

/**
 * Takes a generalized model's marginal mean to the response's scale, at given variance of the random effects. Intervals
 * are the delta method's, on the link's scale and over all parameters.
 */
public final class InverseLink {
    public static final Interval NONE = new Interval(Double.NaN, Double.NaN, Double.NaN);

    private static final double PROBE = 1e-5;

    private final LinearEstimates estimates;
    private final MeanResponse response;
    private final double confidence;

    private interface Quantity {
        double at(MeanResponse response, double eta, double variance);
    }

    public InverseLink(ModelParameters parameters, double confidence) {
        estimates = Faces.ESTIMATES.of(parameters);
        response = MeanResponse.of(estimates);
        this.confidence = confidence;
    }

    /** What each grade counts as in a mean grade. */
    public List<Double> scores() {
        return Arrays.stream(response.scores()).boxed().toList();
    }

    /** The {@link #spread} of a typical subject. */
    public double[] noSpread() {
        return new double[estimates.standard().theta().length + 1];
    }

    /** The variance of the random effects in the linear predictor, and then its derivatives by θ. */
    public double[] spread(Averages where) {
        Coding coding = estimates.coding();
        Factors factors =
                Factors.of(estimates.standard().space(), estimates.standard().theta());
        Factors slopes = Factors.zero(estimates.standard().space());
        double variance = 0;
        for (int index = 0; index < coding.levels().size(); index++) {
            Level level = coding.levels().get(index);
            Matrix products = new Matrix(level.size(), level.size());
            for (int i = 0; i < level.size(); i++) {
                for (int j = 0; j <= i; j++) {
                    products.setSymmetric(
                            i,
                            j,
                            where.product(
                                    level.columns().get(i), level.columns().get(j)));
                }
            }
            Matrix toUser = coding.toUserEffects(index);
            Matrix standard = toUser.transposeTimes(products.times(toUser));
            double[] shares = where.shares(level.by(), level.groups());
            for (int group = 0; group < shares.length; group++) {
                Matrix half = standard.times(factors.get(index, group)).times(shares[group]);
                variance += half.dot(factors.get(index, group));
                slopes.get(index, group).addScaled(2, half);
            }
        }
        return DoubleStream.concat(DoubleStream.of(variance), Arrays.stream(slopes.cells()))
                .toArray();
    }

    /** @param weights on the columns of X, of which the link is the estimate */
    public Interval mean(double[] weights, Estimate link, double[] spread) {
        double[] scores = response.scores();
        if (scores.length > 0) {
            return interval(MeanResponse::averaged, scores[0], scores[scores.length - 1], weights, link, spread);
        }
        if (spread[0] == 0) {
            double margin = link.standardError() == 0 ? 0 : link.margin(confidence);
            return new Interval(
                    response.at(link.value()), response.at(link.value() - margin), response.at(link.value() + margin));
        }
        return interval(
                MeanResponse::averaged,
                0,
                response.family().isCount() ? Double.POSITIVE_INFINITY : 1,
                weights,
                link,
                spread);
    }

    /** The probability of a grade, from 0 up. */
    public Interval grade(int grade, double[] weights, Estimate link, double[] spread) {
        return interval((scale, eta, variance) -> scale.ofGrade(grade, eta, variance), 0, 1, weights, link, spread);
    }

    private Interval interval(
            Quantity quantity, double least, double most, double[] weights, Estimate link, double[] spread) {
        double eta = link.value();
        double variance = spread[0];
        if (Double.isNaN(eta + variance)) {
            return NONE;
        }
        double value = quantity.at(response, eta, variance);
        double byEta = (quantity.at(response, eta + PROBE, variance) - quantity.at(response, eta - PROBE, variance))
                / (2 * PROBE);
        double below = Math.max(0, variance - PROBE);
        double byVariance = (quantity.at(response, eta, variance + PROBE) - quantity.at(response, eta, below))
                / (variance + PROBE - below);
        Uncertainty uncertainty = estimates.uncertainty();
        double[] gradient = new double[uncertainty.covariance().rows()];
        for (int j = 1; j < spread.length; j++) {
            gradient[j - 1] = byVariance * spread[j];
        }
        for (int j = 0; j < estimates.shape().length; j++) {
            gradient[spread.length + j] =
                    (quantity.at(moved(j, PROBE), eta, variance) - quantity.at(moved(j, -PROBE), eta, variance))
                            / (2 * PROBE);
        }
        Coding coding = estimates.coding();
        double[] row = coding.standardRow(
                Vectors.gather(weights, Arrays.copyOf(coding.orthogonalisation().kept(), coding.coefficients())));
        double[] withEta =
                uncertainty.covariance().times(uncertainty.coefficientJacobian().times(row));
        double error = Math.sqrt(Math.pow(byEta * link.standardError(), 2)
                + 2 * byEta * Vectors.dot(gradient, withEta)
                + uncertainty.covariance().quadratic(gradient));
        double margin = Tails.criticalT(confidence, link.df()) * error;
        if (Double.isInfinite(most)) {
            return new Interval(value, value * Math.exp(-margin / value), value * Math.exp(margin / value));
        }
        double range = most - least;
        double share = (value - least) / range;
        double logit = Math.log(share / (1 - share));
        double reach = margin / (range * share * (1 - share));
        return new Interval(
                value,
                least + range * Binomial.logistic(logit - reach),
                least + range * Binomial.logistic(logit + reach));
    }

    private MeanResponse moved(int parameter, double change) {
        double[] shape = estimates.shape().clone();
        shape[parameter] += change;
        return response.withShape(shape);
    }
}
