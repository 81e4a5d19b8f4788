package org.longmix.estimation.validation;

/** How the error of a prediction is scored. */
public enum Loss {
    SQUARED,
    ABSOLUTE,
    /** Of a generalized model: minus the logarithm of the probability that it gave to what happened. */
    LOG,
    /** Of a binomial model; for grades, the ranked probability score. */
    BRIER;

    public boolean scoresProbabilities() {
        return this == LOG || this == BRIER;
    }

    /** Only of a loss that does not score probabilities. */
    double of(double error) {
        return this == SQUARED ? error * error : Math.abs(error);
    }
}
