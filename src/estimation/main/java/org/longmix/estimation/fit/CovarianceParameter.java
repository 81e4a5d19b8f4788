package org.longmix.estimation.fit;

import org.longmix.estimation.covariance.Reported;
import org.longmix.estimation.numeric.Matrix;

/** A variance, covariance or correlation in the user's units. */
public final class CovarianceParameter {
    private final Reported reported;
    private final double standardError;

    CovarianceParameter(Reported reported, Matrix covariance) {
        this.reported = reported;
        double variance = covariance.quadratic(reported.value().gradient(covariance.rows()));
        standardError = variance > 0 ? Math.sqrt(variance) : Double.NaN;
    }

    /** The subject column of a random effect, or {@code Residual}. */
    public String level() {
        return reported.level();
    }

    /** Empty unless the parameter differs by group. */
    public String group() {
        return reported.group();
    }

    public String name() {
        return reported.name();
    }

    public double estimate() {
        return reported.value().value();
    }

    /** By the delta method; NaN for a variance of zero. */
    public double standardError() {
        return standardError;
    }

    /** A confidence limit, this many standard errors away on a scale that keeps it in the parameter's range. */
    public double limit(double standardErrors) {
        double limit = reported.range().shifted(estimate(), standardError, standardErrors);
        return Double.isFinite(limit) ? limit : Double.NaN;
    }
}
