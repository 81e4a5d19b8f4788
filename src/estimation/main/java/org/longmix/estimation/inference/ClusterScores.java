package org.longmix.estimation.inference;

import java.util.Arrays;
import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.covariance.Marginal;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Text;

/**
 * Each cluster's contribution Φ X'V⁻¹A e to the error of the coefficients, where the symmetric A stretches the residuals
 * e so that under the model they have the covariance V of the errors: A (V - X Φ X') A = V.
 */
final class ClusterScores {
    /** Below this share of the variance left to the residuals, a cluster alone determines a coefficient. */
    private static final double NO_RESIDUAL = 1e-10;

    private final Design design;
    private final Covariances covariances;
    private final double sigma;
    /** (-β, 1), which turns [X y] into the residuals. */
    private final double[] toResiduals;
    /** The lower triangular root of Φ / σ². */
    private final Matrix root;

    /**
     * @param covariance of the value, under the model
     * @param link F, such that two clusters' values have the covariance -F_i'F_j
     */
    record Score(double[] value, Matrix covariance, Matrix link) {}

    ClusterScores(Fit fit) {
        design = fit.design();
        covariances = fit.evaluation().covariances();
        sigma = Math.sqrt(fit.parameters().standard().variance());
        double[] coefficients = fit.parameters().standard().coefficients();
        toResiduals = Arrays.copyOf(coefficients, coefficients.length + 1);
        Vectors.scale(toResiduals, -1);
        toResiduals[coefficients.length] = 1;
        root = Cholesky.root(fit.evaluation().inverseInformation());
        if (fit.clusterCount() < 2) {
            throw new InputException("Robust standard errors need at least two subjects. Use Satterthwaite's method.");
        }
    }

    Score of(int cluster) {
        int[] rows = design.layout().rowsOf(new int[] {cluster});
        int n = rows.length;
        int p = root.rows();
        if (n > Limits.DENSE_ROWS) {
            throw new InputException("The cluster " + Text.quote(design.layout().label(0, cluster)) + " has " + n
                    + " rows; the limit for robust standard errors is " + Limits.DENSE_ROWS
                    + ". Use Satterthwaite's degrees of freedom, which have no such limit.");
        }
        Matrix v = Marginal.covariance(design, covariances, rows);
        Matrix data = design.block(rows).block(0, design.firstColumn(-1), n, p + 1);
        // A depends on the scale of the rows, and is defined on the user's.
        for (int i = 0; i < n; i++) {
            double weight = design.rootWeights()[rows[i]];
            for (int j = 0; j < n; j++) {
                v.set(i, j, v.get(i, j) / (weight * design.rootWeights()[rows[j]]));
            }
            for (int j = 0; j <= p; j++) {
                data.set(i, j, data.get(i, j) / weight);
            }
        }
        // With V = L L', whiten the rows by L and the coefficients by the root of Φ.
        Cholesky factor = Cholesky.of(v);
        Matrix white = factor.whiten(data);
        Matrix x = white.block(0, 0, n, p).times(root);
        Matrix stretched = stretch(factor.lower(), x).timesTranspose(root);
        Matrix link = x.transposeTimes(stretched).times(sigma);
        Matrix covariance = stretched.transposeTimes(stretched).times(sigma * sigma);
        covariance.addCrossProduct(-1, link, link);
        return new Score(
                Matrix.column(white.times(toResiduals))
                        .transposeTimes(stretched)
                        .cells(),
                covariance,
                link);
    }

    /** L'A L'⁻¹ x = G (G (I - x x') G)^(-1/2) x, where G = L'L. */
    private static Matrix stretch(Matrix lower, Matrix x) {
        Matrix gram = lower.transposeTimes(lower);
        Matrix spread = gram.times(x);
        Spectrum spectrum = Spectrum.of(gram.times(gram).plus(-1, spread.timesTranspose(spread)));
        Matrix back = spectrum.vectors().times(gram);
        Matrix along = spectrum.vectors().times(x);
        for (int k = 0; k < along.rows(); k++) {
            double value = spectrum.values()[k];
            double whole = Vectors.dot(back.row(k), back.row(k));
            double weight = value > NO_RESIDUAL * whole ? 1 / Math.sqrt(value) : 0;
            for (int j = 0; j < along.columns(); j++) {
                along.set(k, j, weight * along.get(k, j));
            }
        }
        return back.transposeTimes(along);
    }
}
