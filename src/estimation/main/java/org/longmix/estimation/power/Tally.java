package org.longmix.estimation.power;

import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * What the simulated studies of one size found.
 *
 * @param cause the commonest reason for a failure; empty without any
 * @param noncentrality of the test, estimated from the mean of its statistic
 * @param measurements in a study, on average
 */
record Tally(
        int subjects,
        int studies,
        int significant,
        int failed,
        String cause,
        double noncentrality,
        double measurements) {
    private static final double Z = 1.959963984540054;

    /** Rare enough that a test which keeps its level is seldom blamed. */
    private static final double SURPRISE = 0.001;

    double rate() {
        return (double) significant / studies;
    }

    double lower() {
        return significant == 0 ? 0 : wilson(-Z);
    }

    double upper() {
        return significant == studies ? 1 : wilson(Z);
    }

    private double wilson(double z) {
        return (significant + z * z / 2 + z * Math.sqrt(significant * (1 - rate()) + z * z / 4)) / (studies + z * z);
    }

    /** Beyond chance, and by more than a fifth, which many studies would show of any approximate test. */
    boolean departsFrom(double level) {
        if (failed == studies || Math.abs(rate() - level) <= 0.2 * level) {
            return false;
        }
        BinomialDistribution chance = new BinomialDistribution(null, studies, level);
        return chance.cumulativeProbability(significant) < SURPRISE
                || chance.cumulativeProbability(significant - 1) > 1 - SURPRISE;
    }
}
