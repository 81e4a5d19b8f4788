package org.longmix.estimation.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Residuals against the quantiles that normal ones would have. */
final class NormalPlot {
    private static final int MOST_POINTS = 1_000;

    /** Points at either end that thinning always keeps. */
    private static final int TAIL = 100;

    private NormalPlot() {}

    static Table of(FittedRows fit, Table rowColumns) {
        TableBuilder table = Diagnostics.NORMAL_PLOT.builder();
        boolean generalized = fit.terms().specification().family().isGeneralized();
        List<String> kinds = generalized
                ? List.of(Diagnostics.QUANTILE_RESIDUAL)
                : fit.terms().isLatent()
                        ? List.of(Residuals.STANDARDIZED)
                        : List.of(Residuals.STANDARDIZED, Residuals.LONGITUDINAL);
        for (String kind : kinds) {
            double[] residuals = Vectors.gather(
                    rowColumns.numbers(kind).toArray(), fit.layout().tableRows());
            int[] ascending = order(residuals);
            for (int place : places(residuals.length)) {
                int row = ascending[place];
                table.add(
                        kind,
                        fit.subjectOf(row),
                        quantile((place + 0.5) / residuals.length),
                        generalized ? quantile(residuals[row]) : residuals[row]);
            }
        }
        return table.build();
    }

    private static int[] places(int count) {
        if (count <= MOST_POINTS) {
            return IntStream.range(0, count).toArray();
        }
        int middle = MOST_POINTS - 2 * TAIL;
        return IntStream.range(0, MOST_POINTS)
                .map(i -> {
                    if (i < TAIL || i >= TAIL + middle) {
                        return i < TAIL ? i : count - MOST_POINTS + i;
                    }
                    return TAIL + (int) ((i - TAIL + 0.5) * (count - 2 * TAIL) / middle);
                })
                .toArray();
    }

    /** The indices of some values from the lowest to the highest, found without boxing half a million of them. */
    static int[] order(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int[] order = new int[values.length];
        // The search lands on one place for all equal values, from which they fill their run outwards.
        int[] next = new int[values.length];
        Arrays.fill(next, -1);
        for (int i = 0; i < values.length; i++) {
            int found = Arrays.binarySearch(sorted, values[i]);
            if (next[found] < 0) {
                next[found] = found;
                while (next[found] > 0 && Double.compare(sorted[next[found] - 1], values[i]) == 0) {
                    next[found]--;
                }
            }
            order[next[found]++] = i;
        }
        return order;
    }

    static double quantile(double probability) {
        return Confidence.normalQuantile(2 * probability - 1);
    }
}
