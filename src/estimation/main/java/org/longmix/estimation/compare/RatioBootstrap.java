package org.longmix.estimation.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Parallel;

/** The parametric bootstrap: simulates from a null model, and refits it and its alternatives to each data set. */
final class RatioBootstrap {
    private RatioBootstrap() {}

    /** The same tests, the nested ones with their replicates. Tests of one null model share its data sets and refits. */
    static List<RatioTest> run(List<RatioTest> tests, ComparisonOptions options, Progress progress) {
        Map<String, List<Integer>> byNull = IntStream.range(0, tests.size())
                .filter(test -> options.replicates() > 0
                        && tests.get(test).distribution().isPresent())
                .boxed()
                .collect(Collectors.groupingBy(
                        test -> tests.get(test).smaller().name(), LinkedHashMap::new, Collectors.toList()));
        long[] seeds =
                new SplittableRandom(options.seed()).longs(options.replicates()).toArray();
        List<RatioTest> results = new ArrayList<>(tests);
        int total = seeds.length * byNull.size();
        AtomicInteger done = new AtomicInteger();
        for (List<Integer> numbers : byNull.values()) {
            Fit smaller =
                    Objects.requireNonNull(tests.get(numbers.get(0)).smaller().fit());
            List<Fit> larger = numbers.stream()
                    .map(test -> Objects.requireNonNull(tests.get(test).larger().fit()))
                    .toList();
            List<double[]> ratios = Parallel.map(seeds.length, replicate -> {
                progress.checkCancelled();
                progress.report((double) done.getAndIncrement() / total, "Simulating from the null model");
                return replicate(smaller, larger, seeds[replicate], progress);
            });
            for (int i = 0; i < numbers.size(); i++) {
                int alternative = i;
                results.set(
                        numbers.get(i),
                        tests.get(numbers.get(i))
                                .withReplicates(ratios.stream()
                                        .mapToDouble(all -> all[alternative])
                                        .toArray()));
            }
        }
        return results;
    }

    private static double[] replicate(Fit smaller, List<Fit> larger, long seed, Progress progress) {
        double[] response = smaller.simulate(new SplittableRandom(seed)::nextGaussian);
        double underNull = maximum(() -> smaller.refitTo(response, progress));
        return larger.stream()
                .mapToDouble(fit -> RatioTest.ratio(underNull, maximum(() -> fit.fitTo(response, progress))))
                .toArray();
    }

    private static double maximum(Supplier<Fit> refit) {
        try {
            Fit fit = refit.get();
            return fit.converged() ? fit.logLikelihood() : Double.NaN;
        } catch (InputException degenerate) {
            return Double.NaN;
        }
    }
}
