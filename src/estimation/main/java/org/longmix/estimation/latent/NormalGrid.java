package org.longmix.estimation.latent;

import java.util.function.DoubleUnaryOperator;
import org.longmix.estimation.numeric.Vectors;

/**
 * The trapezoid rule under a normal density, whose error falls exponentially with the step. Unlike Gauss and Hermite's
 * it can follow an integrand that is much sharper than the density.
 */
record NormalGrid(double[] places, double[] weights) {
    /** A step at which a logistic function is integrated to twelve digits. */
    static final double SMOOTH = 0.7;

    private static final double REACH = 8;
    private static final int MOST_ASIDE = 1000;

    static NormalGrid of(double variance, double step) {
        double deviation = Math.sqrt(variance);
        if (!(deviation > 1e-9)) {
            return new NormalGrid(new double[1], new double[] {1});
        }
        int aside = (int) Math.min(MOST_ASIDE, Math.ceil(REACH * Math.max(1.5, deviation / step)));
        double[] places = new double[2 * aside + 1];
        double[] weights = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            double z = REACH * (k - aside) / aside;
            places[k] = deviation * z;
            weights[k] = Math.exp(-z * z / 2);
        }
        Vectors.scale(weights, 1 / Vectors.sum(weights));
        return new NormalGrid(places, weights);
    }

    double average(double centre, DoubleUnaryOperator function) {
        double sum = 0;
        for (int k = 0; k < places.length; k++) {
            sum += weights[k] * function.applyAsDouble(centre + places[k]);
        }
        return sum;
    }
}
