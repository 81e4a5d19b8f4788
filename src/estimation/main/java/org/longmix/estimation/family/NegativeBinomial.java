package org.longmix.estimation.family;

import org.apache.commons.math3.special.Beta;

/**
 * Counts of variance μ + αμ², with the log link.
 *
 * @param root of α = 1/θ, which makes Poisson's counts an ordinary point, as a variance of zero is
 */
record NegativeBinomial(double root) implements Distribution {
    private static final Poisson POISSON = new Poisson();

    /** Below this value of αμ, series replace the differences that would cancel. */
    private static final double SMALL = 1e-3;

    /** Terms of a sum beyond these are integrated, by Euler and Maclaurin's formula. */
    private static final int SUMMED = 200;

    private double alpha() {
        return root * root;
    }

    @Override
    public void derivatives(double y, double trials, double eta, double[] into) {
        double mean = Math.exp(eta);
        double shrink = 1 / (1 + alpha() * mean);
        into[0] = (y - mean) * shrink;
        into[1] = -mean * shrink * (1 + alpha() * y) * shrink;
        into[2] = into[1] * (2 * shrink - 1);
    }

    @Override
    public double logDensity(double y, double trials, double eta, double[] into) {
        double mean = Math.exp(eta);
        double x = alpha() * mean;
        into[0] = (y - mean) / (1 + x);
        return y * eta - (y * x + mean) * logOver(x);
    }

    /** log(1 + x) / x */
    private static double logOver(double x) {
        double sum = 1 + x;
        return sum == 1 ? 1 : Math.log(sum) / (sum - 1);
    }

    /** (x − log(1 + x)) / x² */
    private static double remainder(double x) {
        return x < SMALL ? 0.5 - x * (1.0 / 3 - x * (0.25 - x / 5)) : (1 - logOver(x)) / x;
    }

    /** The sum of log(1 + jα) over j below y, less log y!. */
    @Override
    public double constant(double y, double trials, double weight, double[] byShape) {
        double alpha = alpha();
        double sum = 0;
        double slope = 0;
        for (int j = 1; j < Math.min(y, SUMMED); j++) {
            sum += Math.log(1 + j * alpha);
            slope += j / (1 + j * alpha);
        }
        for (int sign = -1; y > SUMMED && sign <= 1; sign += 2) {
            double end = (sign < 0 ? SUMMED : y) - 0.5;
            double x = alpha * end;
            sum += sign * (end * x * (logOver(x) - remainder(x)) - alpha / (1 + x) / 24);
            slope += sign * (end * end * remainder(x) - 1 / ((1 + x) * (1 + x) * 24));
        }
        if (weight != 0) {
            byShape[0] += weight * 2 * root * slope;
        }
        return sum + POISSON.constant(y, trials, weight, byShape);
    }

    @Override
    public void addByShape(double y, double eta, double ofValue, double ofFirst, double ofSecond, double[] byShape) {
        double mean = Math.exp(eta);
        double x = alpha() * mean;
        double share = mean / (1 + x);
        double value = ofValue == 0 ? 0 : mean * (share - mean * remainder(x)) - y * share;
        double first = -share * (y - mean) / (1 + x);
        double second = -share * (y - 2 * share * (1 + alpha() * y)) / (1 + x);
        byShape[0] += 2 * root * (ofValue * value + ofFirst * first + ofSecond * second);
    }

    @Override
    public boolean isExtreme(double y, double trials, boolean upwards) {
        return POISSON.isExtreme(y, trials, upwards);
    }

    @Override
    public double guess(double y, double trials) {
        return POISSON.guess(y, trials);
    }

    @Override
    public double mean(double eta) {
        return Math.exp(eta);
    }

    @Override
    public double variance(double trials, double eta) {
        return mean(eta) * (1 + alpha() * mean(eta));
    }

    @Override
    public double cumulative(double y, double trials, double eta) {
        double x = alpha() * mean(eta);
        return y < 0 || x < 1e-7
                ? POISSON.cumulative(y, trials, eta)
                : Beta.regularizedBeta(1 / (1 + x), 1 / alpha(), y + 1);
    }
}
