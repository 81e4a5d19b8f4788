package org.longmix.estimation.family;

import org.apache.commons.math3.special.Gamma;

/** Counts whose variance is their mean, with the log link. */
record Poisson() implements Distribution {
    @Override
    public void derivatives(double y, double trials, double eta, double[] into) {
        double mean = Math.exp(eta);
        into[0] = y - mean;
        into[1] = -mean;
        into[2] = -mean;
    }

    @Override
    public double logDensity(double y, double trials, double eta, double[] into) {
        double mean = Math.exp(eta);
        into[0] = y - mean;
        return y * eta - mean;
    }

    @Override
    public double constant(double y, double trials, double weight, double[] byShape) {
        return -Gamma.logGamma(y + 1);
    }

    @Override
    public boolean isExtreme(double y, double trials, boolean upwards) {
        return y == 0 && !upwards;
    }

    @Override
    public double guess(double y, double trials) {
        return Math.log(y + 0.3);
    }

    @Override
    public double mean(double eta) {
        return Math.exp(eta);
    }

    @Override
    public double variance(double trials, double eta) {
        return Math.exp(eta);
    }

    @Override
    public double cumulative(double y, double trials, double eta) {
        return y < 0 ? 0 : Gamma.regularizedGammaQ(y + 1, Math.min(1e15, Math.exp(eta)));
    }
}
