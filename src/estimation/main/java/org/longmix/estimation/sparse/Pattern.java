package org.longmix.estimation.sparse;

import java.util.Arrays;
import java.util.List;

/**
 * Where A = I + V'WV and its factor have cells, for a V whose every row has values in one unit's columns of each
 * grouping. Those are the row's <i>slots</i>, numbered through the groupings in order, and V is given as one array of
 * rows for each slot. The pattern is worked out once, and any thread may use it.
 */
public final class Pattern {
    /** The most units beside those of the largest grouping and of those that it nests in. */
    public static final int LINKED_UNITS = 20_000;

    /** The most columns in the dense core. */
    public static final int CORE = 4_000;

    /** The most multiplications in the sparse columns of one factorisation. */
    static final double SPARSE_PRODUCTS = 2e9;

    /** The most cells in the sparse columns. */
    static final int SPARSE_CELLS = 20_000_000;

    private final int size;
    private final int[][] firstColumns;
    private final int[][] columnOfRow;

    /** For each pair of slots and each row, the cell of A. */
    private final int[][] cellOfRow;

    /** A's upper triangle by columns, each with its diagonal first. */
    final int[] starts;

    final int[] rows;
    final Fill fill;

    public Pattern(List<Grouping> groupings) throws TooMuchFill {
        Ordering ordering = new Ordering(groupings);
        size = ordering.columns();
        firstColumns = ordering.firstColumns();
        int slots = groupings.stream().mapToInt(Grouping::size).sum();
        int count = groupings.get(0).unitOfRow().length;
        columnOfRow = new int[slots][count];
        int[] slotOf = new int[size];
        int[] unitOf = new int[size];
        Grouping.Members[] members = new Grouping.Members[slots];
        for (int g = 0, slot = 0; g < groupings.size(); g++) {
            Grouping grouping = groupings.get(g);
            Arrays.fill(members, slot, slot + grouping.size(), grouping.members());
            for (int effect = 0; effect < grouping.size(); effect++, slot++) {
                for (int row = 0; row < count; row++) {
                    columnOfRow[slot][row] = firstColumns[g][grouping.unitOfRow()[row]] + effect;
                }
                for (int unit = 0; unit < grouping.units(); unit++) {
                    slotOf[firstColumns[g][unit] + effect] = slot;
                    unitOf[firstColumns[g][unit] + effect] = unit;
                }
            }
        }
        cellOfRow = new int[slots * (slots + 1) / 2][count];
        starts = new int[size + 1];
        rows = numberCells(slotOf, unitOf, members);
        fill = new Fill(starts, rows, ordering);
    }

    private int[] numberCells(int[] slotOf, int[] unitOf, Grouping.Members[] members) {
        int[] found = new int[2 * size];
        int[] cellAt = new int[size];
        Arrays.fill(cellAt, -1);
        int cells = 0;
        for (int column = 0; column < size; column++) {
            if (cells + column >= found.length) {
                found = Arrays.copyOf(found, 2 * found.length);
            }
            cellAt[column] = cells;
            found[cells++] = column;
            Grouping.Members own = members[slotOf[column]];
            for (int slot = 0; slot < columnOfRow.length; slot++) {
                int[] cellsOfPair = cellOfRow[pair(slotOf[column], slot)];
                for (int i = own.starts()[unitOf[column]]; i < own.starts()[unitOf[column] + 1]; i++) {
                    int row = own.rows()[i];
                    int other = columnOfRow[slot][row];
                    if (other <= column) {
                        if (cellAt[other] < starts[column]) {
                            cellAt[other] = cells;
                            found[cells++] = other;
                        }
                        cellsOfPair[row] = cellAt[other];
                    }
                }
            }
            starts[column + 1] = cells;
        }
        return Arrays.copyOf(found, cells);
    }

    private static int pair(int a, int b) {
        return a < b ? pair(b, a) : a * (a + 1) / 2 + b;
    }

    /** The order of A. */
    public int size() {
        return size;
    }

    /** The order of the dense core. */
    public int core() {
        return fill.core;
    }

    /** About how many multiplications a factorisation takes, with the dense ones counted at their lower cost. */
    public double work() {
        return fill.products + Math.pow(fill.core, 3) / 50 + (double) cellOfRow.length * columnOfRow[0].length;
    }

    /** A unit's columns follow each other. */
    public int firstColumn(int grouping, int unit) {
        return firstColumns[grouping][unit];
    }

    /** For each row, a slot's column. Shared: not to be changed. */
    public int[] columns(int slot) {
        return columnOfRow[slot];
    }

    int[] cells(int slot, int other) {
        return cellOfRow[pair(slot, other)];
    }

    /** V x */
    public double[] times(double[][] v, double[] x) {
        double[] product = new double[v[0].length];
        for (int slot = 0; slot < v.length; slot++) {
            double[] values = v[slot];
            int[] columns = columnOfRow[slot];
            for (int row = 0; row < product.length; row++) {
                product[row] += values[row] * x[columns[row]];
            }
        }
        return product;
    }

    /** V'y */
    public double[] transposeTimes(double[][] v, double[] y) {
        double[] product = new double[size];
        for (int slot = 0; slot < v.length; slot++) {
            double[] values = v[slot];
            int[] columns = columnOfRow[slot];
            for (int row = 0; row < y.length; row++) {
                product[columns[row]] += values[row] * y[row];
            }
        }
        return product;
    }

    /** Of I + V'WV, with W's diagonal given. */
    public SparseCholesky factor(double[][] v, double[] weights) {
        double[] cells = new double[rows.length];
        for (int column = 0; column < size; column++) {
            cells[starts[column]] = 1;
        }
        for (int a = 0; a < v.length; a++) {
            for (int b = 0; b <= a; b++) {
                int[] at = cells(a, b);
                double[] left = v[a];
                double[] right = v[b];
                for (int row = 0; row < at.length; row++) {
                    cells[at[row]] += weights[row] * left[row] * right[row];
                }
            }
        }
        return new SparseCholesky(this, cells);
    }
}
