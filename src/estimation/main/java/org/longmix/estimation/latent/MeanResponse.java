package org.longmix.estimation.latent;

import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.NumbersInText;

/**
 * What a linear predictor means on the scale that the user reads: a probability, an expected count or a mean grade.
 *
 * @param scores of an ordinal response's grades: their own numbers if they have ascending ones, or else 1, 2, ...
 */
public record MeanResponse(Family family, Distribution distribution, double[] scores) {
    public static MeanResponse of(LinearEstimates estimates) {
        Family family = estimates.specification().family();
        List<String> grades =
                family == Family.ORDINAL ? estimates.coding().terms().grades() : List.of();
        double[] own = grades.stream().mapToDouble(NumbersInText::parse).toArray();
        boolean ascend = IntStream.range(1, own.length).allMatch(k -> own[k] > own[k - 1]);
        return new MeanResponse(
                family,
                estimates.distribution(),
                ascend
                        ? own
                        : IntStream.rangeClosed(1, own.length).asDoubleStream().toArray());
    }

    public MeanResponse withShape(double[] shape) {
        return new MeanResponse(family, Distribution.of(family, shape), scores);
    }

    /** A design's response on this scale. */
    public double observed(double response) {
        return scores.length == 0 || Double.isNaN(response) ? response : scores[(int) response];
    }

    /** For one trial. */
    public double at(double eta) {
        if (scores.length == 0) {
            return distribution.mean(eta);
        }
        double mean = scores[0];
        for (int k = 1; k < scores.length; k++) {
            mean += (scores[k] - scores[k - 1]) * (1 - distribution.cumulative(k - 1, 1, eta));
        }
        return mean;
    }

    /** The mean of {@link #at} over a normal linear predictor. */
    public double averaged(double eta, double variance) {
        return family.isCount()
                ? Math.exp(eta + variance / 2)
                : NormalGrid.of(variance, NormalGrid.SMOOTH).average(eta, this::at);
    }

    /** The standard deviation of {@link #at} over a normal linear predictor. */
    public double deviation(double eta, double variance) {
        double mean = averaged(eta, variance);
        return family.isCount()
                ? mean * Math.sqrt(Math.expm1(variance))
                : Math.sqrt(NormalGrid.of(variance, NormalGrid.SMOOTH)
                        .average(eta, one -> Math.pow(at(one) - mean, 2)));
    }

    /** The probability of a grade, from 0 up, averaged over a normal linear predictor. */
    public double ofGrade(int grade, double eta, double variance) {
        return NormalGrid.of(variance, NormalGrid.SMOOTH)
                .average(eta, one -> Math.exp(distribution.logProbability(grade, 1, one)));
    }

    /** Of the {@link #observed} response. */
    public double variance(double trials, double eta) {
        if (scores.length == 0) {
            return distribution.variance(trials, eta);
        }
        double mean = at(eta);
        return IntStream.range(0, scores.length)
                .mapToDouble(k -> Math.pow(scores[k] - mean, 2) * Math.exp(distribution.logProbability(k, 1, eta)))
                .sum();
    }
}
