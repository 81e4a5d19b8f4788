package org.longmix.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;

/** Counts of values in bins of equal width. */
final class Histogram {
    private static final int FEWEST_BINS = 5;
    private static final int MOST_BINS = 40;

    private Histogram() {}

    /** Empty if the finite values are all alike. */
    static Layer of(double[] values) {
        double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
        DoubleSummaryStatistics range = Arrays.stream(finite).summaryStatistics();
        int bins = Math.max(FEWEST_BINS, Math.min(MOST_BINS, (int) Math.sqrt(finite.length)));
        double width = (range.getMax() - range.getMin()) / bins;
        if (!(width > 0)) {
            return Layer.bars(Key.PLAIN, new double[0], 1, new double[0]);
        }
        double[] counts = new double[bins];
        for (double value : finite) {
            counts[Math.min(bins - 1, (int) ((value - range.getMin()) / width))]++;
        }
        double[] middles = IntStream.range(0, bins)
                .mapToDouble(bin -> range.getMin() + (bin + 0.5) * width)
                .toArray();
        return Layer.bars(Key.PLAIN, middles, width, counts);
    }
}
