package org.longmix.estimation.likelihood;

import org.longmix.estimation.numeric.Matrix;

/**
 * Integrates one unit's effects out of a Gram matrix G whose first columns are their Z. It never inverts D, so a zero
 * variance needs no special case.
 *
 * @param shrinkage E = (I + D Gzz)⁻¹
 * @param spread K = E D, the variance of the effects given the data, the outer effects and β
 * @param gain K Gzr, how the effects' estimate depends on each remaining column
 * @param logDeterminant log|I + D Gzz|
 */
public record Elimination(Matrix shrinkage, Matrix spread, Matrix gain, double logDeterminant) {
    /** @param gram G, or just its rows for Z */
    public static Elimination of(Matrix d, Matrix gram) {
        int q = d.rows();
        Matrix shrinkage = d.times(gram.block(0, 0, q, q));
        shrinkage.addToDiagonal(1);
        double logDeterminant = invert(shrinkage);
        Matrix spread = shrinkage.times(d);
        return new Elimination(
                shrinkage, spread, spread.times(gram.block(0, q, q, gram.columns() - q)), logDeterminant);
    }

    /** Adds the Gram matrix of the remaining columns, Grr - Grz K Gzr. */
    public void addRemainder(Matrix gram, Matrix target) {
        int q = gain.rows();
        int r = gain.columns();
        for (int i = 0; i < r; i++) {
            for (int j = 0; j <= i; j++) {
                double cell = gram.get(q + i, q + j);
                for (int a = 0; a < q; a++) {
                    cell -= gram.get(a, q + i) * gain.get(a, j);
                }
                target.addSymmetric(i, j, cell);
            }
        }
    }

    /** Gauss-Jordan in place, with row pivoting as the matrix is not symmetric. Returns the log-determinant. */
    private static double invert(Matrix a) {
        int n = a.rows();
        int[] swaps = new int[n];
        double logDeterminant = 0;
        for (int k = 0; k < n; k++) {
            swaps[k] = k;
            for (int i = k + 1; i < n; i++) {
                swaps[k] = Math.abs(a.get(i, k)) > Math.abs(a.get(swaps[k], k)) ? i : swaps[k];
            }
            swap(a.cells(), k * n, swaps[k] * n, 1, n);
            double pivot = a.get(k, k);
            logDeterminant += Math.log(Math.abs(pivot));
            a.set(k, k, 1);
            for (int j = 0; j < n; j++) {
                a.set(k, j, a.get(k, j) / pivot);
            }
            for (int i = 0; i < n; i++) {
                if (i != k) {
                    double factor = a.get(i, k);
                    a.set(i, k, 0);
                    for (int j = 0; j < n; j++) {
                        a.add(i, j, -factor * a.get(k, j));
                    }
                }
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            swap(a.cells(), k, swaps[k], n, n);
        }
        return logDeterminant;
    }

    private static void swap(double[] cells, int first, int second, int stride, int count) {
        for (int i = 0; first != second && i < count; i++) {
            double kept = cells[first + i * stride];
            cells[first + i * stride] = cells[second + i * stride];
            cells[second + i * stride] = kept;
        }
    }
}
