package org.longmix.estimation.predict;

import org.jspecify.annotations.Nullable;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.numeric.Matrix;

/**
 * One value of all parameters, in standard units: the fitted one, or a draw near it.
 *
 * @param variance σ²
 * @param covariance of the fitted coefficients
 * @param change how that covariance differs at a draw, to first order
 */
record Estimates(
        Covariances covariances,
        double variance,
        double[] coefficients,
        Matrix covariance,
        @Nullable Matrix change) {
    static Estimates of(ModelParameters parameters) {
        ModelParameters.Standard standard = parameters.standard();
        return new Estimates(
                standard.covariances(), standard.variance(), standard.coefficients(), standard.covariance(), null);
    }

    /** The variance of x'β. It changes on the log scale, so no draw makes it negative. */
    double varianceOf(double[] x) {
        double fitted = Math.max(0, covariance.quadratic(x));
        return change == null || fitted == 0 ? fitted : fitted * Math.exp(change.quadratic(x) / fitted);
    }
}
