package org.longmix.estimation.sensitivity;

import org.apache.commons.math3.special.Erf;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.findings.PValue;
import org.longmix.estimation.numeric.Tails;

/**
 * An arm's difference from the control at one visit.
 *
 * @param df infinite for the normal distribution
 */
record Difference(double estimate, double standardError, double df) {
    PValue test(double confidence) {
        double t = estimate == 0 ? 0 : Math.abs(estimate / standardError);
        return new PValue(Double.isInfinite(df) ? Erf.erfc(t / Math.sqrt(2)) : Tails.twoSidedT(t, df), 1 - confidence);
    }

    double margin(double confidence) {
        return standardError
                * (Double.isInfinite(df) ? Confidence.normalQuantile(confidence) : Tails.criticalT(confidence, df));
    }
}
