package org.longmix.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.LatentDiagnosis;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.fitted.Responses;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.numeric.Tails;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.replicates.ContentOrder;
import org.longmix.estimation.replicates.Replicates;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/**
 * Tests each {@link Discrepancy} of a generalized fit against those of refits to simulated responses. Fitted effects
 * absorb much of any miss, and only a refit absorbs as much of a simulated one.
 */
record ResponseChecks(Responses responses, List<Check> checks, int refits) {
    /** For each check; the bends share theirs. */
    private static final double CHANCE = 0.01;

    private static final long SEED = 2;
    private static final int FEWEST_REFITS = 20;
    private static final int MOST_REFITS = 60;
    private static final int AFFORDABLE_ROWS = 100_000;
    private static final int LEAST_VALUES = 10;

    /** @param usual the mean of the refits */
    record Check(Discrepancy discrepancy, double observed, double usual, double pValue) {}

    static ResponseChecks of(
            Fit fit, Responses responses, PredictorSpace space, ContentOrder order, Progress progress) {
        List<Discrepancy> asked = applicable(Engines.rows(fit), responses, space);
        int count =
                asked.isEmpty() ? 0 : Math.max(FEWEST_REFITS, Math.min(MOST_REFITS, AFFORDABLE_ROWS / fit.rowsUsed()));
        long[] seeds = new SplittableRandom(SEED).longs(count).toArray();
        List<double[]> simulated = Replicates.simulated(fit, count, index -> order.noise(seeds[index]))
                .map(
                        replicate -> replicate
                                .refit()
                                .filter(Fit::converged)
                                .flatMap(refit -> Engines.rows(refit).responses())
                                .map(own -> asked.stream()
                                        .mapToDouble(one -> one.of(own))
                                        .toArray()),
                        "Refitting simulated responses",
                        progress)
                .stream()
                .flatMap(Optional::stream)
                .toList();
        return new ResponseChecks(
                responses,
                IntStream.range(0, asked.size())
                        .mapToObj(i -> check(
                                asked.get(i),
                                responses,
                                simulated.stream().mapToDouble(all -> all[i]).toArray()))
                        .toList(),
                simulated.size());
    }

    private static List<Discrepancy> applicable(FittedRows rows, Responses responses, PredictorSpace space) {
        Specification model = rows.terms().specification();
        List<Discrepancy> all = new ArrayList<>();
        // The mean of a single yes or no settles its whole distribution.
        if (model.family().isCount() || Arrays.stream(responses.trials()).anyMatch(trials -> trials > 1)) {
            all.add(new Dispersion(model));
            all.add(new Zeros(model));
        }
        Axes axes = Axes.of(rows, space);
        Stream.concat(Stream.ofNullable(axes.time()), axes.quantities().stream())
                .filter(bins -> bins.count() > (space.columns().contains(bins.column()) ? 2 : 1))
                .forEach(bins ->
                        all.add(new Bend(bins, bins.column().equals(rows.terms().time()))));
        int[] later = axes.time() == null ? new int[0] : laterRows(rows);
        if (later.length >= LEAST_VALUES) {
            all.add(new SerialCorrelation(later));
        }
        return all;
    }

    /** None where rows of a series share a time, since their order would then be the table's. */
    private static int[] laterRows(FittedRows rows) {
        Layout layout = rows.layout();
        int[] series = rows.units(layout.seriesStratum()).ofRow();
        double[] times =
                Vectors.gather(Objects.requireNonNull(rows.terms().timeOrder(rows.table())), layout.tableRows());
        int[] later = IntStream.range(1, series.length)
                .filter(row -> series[row] == series[row - 1])
                .toArray();
        return Arrays.stream(later).allMatch(row -> times[row] > times[row - 1]) ? later : new int[0];
    }

    /** The observed value is taken as one more draw from the refits' normal distribution, so few refits reach a small p-value. */
    private static Check check(Discrepancy discrepancy, Responses responses, double[] simulated) {
        double observed = discrepancy.of(responses);
        int count = simulated.length;
        if (count < LEAST_VALUES) {
            return new Check(discrepancy, observed, Double.NaN, Double.NaN);
        }
        double[] normal = Arrays.stream(simulated).map(discrepancy::normalised).toArray();
        double t = (discrepancy.normalised(observed) - StatUtils.mean(normal))
                / Math.sqrt(StatUtils.variance(normal) * (1 + 1.0 / count));
        double tail = Double.isNaN(t) ? 0.5 : Double.isInfinite(t) ? 0 : Tails.twoSidedT(t, count - 1) / 2;
        // A skewed distribution shows itself in refits that reach the observed value.
        double reached =
                Arrays.stream(simulated).filter(value -> value >= observed).count() / (count + 1.0);
        return new Check(discrepancy, observed, StatUtils.mean(simulated), Math.max(reached, t > 0 ? tail : 1 - tail));
    }

    List<Finding> findings() {
        if (checks.isEmpty()) {
            return List.of();
        }
        if (refits < LEAST_VALUES) {
            return List.of(new LatentDiagnosis.TooFewRefits(refits));
        }
        long bends = checks.stream()
                .filter(check -> check.discrepancy instanceof Bend)
                .count();
        List<Finding> found = checks.stream()
                .filter(check -> check.pValue < CHANCE / (check.discrepancy instanceof Bend ? bends : 1))
                .flatMap(check -> check.discrepancy.finding(responses, check.observed, check.usual).stream())
                .toList();
        return found.isEmpty()
                ? List.of(new LatentDiagnosis.NoDiscrepancy(
                        checks.stream().map(check -> check.discrepancy.name()).toList()))
                : found;
    }

    Table table() {
        TableBuilder table = Diagnostics.RESPONSE_CHECKS.builder();
        checks.forEach(check -> table.add(check.discrepancy.name(), check.observed, check.usual, check.pValue, refits));
        return table.build();
    }
}
