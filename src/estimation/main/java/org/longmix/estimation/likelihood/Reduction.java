package org.longmix.estimation.likelihood;

import java.util.Arrays;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.numeric.Matrix;

/**
 * Some innermost units, each rotated to triangular form (Lindstrom and Bates, section 4).
 *
 * @param triangle [R11 R12] of the paper, q x (q + r), each cell an array across the units. Zeros pad the arrays to one of a few
 *     lengths, so that a {@link Workspace} fits many; a unit of zeros adds nothing to any sum.
 * @param pooled the Gram matrix of what Z leaves of the other columns, R22'R22, which no parameter changes
 */
record Reduction(double[][][] triangle, Matrix pooled) {
    private static final int PADDING = 8;

    /** Few enough for all their columns to stay in the fastest cache. */
    private static final int ROWS_AT_ONCE = 400;

    static Reduction of(Design design, int level, int[] units) {
        int q = design.coding().levels().get(level).size();
        int width = design.columns().length;
        int lanes = (units.length + PADDING - 1) / PADDING * PADDING;
        Reduction reduction = new Reduction(new double[q][width][], new Matrix(width - q, width - q));
        // One allocation of three dimensions would leave the compiled code for the runtime.
        for (double[][] row : reduction.triangle) {
            Arrays.setAll(row, column -> new double[lanes]);
        }
        Workspace workspace = Workspace.of(q, width, lanes);
        int[] starts = design.layout().starts(level);
        for (int first = 0, end; first < units.length; first = end) {
            end = first + 1;
            while (end < units.length
                    && units[end] == units[end - 1] + 1
                    && starts[units[end]] - starts[units[first]] < ROWS_AT_ONCE) {
                end++;
            }
            int from = starts[units[first]];
            int rows = starts[units[end - 1] + 1] - from;
            double[][] work = workspace.rows(rows);
            for (int j = 0; j < width; j++) {
                System.arraycopy(design.columns()[j], from, work[j], 0, rows);
            }
            for (int lane = first; lane < end; lane++) {
                reduction.rotate(work, starts[units[lane]] - from, starts[units[lane] + 1] - from, lane);
            }
            reduction.pooled.addGram(1, work, q, rows);
        }
        return reduction;
    }

    /** Modified Gram-Schmidt on one unit's rows. One with fewer rows than effects runs out of directions, and keeps a row of zeros. */
    private void rotate(double[][] work, int from, int to, int lane) {
        for (int a = 0; a < triangle.length; a++) {
            double square = 0;
            for (int i = from; i < to; i++) {
                square += work[a][i] * work[a][i];
            }
            if (square >= 1e-26) {
                triangle[a][a][lane] = Math.sqrt(square);
                for (int j = a + 1; j < work.length; j += 4) {
                    project(work, a, j, from, to, lane);
                }
            }
        }
    }

    /** Takes column a out of four columns at once, as a unit's loops are short. Past the last column, that one stands in. */
    private void project(double[][] work, int a, int j, int from, int to, int lane) {
        int last = work.length - 1;
        double[] z = work[a];
        double[] w0 = work[j];
        double[] w1 = work[Math.min(j + 1, last)];
        double[] w2 = work[Math.min(j + 2, last)];
        double[] w3 = work[Math.min(j + 3, last)];
        double p0 = 0;
        double p1 = 0;
        double p2 = 0;
        double p3 = 0;
        for (int i = from; i < to; i++) {
            p0 += z[i] * w0[i];
            p1 += z[i] * w1[i];
            p2 += z[i] * w2[i];
            p3 += z[i] * w3[i];
        }
        double reciprocal = 1 / triangle[a][a][lane];
        triangle[a][j][lane] = p0 * reciprocal;
        triangle[a][Math.min(j + 1, last)][lane] = p1 * reciprocal;
        triangle[a][Math.min(j + 2, last)][lane] = p2 * reciprocal;
        triangle[a][Math.min(j + 3, last)][lane] = p3 * reciprocal;
        for (int i = from; i < to; i++) {
            double scaled = z[i] * reciprocal * reciprocal;
            // All four are read before any is written, so a column that stands in twice changes once.
            double r0 = w0[i] - p0 * scaled;
            double r1 = w1[i] - p1 * scaled;
            double r2 = w2[i] - p2 * scaled;
            double r3 = w3[i] - p3 * scaled;
            w0[i] = r0;
            w1[i] = r1;
            w2[i] = r2;
            w3[i] = r3;
        }
    }
}
