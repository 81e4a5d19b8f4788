package org.longmix.estimation.diagnostics;

import java.util.stream.IntStream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.covariance.Marginal;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.numeric.Vectors;

/**
 * Sums over the pairs of rows of each series, of what the data show and of what the model says. The data are the
 * least-squares residuals, which owe nothing to a covariance model. Both are in the user's units, at weight 1.
 */
final class RowPairs {
    /** A longer series is thinned evenly, because its pairs grow with the square of its length. */
    private static final int MOST_ROWS = 200;

    private static final int MOST_TASKS = 32;

    /** One series, by the numbers of its rows here. */
    record Rows(int[] inDesign, double[] residuals, Matrix covariance) {}

    interface Term {
        /** Adds what a pair contributes. Each pair comes once, and each row once with itself. */
        void add(Rows rows, int one, int other, double[] sums);
    }

    private RowPairs() {}

    static double[] sum(Fit fit, RowTimes times, int size, Term term, Progress progress) {
        Design design = fit.design();
        Covariances covariances = fit.evaluation().covariances();
        double scale = design.coding().responseScale();
        double variance = fit.parameters().standard().variance() * scale * scale;
        // With a mean for each group and occasion, this gives the usual pooled covariance matrix.
        double unbiased = scale
                * Math.sqrt(design.rows()
                        / (design.rows() - (double) design.coding().coefficients()));
        int[] starts = design.layout().starts(design.layout().seriesTier());
        int tasks = Math.min(MOST_TASKS, starts.length - 1);
        double[] total = new double[size];
        Parallel.map(tasks, task -> {
                    double[] sums = new double[size];
                    for (int series = task; series + 1 < starts.length; series += tasks) {
                        progress.checkCancelled();
                        int[] chosen = thinned(starts[series], starts[series + 1], times);
                        double[] residuals = Vectors.gather(design.response(), chosen);
                        Vectors.scale(residuals, unbiased);
                        Rows rows = new Rows(
                                chosen,
                                residuals,
                                Marginal.covariance(design, covariances, chosen).times(variance));
                        for (int one = 0; one < chosen.length; one++) {
                            for (int other = 0; other <= one; other++) {
                                term.add(rows, one, other, sums);
                            }
                        }
                    }
                    return sums;
                })
                .forEach(sums -> Vectors.addScaled(total, 1, sums));
        return total;
    }

    private static int[] thinned(int from, int to, RowTimes times) {
        int count = Math.min(to - from, MOST_ROWS);
        return IntStream.range(0, count)
                .map(i -> from + (int) ((long) i * (to - from) / count))
                .filter(row -> !Double.isNaN(times.values()[row]))
                .toArray();
    }
}
