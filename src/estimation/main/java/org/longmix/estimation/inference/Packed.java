package org.longmix.estimation.inference;

import org.longmix.estimation.numeric.Matrix;

/** Symmetric matrices as their lower triangles, row by row. */
final class Packed {
    private Packed() {}

    static int length(int size) {
        return size * (size + 1) / 2;
    }

    static double[] of(Matrix symmetric) {
        double[] packed = new double[length(symmetric.rows())];
        for (int i = 0; i < symmetric.rows(); i++) {
            System.arraycopy(symmetric.cells(), i * symmetric.columns(), packed, length(i), i + 1);
        }
        return packed;
    }

    /** The sums of tr(L A L')² and of tr((L A L')²) over the packed matrices A that are the rows of a matrix. */
    record Traces(double squared, double ofSquare) {}

    static Traces traces(Matrix packedRows, Matrix contrasts) {
        int size = contrasts.columns();
        Matrix symmetric = new Matrix(size, size);
        double squared = 0;
        double ofSquare = 0;
        for (int row = 0; row < packedRows.rows(); row++) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    symmetric.setSymmetric(i, j, packedRows.get(row, length(i) + j));
                }
            }
            Matrix projected = contrasts.times(symmetric).timesTranspose(contrasts);
            squared += projected.trace() * projected.trace();
            ofSquare += projected.dot(projected);
        }
        return new Traces(squared, ofSquare);
    }
}
