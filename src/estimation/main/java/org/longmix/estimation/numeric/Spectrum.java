package org.longmix.estimation.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix.
 *
 * @param values largest first
 * @param vectors one in each row
 */
public record Spectrum(double[] values, Matrix vectors) {
    public static Spectrum of(Matrix symmetric) {
        int n = symmetric.rows();
        double scale = Vectors.largestMagnitude(symmetric.cells());
        if (n <= 1 || scale == 0) {
            return new Spectrum(Arrays.copyOf(symmetric.cells(), n), Matrix.identity(n));
        }
        // Commons Math takes its slower, complex path for any asymmetry in the last bits.
        Matrix exact = symmetric.plus(1, symmetric.transpose()).times(0.5 / scale);
        try {
            return shifted(exact, 0, scale);
        } catch (MaxCountExceededException manyZeros) {
            // Its test of convergence is relative, which a cluster of zero eigenvalues never meets. None is zero after
            // this shift.
            return shifted(exact, n + 1, scale);
        }
    }

    private static Spectrum shifted(Matrix matrix, double shift, double scale) {
        double[][] cells = matrix.plus(shift, Matrix.identity(matrix.rows())).toArray();
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(cells, false));
        return new Spectrum(
                Arrays.stream(eigen.getRealEigenvalues())
                        .map(value -> (value - shift) * scale)
                        .toArray(),
                Matrix.of(eigen.getVT().getData()));
    }

    public double largest() {
        return values[0];
    }

    public double smallest() {
        return values[values.length - 1];
    }

    public double[] smallestVector() {
        return vectors.row(values.length - 1);
    }

    /** The matrix with the same eigenvectors and changed eigenvalues. */
    public Matrix map(DoubleUnaryOperator change) {
        Matrix matrix = new Matrix(values.length, values.length);
        for (int i = 0; i < values.length; i++) {
            matrix.addOuter(change.applyAsDouble(values[i]), vectors.row(i), vectors.row(i));
        }
        return matrix;
    }

    /** The inverse on the directions whose eigenvalues are clearly positive. */
    public Matrix pseudoInverse() {
        return map(value -> value > 0 && value > 1e-10 * largest() ? 1 / value : 0);
    }
}
