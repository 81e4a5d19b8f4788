package org.longmix.estimation.linear;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.longmix.estimation.Progress;
import org.longmix.estimation.conditional.Modes;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.covariance.Marginal;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.NewRows;
import org.longmix.estimation.fitted.CodedRows;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.table.Table;

final class LinearCodedRows implements CodedRows {
    private final Table table;
    private final NewRows coded;
    /** Of each of the table's rows in the design. */
    private final int[] places;

    private final Design design;
    private final IntToDoubleFunction means;
    private final Covariances covariances;
    private final double variance;

    private LinearCodedRows(Table table, NewRows coded, int[] places, LinearEstimates estimates) {
        this.table = table;
        this.coded = coded;
        this.places = places;
        design = Modes.settled(coded.design(), estimates, null);
        means = design.population(estimates.standard().coefficients());
        covariances = estimates.standard().covariances();
        variance = estimates.standard().variance() * Math.pow(estimates.coding().responseScale(), 2);
    }

    static CodedRows of(LinearEstimates estimates, Table table) {
        NewRows coded = NewRows.of(estimates.coding(), table, Progress.NONE);
        int[] places = new int[table.rowCount()];
        Arrays.fill(places, -1);
        int[] tableRows = coded.design().layout().tableRows();
        for (int row = 0; row < tableRows.length; row++) {
            places[tableRows[row]] = row;
        }
        return new LinearCodedRows(table, coded, places, estimates);
    }

    @Override
    public Map<Integer, String> obstacles() {
        return coded.obstacles();
    }

    @Override
    public double[] fixedSpan(int row) {
        double[] x = design.fixedRow(places[row]);
        Vectors.scale(x, 1 / design.rootWeights()[places[row]]);
        return x;
    }

    @Override
    public double mean(int row) {
        return means.applyAsDouble(places[row]);
    }

    @Override
    public Matrix covariance(int[] rows) {
        int[] inDesign = Vectors.gather(places, rows);
        double[] roots = Vectors.gather(design.rootWeights(), inDesign);
        Matrix v = Marginal.covariance(design, covariances, inDesign);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                v.set(i, j, variance * v.get(i, j) / (roots[i] * roots[j]));
            }
        }
        return v;
    }

    @Override
    public CodedRows under(FittedModel other) {
        LinearEstimates estimates = ((LinearModel) other).estimates();
        return estimates.coding().equals(design.coding())
                ? new LinearCodedRows(table, coded, places, estimates)
                : of(estimates, table);
    }
}
