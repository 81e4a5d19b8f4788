package org.longmix.estimation.sparse;

/** The cells of A⁻¹ between columns that share a row of V. */
public final class SelectedInverse {
    private final Pattern pattern;
    private final double[] cells;

    SelectedInverse(Pattern pattern, double[] cells) {
        this.pattern = pattern;
        this.cells = cells;
    }

    /** The cell between the columns of two slots of a row. */
    public double get(int row, int slot, int other) {
        return cells[pattern.cells(slot, other)[row]];
    }

    /** V A⁻¹ where V has values, in the same form. */
    public double[][] times(double[][] v) {
        double[][] product = new double[v.length][v[0].length];
        for (int a = 0; a < v.length; a++) {
            double[] target = product[a];
            for (int b = 0; b < v.length; b++) {
                int[] at = pattern.cells(a, b);
                double[] values = v[b];
                for (int row = 0; row < at.length; row++) {
                    target[row] += cells[at[row]] * values[row];
                }
            }
        }
        return product;
    }
}
