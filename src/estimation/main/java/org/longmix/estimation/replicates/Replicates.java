package org.longmix.estimation.replicates;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Parallel;

/**
 * Draws data sets from a fit, and refits it to each in parallel. Each replicate has a random stream of its own, so the
 * result does not depend on the number of cores.
 */
public final class Replicates {
    /**
     * One data set and its refit.
     *
     * @param number from 1
     * @param response for each of the table's rows, if it was simulated; otherwise empty
     * @param refusal why there is no refit, if there is none
     */
    public record Replicate(int number, double[] response, Optional<Fit> refit, String refusal) {}

    private interface Draw {
        Replicate of(int index, Progress progress);
    }

    private final int count;
    private final Draw draw;

    private Replicates(int count, Draw draw) {
        this.count = count;
        this.draw = draw;
    }

    /** @param noise for each replicate's index, its standard normal numbers */
    public static Replicates simulated(Fit fit, int count, IntFunction<DoubleSupplier> noise) {
        return new Replicates(count, (index, progress) -> {
            double[] response = fit.simulate(noise.apply(index));
            return replicate(index, response, () -> fit.refitTo(response, progress));
        });
    }

    /** @param lots for each replicate's index, its uniform whole numbers below a bound */
    public static Replicates resampled(Fit fit, int count, IntFunction<IntUnaryOperator> lots) {
        // In the order of their labels, so that the order of the table's rows plays no part.
        int[] clusters = Engines.rows(fit).layout().unitsByLabel(0);
        return new Replicates(count, (index, progress) -> {
            IntUnaryOperator lot = lots.apply(index);
            int[] drawn = new int[clusters.length];
            Arrays.setAll(drawn, i -> clusters[lot.applyAsInt(clusters.length)]);
            return replicate(index, new double[0], () -> fit.refit(drawn, progress));
        });
    }

    /** @param refit for each replicate's index, the fit to the subjects that an analysis chooses for it */
    public static Replicates chosen(int count, BiFunction<Integer, Progress, Fit> refit) {
        return new Replicates(
                count, (index, progress) -> replicate(index, new double[0], () -> refit.apply(index, progress)));
    }

    private static Replicate replicate(int index, double[] response, Supplier<Fit> refit) {
        try {
            return new Replicate(index + 1, response, Optional.of(refit.get()), "");
        } catch (InputException undetermined) {
            return new Replicate(index + 1, response, Optional.empty(), String.valueOf(undetermined.getMessage()));
        }
    }

    /** What is kept of each replicate, in order. The refits themselves, with their rows, are let go at once. */
    public <T> List<T> map(Function<Replicate, T> kept, String message, Progress progress) {
        return each(count, index -> kept.apply(draw.of(index, progress.silent())), message, progress);
    }

    /** For replicates that draw and refit in a way of their own. */
    public static <T> List<T> each(int count, IntFunction<T> replicate, String message, Progress progress) {
        AtomicInteger done = new AtomicInteger();
        return Parallel.map(count, index -> {
            progress.checkCancelled();
            T result = replicate.apply(index);
            progress.report((double) done.incrementAndGet() / count, message);
            return result;
        });
    }
}
