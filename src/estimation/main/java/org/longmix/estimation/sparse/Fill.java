package org.longmix.estimation.sparse;

import java.util.Arrays;

/** The cells above the diagonal in the factor's sparse columns, by columns and by rows. */
final class Fill {
    final int core;

    /** Column j has the cells from {@code ends[j + 1]} up to {@code ends[j]}, with ascending rows. */
    final int[] ends;

    final int[] rows;

    /** Row i has the entries from {@code rowStarts[i]} up to {@code rowStarts[i + 1]} of the next two arrays. */
    final int[] rowStarts;

    final int[] rowColumns;
    final int[] rowCells;
    final double products;

    /** A column has its own cells in A, and those of its children in the elimination tree. */
    Fill(int[] matrixStarts, int[] matrixRows, Ordering ordering) throws TooMuchFill {
        int size = ordering.columns();
        core = ordering.core();
        ends = new int[size + 1];
        int[] found = new int[matrixRows.length + size];
        int[] seenIn = new int[size];
        int[] firstChild = new int[size];
        int[] sibling = new int[size];
        Arrays.fill(seenIn, -1);
        Arrays.fill(firstChild, -1);
        int cells = 0;
        double work = 0;
        for (int column = size - 1; column >= core; column--) {
            if (cells + column > found.length) {
                found = Arrays.copyOf(found, found.length + found.length / 2 + column);
            }
            for (int cell = matrixStarts[column] + 1; cell < matrixStarts[column + 1]; cell++) {
                seenIn[matrixRows[cell]] = column;
                found[cells++] = matrixRows[cell];
            }
            for (int child = firstChild[column]; child >= 0; child = sibling[child]) {
                for (int cell = ends[child + 1]; cell < ends[child] - 1; cell++) {
                    if (seenIn[found[cell]] != column) {
                        seenIn[found[cell]] = column;
                        found[cells++] = found[cell];
                    }
                }
            }
            ends[column] = cells;
            int length = cells - ends[column + 1];
            if (length > 0) {
                Arrays.sort(found, cells - length, cells);
                sibling[column] = firstChild[found[cells - 1]];
                firstChild[found[cells - 1]] = column;
            }
            work += 0.5 * length * (length + 1);
            // Nested levels alone fill nothing, so they have no limit.
            if (core > 0 && (work > Pattern.SPARSE_PRODUCTS || cells > Pattern.SPARSE_CELLS)) {
                throw ordering.refusal();
            }
        }
        products = work;
        rows = Arrays.copyOf(found, cells);
        rowStarts = new int[size + 1];
        rowColumns = new int[cells];
        rowCells = new int[cells];
        indexRows(size);
    }

    private void indexRows(int size) {
        for (int row : rows) {
            rowStarts[row + 1]++;
        }
        for (int row = 0; row < size; row++) {
            rowStarts[row + 1] += rowStarts[row];
        }
        int[] next = rowStarts.clone();
        for (int column = size - 1; column >= core; column--) {
            for (int cell = ends[column + 1]; cell < ends[column]; cell++) {
                rowColumns[next[rows[cell]]] = column;
                rowCells[next[rows[cell]]++] = cell;
            }
        }
    }
}
