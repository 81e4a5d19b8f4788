package org.longmix.estimation.linear;

import java.util.Arrays;
import java.util.List;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.frame.Layout;

/** The answers that a design holds, whichever engine fitted it. */
interface DesignRows extends FittedRows {
    Design design();

    @Override
    default Units units(int stratum) {
        int[] starts = layout().starts(stratum);
        int[] ofRow = new int[layout().rows()];
        for (int unit = 0; unit + 1 < starts.length; unit++) {
            Arrays.fill(ofRow, starts[unit], starts[unit + 1], unit);
        }
        return new Units(ofRow, layout().unitsByLabel(stratum));
    }

    @Override
    default Layout layout() {
        return design().layout();
    }

    @Override
    default double position(int row) {
        return design().position(row);
    }

    @Override
    default int errorGroup(int row) {
        return design().errorGroup(row);
    }

    @Override
    default int[] unitsByGroup(int stratum) {
        return design().unitsByGroup(stratum);
    }

    @Override
    default double rootWeight(int row) {
        return design().rootWeights()[row];
    }

    @Override
    default List<double[]> fixedSpan() {
        return columns(-1, design().coding().coefficients());
    }

    @Override
    default List<double[]> effectSpan(int level) {
        return columns(level, terms().levels().get(level).size());
    }

    private List<double[]> columns(int level, int count) {
        int first = design().firstColumn(level);
        return List.of(design().columns()).subList(first, first + count);
    }
}
