package org.longmix.estimation.solution;

import org.longmix.estimation.numeric.Matrix;

/**
 * What the fitted rows say of one unit's effects, in a generalized or crossed model. All is in standard units, σ included.
 *
 * @param mode the most likely effects
 * @param covariance theirs, if the coefficients were known
 * @param byCoefficients the derivative of the mode by the coefficients, with a row for each effect
 */
public record UnitEffect(int group, double[] mode, Matrix covariance, Matrix byCoefficients) {
    /** With the uncertainty of the coefficients. */
    public Matrix errorCovariance(Matrix ofCoefficients) {
        return covariance.plus(1, byCoefficients.times(ofCoefficients).timesTranspose(byCoefficients));
    }
}
