package org.longmix.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.longmix.estimation.numeric.Vectors;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;

/** Prints how time and memory grow with the table. */
public final class Scale {
    private static final int ROUNDS = 3;

    private Scale() {}

    /** @param folders of the same tables at different sizes */
    public static void main(String[] folders) throws IOException, InterruptedException, RunnerException {
        // The sizes take turns, so that a slow spell of the machine does not fall on one of them alone.
        double[][] warm = new double[folders.length][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int size = 0; size < folders.length; size++) {
                warm[size][round] = Jmh.warmSeconds(Workload.COHORT, Path.of(folders[size]));
            }
        }
        for (int size = 0; size < folders.length; size++) {
            Path folder = Path.of(folders[size]);
            System.out.printf(
                    Locale.ROOT,
                    "cohort, %d rows, 2 GB heap: warm %.3f s, cold %.2f s%n",
                    Workload.COHORT.read(folder).rowCount(),
                    Vectors.lowerMedian(warm[size]),
                    Commands.coldSeconds(Workload.COHORT, folder, "-Xmx2g"));
        }
        print(IterationBenchmark.class);
        print(LongSeriesBenchmark.class);
    }

    private static void print(Class<? extends Timed> benchmark) throws RunnerException {
        for (RunResult result :
                new Runner(Jmh.options(benchmark).addProfiler(GCProfiler.class).build()).run()) {
            String settings = result.getParams().getParamsKeys().stream()
                    .map(key -> key + " " + result.getParams().getParam(key))
                    .collect(Collectors.joining(", "));
            System.out.printf(
                    Locale.ROOT,
                    "%s, %s: %.3f ms, %.2f MB allocated%n",
                    benchmark.getSimpleName(),
                    settings,
                    result.getPrimaryResult().getStatistics().getPercentile(50),
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                                    .getScore()
                            / 1e6);
        }
    }
}
