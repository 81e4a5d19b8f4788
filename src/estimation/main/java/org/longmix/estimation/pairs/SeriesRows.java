package org.longmix.estimation.pairs;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.fitted.NormalClusters;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.numeric.Vectors;

/**
 * The rows whose pairs are summed: those of a fit, or of a table that has no model yet.
 *
 * @param starts the first row of each series, then the number of rows
 * @param series the residuals and fitted covariances of some rows of one series
 */
public record SeriesRows(int[] starts, RowTimes times, Function<int[], RowPairs.Rows> series) {
    /** Empty without subjects or a time column. */
    public static Optional<SeriesRows> of(FittedRows fit) {
        return RowTimes.of(fit)
                .map(times -> new SeriesRows(starts(fit.layout()), times, rows -> {
                    NormalClusters.Series own = fit.clusters().orElseThrow().series(rows);
                    return new RowPairs.Rows(rows, own.residuals(), own.covariance());
                }));
    }

    /** Without a model, all that is fitted is missing. */
    public static SeriesRows of(Layout layout, RowTimes times, double[] residuals) {
        return new SeriesRows(
                starts(layout), times, rows -> new RowPairs.Rows(rows, Vectors.gather(residuals, rows), null));
    }

    private static int[] starts(Layout layout) {
        return layout.starts(layout.seriesStratum());
    }

    double longestDistance() {
        double longest = 0;
        for (int i = 1; i < starts.length; i++) {
            var series = Arrays.stream(times.values(), starts[i - 1], starts[i])
                    .filter(time -> !Double.isNaN(time))
                    .summaryStatistics();
            longest = Math.max(longest, series.getMax() - series.getMin());
        }
        return longest;
    }
}
