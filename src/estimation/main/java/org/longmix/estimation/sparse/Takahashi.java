package org.longmix.estimation.sparse;

import java.util.Arrays;

/**
 * S = A⁻¹ on the factor's pattern. Above the diagonal, column j of S is -S u / d for the factor's column u with diagonal
 * d, which reads only earlier columns, and only where the factor has cells.
 */
final class Takahashi {
    /** A column that is so many times longer than the cells wanted of it is searched, not walked. */
    private static final int SEARCHED = 16;

    private final SparseCholesky factor;
    private final Fill fill;
    private final double[][] core;
    private final double[] diagonal;
    private final double[] cells;

    Takahashi(SparseCholesky factor) {
        this.factor = factor;
        fill = factor.pattern.fill;
        core = DenseCore.inverse(factor.core);
        diagonal = new double[factor.diagonal.length];
        cells = new double[factor.cells.length];
        for (int column = core.length; column < diagonal.length; column++) {
            invert(column);
        }
    }

    private void invert(int column) {
        int from = fill.ends[column + 1];
        int to = fill.ends[column];
        for (int cell = from; cell < to; cell++) {
            if (fill.rows[cell] < core.length) {
                addCoreColumn(from, cell);
            } else {
                addSparseColumn(from, cell);
            }
        }
        double reciprocal = 1 / factor.diagonal[column];
        double own = reciprocal;
        for (int cell = from; cell < to; cell++) {
            cells[cell] *= -reciprocal;
            own -= cells[cell] * factor.cells[cell];
        }
        diagonal[column] = own * reciprocal;
    }

    /** Adds to S u the terms that pair one cell of u with itself and with those above it. */
    private void addCoreColumn(int from, int cell) {
        int[] rows = fill.rows;
        double[] u = factor.cells;
        double[] source = core[rows[cell]];
        double weight = u[cell];
        double sum = source[rows[cell]] * weight;
        for (int above = from; above < cell; above++) {
            double value = source[rows[above]];
            sum += value * u[above];
            cells[above] += value * weight;
        }
        cells[cell] = sum;
    }

    private void addSparseColumn(int from, int cell) {
        int[] rows = fill.rows;
        double[] u = factor.cells;
        int at = fill.ends[rows[cell] + 1];
        int end = fill.ends[rows[cell]];
        boolean searched = end - at > SEARCHED * (cell - from);
        double weight = u[cell];
        double sum = diagonal[rows[cell]] * weight;
        for (int above = from; above < cell; above++, at++) {
            int row = rows[above];
            if (searched) {
                at = Arrays.binarySearch(rows, at, end, row);
            }
            while (rows[at] < row) {
                at++;
            }
            sum += cells[at] * u[above];
            cells[above] += cells[at] * weight;
        }
        cells[cell] = sum;
    }

    /** The cells that A has itself. */
    double[] onTheMatrix() {
        Pattern pattern = factor.pattern;
        double[] selected = new double[pattern.rows.length];
        double[] work = new double[diagonal.length];
        for (int column = 0; column < diagonal.length; column++) {
            if (column >= core.length) {
                work[column] = diagonal[column];
                for (int cell = fill.ends[column + 1]; cell < fill.ends[column]; cell++) {
                    work[fill.rows[cell]] = cells[cell];
                }
            }
            double[] source = column < core.length ? core[column] : work;
            for (int cell = pattern.starts[column]; cell < pattern.starts[column + 1]; cell++) {
                selected[cell] = source[pattern.rows[cell]];
            }
        }
        return selected;
    }
}
