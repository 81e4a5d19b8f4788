package org.longmix.estimation.fitted;

import org.longmix.estimation.family.Distribution;

/**
 * The responses of a generalized fit, in the order of its layout. The arrays are not to be changed.
 *
 * @param observed an event is 1, and grades count from 0
 * @param predictors on the link scale, with the units' most likely effects
 */
public record Responses(double[] observed, double[] trials, double[] predictors, Distribution distribution) {
    public double expected(int row) {
        return trials[row] * distribution.mean(predictors[row]);
    }

    /** Pearson's residual. */
    public double standardized(int row) {
        double variance = distribution.variance(trials[row], predictors[row]);
        return variance > 0 ? (observed[row] - expected(row)) / Math.sqrt(variance) : 0;
    }

    /** The probability of a response up to this one. */
    public double cumulative(double response, int row) {
        return distribution.cumulative(response, trials[row], predictors[row]);
    }
}
