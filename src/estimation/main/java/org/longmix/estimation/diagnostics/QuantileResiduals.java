package org.longmix.estimation.diagnostics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.Responses;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.replicates.ContentOrder;

/** The rank of each response among responses simulated from the fit, with ties broken at random: uniform under the model. */
final class QuantileResiduals {
    private static final long SEED = 1;
    private static final int FEWEST = 50;
    private static final int MOST = 250;
    private static final int AFFORDABLE_DRAWS = 5_000_000;

    private QuantileResiduals() {}

    static int simulations(int rows) {
        return Math.max(FEWEST, Math.min(MOST, AFFORDABLE_DRAWS / rows));
    }

    /** By table row; NaN in rows that were left out. */
    static double[] of(Fit fit, Responses responses, ContentOrder order, Progress progress) {
        int[] tableRows = Engines.rows(fit).layout().tableRows();
        int count = simulations(tableRows.length);
        long[] seeds = new SplittableRandom(SEED).longs(count + 1L).toArray();
        AtomicIntegerArray below = new AtomicIntegerArray(tableRows.length);
        AtomicIntegerArray equal = new AtomicIntegerArray(tableRows.length);
        AtomicInteger done = new AtomicInteger();
        Parallel.forEach(count, index -> {
            progress.report((double) done.getAndIncrement() / count, "Simulating responses");
            double[] drawn = fit.simulate(order.noise(seeds[index]));
            for (int row = 0; row < tableRows.length; row++) {
                double difference = drawn[tableRows[row]] - responses.observed()[row];
                if (difference <= 0) {
                    (difference < 0 ? below : equal).incrementAndGet(row);
                }
            }
        });
        double[] lots = order.uniforms(seeds[count]);
        double[] residuals = new double[fit.table().rowCount()];
        Arrays.fill(residuals, Double.NaN);
        for (int row = 0; row < tableRows.length; row++) {
            residuals[tableRows[row]] = (below.get(row) + lots[row] * (equal.get(row) + 1)) / (count + 1);
        }
        return residuals;
    }
}
