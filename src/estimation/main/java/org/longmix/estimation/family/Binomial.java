package org.longmix.estimation.family;

import org.apache.commons.math3.special.Beta;

/** Events out of trials, with the logit link. */
public record Binomial() implements Distribution {
    public static double logistic(double eta) {
        return 1 / (1 + Math.exp(-eta));
    }

    @Override
    public void derivatives(double y, double trials, double eta, double[] into) {
        double odds = Math.exp(-Math.abs(eta));
        double likelier = 1 / (1 + odds);
        double rarer = odds * likelier;
        into[0] = eta > 0 ? y - trials + trials * rarer : y - trials * rarer;
        into[1] = -trials * rarer * likelier;
        into[2] = into[1] * Math.copySign(likelier - rarer, -eta);
    }

    @Override
    public double logDensity(double y, double trials, double eta, double[] into) {
        double odds = Math.exp(-Math.abs(eta));
        double rarer = trials * odds / (1 + odds);
        into[0] = eta > 0 ? y - trials + rarer : y - rarer;
        // The JIT compiler has a fast log but no fast log1p, and only the absolute error counts here.
        return (eta > 0 ? y - trials : y) * eta - trials * Math.log(1 + odds);
    }

    @Override
    public double constant(double y, double trials, double weight, double[] byShape) {
        return y == 0 || y == trials ? 0 : -Math.log(trials + 1) - Beta.logBeta(y + 1, trials - y + 1);
    }

    @Override
    public boolean isExtreme(double y, double trials, boolean upwards) {
        return y == (upwards ? trials : 0);
    }

    @Override
    public double guess(double y, double trials) {
        return Math.log((y + 0.15) / (trials - y + 0.15));
    }

    @Override
    public double mean(double eta) {
        return logistic(eta);
    }

    @Override
    public double variance(double trials, double eta) {
        return trials * logistic(eta) * logistic(-eta);
    }

    @Override
    public double cumulative(double y, double trials, double eta) {
        if (y < 0 || y >= trials) {
            return y < 0 ? 0 : 1;
        }
        return y == 0 ? Math.pow(logistic(-eta), trials) : Beta.regularizedBeta(logistic(-eta), trials - y, y + 1);
    }
}
