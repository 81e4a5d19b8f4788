package org.longmix.estimation.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.longmix.estimation.spec.Family;

class DistributionTest {
    private static double[] shape(Family family) {
        return family == Family.ORDINAL
                ? new double[] {0.3, -0.4}
                : family == Family.NEGATIVE_BINOMIAL ? new double[] {0.6} : new double[0];
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "GAUSSIAN")
    void probabilitiesAddUpToTheDistributionFunctionAndTheMoments(Family family) {
        Distribution distribution = Distribution.of(family, shape(family));
        int trials = family == Family.BINOMIAL ? 7 : 1;
        int last = family.isCount() ? 200 : family == Family.BINOMIAL ? trials : 3;
        for (double eta : new double[] {-2, 0.4, 1.9}) {
            double sum = 0;
            double mean = 0;
            double square = 0;
            for (int y = 0; y <= last; y++) {
                double probability = Math.exp(distribution.logProbability(y, trials, eta));
                if (probability > 1e-9) {
                    assertThat(distribution.quantile(sum + probability / 2, trials, eta))
                            .isEqualTo(y);
                }
                sum += probability;
                mean += y * probability;
                square += y * y * probability;
                assertThat(distribution.cumulative(y, trials, eta)).isCloseTo(sum, within(1e-11));
            }
            assertThat(sum).isCloseTo(1, within(1e-11));
            assertThat(trials * distribution.mean(eta)).isCloseTo(mean, within(1e-9));
            assertThat(distribution.variance(trials, eta)).isCloseTo(square - mean * mean, within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 0.6", "201, 0.6", "5000, 0.05", "123456, 2", "900, 0.001"})
    void largeCountsHaveTheNegativeBinomialDensityAndItsDerivative(double y, double root) {
        double theta = 1 / (root * root);
        double mean = 0.8 * y;
        Distribution distribution = new NegativeBinomial(root);
        assertThat(distribution.logProbability(y, 1, Math.log(mean)))
                .isCloseTo(
                        Gamma.logGamma(y + theta)
                                - Gamma.logGamma(theta)
                                - Gamma.logGamma(y + 1)
                                - theta * Math.log1p(mean / theta)
                                + y * Math.log(mean / (mean + theta)),
                        within(1e-7));
        double[] slope = new double[1];
        distribution.constant(y, 1, 1, slope);
        distribution.addByShape(y, Math.log(mean), 1, 0, 0, slope);
        double h = 1e-3 * root;
        double difference = (new NegativeBinomial(root + h).logProbability(y, 1, Math.log(mean))
                        - new NegativeBinomial(root - h).logProbability(y, 1, Math.log(mean)))
                / (2 * h);
        assertThat(slope[0]).isCloseTo(difference, within(1e-4 * Math.abs(difference)));
    }

    @Test
    void aNegativeBinomialWithoutExtraVarianceIsPoissons() {
        assertThat(new NegativeBinomial(0).logProbability(340, 1, 5.8))
                .isCloseTo(new PoissonDistribution(Math.exp(5.8)).logProbability(340), within(1e-10));
    }
}
