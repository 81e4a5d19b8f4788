package org.longmix.estimation.crossed;

import java.util.Arrays;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;

/** The textbook's formulas on the whole of V, in standard units, at θ followed by log σ². */
final class DenseCrossed {
    final Matrix x;
    final Cholesky v;
    final Matrix covariance;
    final double[] coefficients;
    final double[] residuals;

    private final LatentRows rows;
    private final Factors factors;
    private final double variance;

    DenseCrossed(LatentRows rows, ParameterSpace space, double[] parameters) {
        this.rows = rows;
        factors = Factors.of(space, parameters);
        variance = Math.exp(parameters[space.size()]);
        Matrix whole = Matrix.identity(rows.count()).times(variance);
        for (int level = 0; level < rows.levels(); level++) {
            Matrix z = Matrix.of(rows.random(level)).transpose();
            int[] units = rows.units(level).ofRow();
            for (int i = 0; i < units.length; i++) {
                double[] own = effectCovariance(level, units[i]).times(z.row(i));
                for (int j = 0; j < units.length; j++) {
                    whole.add(i, j, units[i] == units[j] ? Vectors.dot(own, z.row(j)) : 0);
                }
            }
        }
        v = Cholesky.of(whole);
        x = Matrix.of(rows.fixed()).transpose();
        Matrix whitened = v.whiten(x);
        covariance = Cholesky.of(whitened.transposeTimes(whitened)).inverse();
        coefficients = covariance.times(x.transpose().times(v.solve(rows.response())));
        residuals = Vectors.moved(rows.response(), -1, x.times(coefficients));
    }

    Matrix effectCovariance(int level, int unit) {
        Matrix factor = factors.get(level, rows.group(level, unit));
        return factor.timesTranspose(factor).times(variance);
    }

    /** Cov(y, b) for one unit's effects. */
    Matrix withEffects(int level, int unit) {
        int[] units = rows.units(level).ofRow();
        Matrix z = Matrix.of(rows.random(level));
        Arrays.setAll(z.cells(), cell -> units[cell % units.length] == unit ? z.cells()[cell] : 0);
        return z.transposeTimes(effectCovariance(level, unit));
    }

    double deviance(boolean restricted) {
        return v.logDeterminant()
                + Vectors.dot(residuals, v.solve(residuals))
                - (restricted ? Cholesky.of(covariance).logDeterminant() : 0);
    }
}
