package org.longmix.estimation.compare;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.longmix.estimation.Progress;
import org.longmix.estimation.compare.SmallSample.Source;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Tails;
import org.longmix.estimation.replicates.ContentOrder;

/**
 * A Monte Carlo test that stops once the answer is not in doubt. It counts the simulated ratios that reach the observed
 * one, and so assumes nothing about the shape of their distribution.
 */
final class SequentialTest {
    /** Fitted at once on all cores, but counted one by one. */
    private static final int BATCH = 20;

    /** If none of so many ratios reaches the observed one, and their mean puts it this far out, more would not either. */
    private static final int ENOUGH_TO_EXTRAPOLATE = 40;

    private static final double FAR_OUT = 1e-4;

    /** Beyond so many failures, the simulation goes on only while most fits succeed. */
    private static final int PATIENCE = 40;

    private final int replicates;
    private final int exceedances;
    private final double observed;
    private final int df;
    private int fitted;
    private int failed;
    private int reaching;
    private int positive;
    private double sum;

    private SequentialTest(RatioTest test, int replicates, int exceedances) {
        this.replicates = replicates;
        this.exceedances = exceedances;
        observed = test.ratio();
        df = test.distribution().orElseThrow().df();
    }

    static SmallSample run(RatioTest test, int replicates, int exceedances, Progress progress) {
        Fit smaller = Objects.requireNonNull(test.smaller().fit());
        Fit larger = Objects.requireNonNull(test.larger().fit());
        NullReplicates simulation =
                new NullReplicates(smaller, List.of(larger), new ContentOrder(smaller, larger)::noise);
        // One seed for all tables would give every study of a design the same error in its critical value. The ratio
        // differs between studies, but not with their units, labels or order of rows.
        SplittableRandom seeds = new SplittableRandom(Math.round(1000 * test.ratio()));
        SequentialTest tally = new SequentialTest(test, replicates, exceedances);
        while (!tally.isDone()) {
            int count = Math.min(Math.min(BATCH, exceedances), replicates - tally.fitted);
            Progress part =
                    progress.part((double) tally.fitted / replicates, (double) (tally.fitted + count) / replicates);
            for (double[] ratio : simulation.ratios(seeds.longs(count).toArray(), part)) {
                if (!tally.isDone()) {
                    tally.add(ratio[0]);
                }
            }
        }
        return new SmallSample(Source.SIMULATED, tally.pValue(), tally.fitted, tally.failed);
    }

    private void add(double ratio) {
        if (Double.isNaN(ratio)) {
            failed++;
            return;
        }
        fitted++;
        reaching += ratio >= observed ? 1 : 0;
        positive += ratio > 0 ? 1 : 0;
        sum += ratio;
    }

    private boolean isDone() {
        return fitted == replicates
                || reaching == exceedances
                || (mayExtrapolate() && extrapolated() < FAR_OUT)
                || failed > Math.max(fitted, PATIENCE);
    }

    private double pValue() {
        if (reaching == exceedances) {
            return (double) reaching / fitted;
        }
        double counted = (1.0 + reaching) / (1 + fitted);
        return mayExtrapolate() ? Math.min(counted, extrapolated()) : counted;
    }

    private boolean mayExtrapolate() {
        return reaching == 0 && fitted >= ENOUGH_TO_EXTRAPOLATE;
    }

    /** Bartlett's correction by the simulated mean. Leaving out zeros, and never lowering p, errs on the safe side. */
    private double extrapolated() {
        return Tails.upperChiSquare(observed / Math.max(1, sum / Math.max(1, positive) / df), df);
    }
}
