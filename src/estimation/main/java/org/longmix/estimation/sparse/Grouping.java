package org.longmix.estimation.sparse;

import java.util.Arrays;

/**
 * One factor's units, each of which has a block of columns.
 *
 * @param unitOfRow numbers from 0; shared, and not to be changed
 * @param size the columns of one unit
 */
public record Grouping(int[] unitOfRow, int units, int size) {
    /** The rows of unit u are those from {@code starts[u]} up to {@code starts[u + 1]}. */
    record Members(int[] starts, int[] rows) {}

    Members members() {
        int[] starts = new int[units + 1];
        for (int unit : unitOfRow) {
            starts[unit + 1]++;
        }
        for (int unit = 0; unit < units; unit++) {
            starts[unit + 1] += starts[unit];
        }
        int[] next = starts.clone();
        int[] rows = new int[unitOfRow.length];
        for (int row = 0; row < rows.length; row++) {
            rows[next[unitOfRow[row]]++] = row;
        }
        return new Members(starts, rows);
    }

    boolean nestsIn(Grouping outer) {
        int[] parent = new int[units];
        Arrays.fill(parent, -1);
        for (int row = 0; row < unitOfRow.length; row++) {
            int unit = unitOfRow[row];
            if (parent[unit] >= 0 && parent[unit] != outer.unitOfRow[row]) {
                return false;
            }
            parent[unit] = outer.unitOfRow[row];
        }
        return true;
    }
}
