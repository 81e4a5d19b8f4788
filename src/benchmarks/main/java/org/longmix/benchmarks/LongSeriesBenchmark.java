package org.longmix.benchmarks;

import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The whole fit of one subject with serially correlated errors. */
public class LongSeriesBenchmark extends Timed {
    @Param({"2000", "20000", "200000"})
    public int rows;

    @Param({"ar1", "car1"})
    public String structure = "";

    private Table table = Table.of();

    @Setup
    public void simulate() {
        table = Growth.of(1, rows, 0.6);
    }

    @Benchmark
    public double fit() {
        return Workload.fit(Specification.parse("y ~ time + " + structure + "(time | id)"), table);
    }
}
