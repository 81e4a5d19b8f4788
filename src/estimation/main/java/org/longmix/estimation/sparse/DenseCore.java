package org.longmix.estimation.sparse;

import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.numeric.Vectors;

/**
 * The factor and inverse of the dense core, in panels of columns. Nearly all the work is in adding four columns to
 * another, while those four stay in the fastest cache. Each column is one task's, so no sum depends on the threads.
 */
final class DenseCore {
    private static final int PANEL = 32;
    private static final int TARGETS = 16;

    /** Below this length, a panel is done before another thread has woken. */
    private static final int SHARED = 160;

    private DenseCore() {}

    /** Replaces the columns of an upper triangle by those of U. */
    static void factor(double[][] columns) {
        for (int end = columns.length; end > 0; end -= PANEL) {
            int top = end;
            int first = Math.max(0, end - PANEL);
            for (int j = end - 1; j >= first; j--) {
                subtract(columns, j, j + 1, j + 1, end);
                double pivot = Math.sqrt(columns[j][j]);
                Vectors.scale(columns[j], 1 / pivot);
                columns[j][j] = pivot;
            }
            if (first < SHARED) {
                subtract(columns, 0, first, first, end);
            } else {
                Parallel.forEach((first + TARGETS - 1) / TARGETS, task -> {
                    int to = first - task * TARGETS;
                    subtract(columns, Math.max(0, to - TARGETS), to, first, top);
                });
            }
        }
    }

    /** Takes from some columns what finished ones account for. */
    private static void subtract(double[][] columns, int from, int to, int firstSource, int endOfSources) {
        int k = firstSource;
        for (; k + 4 <= endOfSources; k += 4) {
            double[] a = columns[k];
            double[] b = columns[k + 1];
            double[] c = columns[k + 2];
            double[] d = columns[k + 3];
            for (int j = from; j < to; j++) {
                subtractFour(columns[j], j + 1, a[j], a, b[j], b, c[j], c, d[j], d);
            }
        }
        for (; k < endOfSources; k++) {
            for (int j = from; j < to; j++) {
                Vectors.addScaled(columns[j], -columns[k][j], columns[k]);
            }
        }
    }

    /** (U U')⁻¹, with both triangles, by the recurrence of {@link Takahashi}. */
    static double[][] inverse(double[][] factor) {
        int size = factor.length;
        double[][] inverse = new double[size][size];
        for (int start = 0; start < size; start += PANEL) {
            int first = start;
            int end = Math.min(size, start + PANEL);
            if (first < SHARED) {
                subtractEarlier(inverse, factor, first, end, 0, first, first);
            } else {
                Parallel.forEach((end - first + TARGETS - 1) / TARGETS, task -> {
                    int from = first + task * TARGETS;
                    subtractEarlier(inverse, factor, from, Math.min(end, from + TARGETS), 0, first, first);
                });
            }
            for (int j = first; j < end; j++) {
                finish(inverse, factor, j, first);
            }
            for (int i = 0; i < first; i++) {
                for (int j = first; j < end; j++) {
                    inverse[i][j] = inverse[j][i];
                }
            }
        }
        return inverse;
    }

    /** Adds the terms of a column's own panel. */
    private static void finish(double[][] inverse, double[][] factor, int j, int first) {
        double[] column = inverse[j];
        double[] u = factor[j];
        double reciprocal = 1 / u[j];
        subtractEarlier(inverse, factor, j, j + 1, first, j, first);
        Vectors.scale(column, reciprocal);
        for (int i = first; i < j; i++) {
            column[i] = -reciprocal * Vectors.dot(inverse[i], u, 0, j);
            inverse[i][j] = column[i];
        }
        column[j] = reciprocal * (reciprocal - Vectors.dot(column, u, 0, j));
    }

    private static void subtractEarlier(
            double[][] inverse, double[][] factor, int from, int to, int firstSource, int endOfSources, int length) {
        int k = firstSource;
        for (; k + 4 <= endOfSources; k += 4) {
            double[] a = inverse[k];
            double[] b = inverse[k + 1];
            double[] c = inverse[k + 2];
            double[] d = inverse[k + 3];
            for (int j = from; j < to; j++) {
                double[] u = factor[j];
                subtractFour(inverse[j], length, u[k], a, u[k + 1], b, u[k + 2], c, u[k + 3], d);
            }
        }
        for (; k < endOfSources; k++) {
            for (int j = from; j < to; j++) {
                Vectors.addScaled(inverse[j], -factor[j][k], inverse[k], 0, length);
            }
        }
    }

    private static void subtractFour(
            double[] target,
            int length,
            double wa,
            double[] a,
            double wb,
            double[] b,
            double wc,
            double[] c,
            double wd,
            double[] d) {
        for (int i = 0; i < length; i++) {
            target[i] -= (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
        }
    }
}
