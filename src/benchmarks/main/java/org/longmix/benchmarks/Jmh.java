package org.longmix.benchmarks;

import java.nio.file.Path;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs JMH without its own output. */
final class Jmh {
    private Jmh() {}

    static ChainedOptionsBuilder options(Class<? extends Timed> benchmark) {
        return new OptionsBuilder()
                .include(benchmark.getName())
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
    }

    /** The median of the measured iterations. */
    static double warmSeconds(Workload workload, Path folder) throws RunnerException {
        Runner runner = new Runner(options(WarmBenchmark.class)
                .param("workload", workload.name())
                .param("folder", folder.toString())
                .build());
        return runner.runSingle().getPrimaryResult().getStatistics().getPercentile(50) / 1000;
    }
}
