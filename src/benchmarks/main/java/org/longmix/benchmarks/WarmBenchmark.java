package org.longmix.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import org.longmix.estimation.table.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A workload from a table in memory to its results, building the design included. */
public class WarmBenchmark extends Timed {
    @Param
    public Workload workload = Workload.COHORT;

    /** Where the tables lie. */
    @Param(".")
    public String folder = ".";

    private Table table = Table.of();

    @Setup
    public void read() throws IOException {
        table = workload.read(Path.of(folder));
    }

    @Benchmark
    public double run() {
        return workload.run(table);
    }
}
