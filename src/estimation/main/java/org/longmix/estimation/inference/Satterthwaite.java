package org.longmix.estimation.inference;

import java.util.Map;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.Uncertainty;

/** Matches a scaled chi-square to each estimated variance, whose own variance comes from the observed information. */
record Satterthwaite(LinearEstimates parameters) implements DfApproximation {
    private static final double NO_LIMIT = 1e6;

    @Override
    public Matrix covariance() {
        return parameters.standard().covariance();
    }

    @Override
    public double df(double[] contrast) {
        Uncertainty uncertainty = parameters.uncertainty();
        double[] gradient = new double[uncertainty.covarianceDerivatives().size()];
        for (int k = 0; k < gradient.length; k++) {
            gradient[k] = uncertainty.covarianceDerivatives().get(k).quadratic(contrast);
        }
        double variance = covariance().quadratic(contrast);
        double df = 2 * variance * variance / uncertainty.covariance().quadratic(gradient);
        if (!parameters.specification().family().isGeneralized()) {
            return df;
        }
        // Without a σ² to estimate, a comparison within subjects may depend on no variance at all, but for rounding.
        // And two subjects give 1, however little their responses tell of the variance.
        return df > NO_LIMIT ? Double.POSITIVE_INFINITY : Math.max(1, df);
    }

    /** Fai and Cornelius: F is a mean of independent squared t, and gets the degrees of freedom that match its mean. */
    @Override
    public JointTest test(Matrix contrasts, double wald) {
        int count = contrasts.rows();
        Matrix independent = Spectrum.of(contrasts.times(covariance()).timesTranspose(contrasts))
                .vectors()
                .times(contrasts);
        double least = Double.POSITIVE_INFINITY;
        double excess = 0;
        for (int i = 0; i < count; i++) {
            double df = df(independent.row(i));
            least = Math.min(least, df);
            excess += 1 / (df - 2);
        }
        // With two degrees of freedom or fewer a squared t has no mean.
        return new JointTest(count, least > 2 ? 2 + count / excess : least, wald);
    }

    @Override
    public Map<String, Matrix> matrices() {
        return Map.of();
    }
}
