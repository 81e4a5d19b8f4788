package org.longmix.estimation.validation.growth;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Eigenvalues, largest first, and their unit eigenvectors. */
record Spectrum(double[] values, double[][] vectors) {
    /** Overwrites the symmetric matrix. */
    static Spectrum of(double[][] matrix) {
        // The library's tests for zero are absolute, so the matrix is brought to unit size.
        double trace = Vectors.trace(matrix);
        double scale = trace > 0 ? trace : 1;
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] = Vectors.scaled(1 / scale, matrix[i]);
        }
        var eigen = new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
        double[][] vectors = new double[matrix.length][];
        Arrays.setAll(vectors, j -> eigen.getEigenvector(j).toArray());
        return new Spectrum(Vectors.scaled(scale, eigen.getRealEigenvalues()), vectors);
    }

    /** Whether the first {@code count} eigenvalues rise above rounding error. If not, their vectors are arbitrary. */
    boolean hasRank(int count) {
        return values[count - 1] > 1e-14 * values[0];
    }

    double[][] leading(int count) {
        return Arrays.copyOf(vectors, count);
    }
}
