package org.longmix.estimation.sparse;

import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.numeric.Vectors;

/**
 * The upper triangular U with U U' = A. Elimination runs from the last column to the first, so that the columns of the
 * dense core all start at row 0: the JIT compiler vectorises only loops whose arrays share an index. A matrix that is not
 * positive definite gives NaN, not an exception.
 */
public final class SparseCholesky {
    private static final int COLUMNS_IN_A_TASK = 64;

    final Pattern pattern;
    final double[] diagonal;

    /** Those of {@link Fill}. */
    final double[] cells;

    /** Each column down to its diagonal. */
    final double[][] core;

    private final Fill fill;

    SparseCholesky(Pattern pattern, double[] matrix) {
        this.pattern = pattern;
        fill = pattern.fill;
        diagonal = new double[pattern.size()];
        cells = new double[fill.rows.length];
        core = new double[fill.core][];
        double[] work = new double[pattern.size()];
        for (int column = pattern.size() - 1; column >= core.length; column--) {
            reduce(column, matrix, work);
            diagonal[column] = Math.sqrt(work[column]);
            work[column] = 0;
            double reciprocal = 1 / diagonal[column];
            for (int cell = fill.ends[column + 1]; cell < fill.ends[column]; cell++) {
                cells[cell] = work[fill.rows[cell]] * reciprocal;
                work[fill.rows[cell]] = 0;
            }
        }
        Parallel.forEach((core.length + COLUMNS_IN_A_TASK - 1) / COLUMNS_IN_A_TASK, task -> {
            int end = Math.min(core.length, (task + 1) * COLUMNS_IN_A_TASK);
            for (int column = task * COLUMNS_IN_A_TASK; column < end; column++) {
                core[column] = new double[column + 1];
                reduce(column, matrix, core[column]);
            }
        });
        DenseCore.factor(core);
        for (int column = 0; column < core.length; column++) {
            diagonal[column] = core[column][column];
        }
    }

    /** A's column, less what the later sparse columns account for. */
    private void reduce(int column, double[] matrix, double[] target) {
        for (int cell = pattern.starts[column]; cell < pattern.starts[column + 1]; cell++) {
            target[pattern.rows[cell]] = matrix[cell];
        }
        int[] rows = fill.rows;
        for (int entry = fill.rowStarts[column]; entry < fill.rowStarts[column + 1]; entry++) {
            int last = fill.rowCells[entry];
            double factor = cells[last];
            for (int cell = fill.ends[fill.rowColumns[entry] + 1]; cell <= last; cell++) {
                target[rows[cell]] -= factor * cells[cell];
            }
        }
    }

    public double logDeterminant() {
        return 2 * Vectors.sumOfLogs(diagonal);
    }

    /** U⁻¹b, whose squares sum to b'A⁻¹b */
    public double[] whiten(double[] b) {
        double[] x = b.clone();
        for (int column = x.length - 1; column >= core.length; column--) {
            double value = x[column] / diagonal[column];
            x[column] = value;
            for (int cell = fill.ends[column + 1]; cell < fill.ends[column]; cell++) {
                x[fill.rows[cell]] -= value * cells[cell];
            }
        }
        for (int column = core.length - 1; column >= 0; column--) {
            x[column] /= diagonal[column];
            Vectors.addScaled(x, -x[column], core[column], 0, column);
        }
        return x;
    }

    /** A⁻¹b */
    public double[] solve(double[] b) {
        double[] x = whiten(b);
        for (int column = 0; column < core.length; column++) {
            x[column] = (x[column] - Vectors.dot(core[column], x, 0, column)) / diagonal[column];
        }
        for (int column = core.length; column < x.length; column++) {
            double value = x[column];
            for (int cell = fill.ends[column + 1]; cell < fill.ends[column]; cell++) {
                value -= cells[cell] * x[fill.rows[cell]];
            }
            x[column] = value / diagonal[column];
        }
        return x;
    }

    /** It takes about twice as long as the factorisation. */
    public SelectedInverse inverse() {
        return new SelectedInverse(pattern, new Takahashi(this).onTheMatrix());
    }
}
