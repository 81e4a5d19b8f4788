package org.longmix.estimation.bootstrap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.BootstrapFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.LatentBootstrap;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;

/**
 * Decides what a bootstrap has found, and how far to trust it.
 *
 * @param effects the coefficients other than the intercept or the thresholds
 * @param reasons for each cause of failure, how many replicates it struck
 * @param caveats about the fit itself
 */
record Appraisal(
        BootstrapOptions options,
        boolean generalized,
        int[] effects,
        BootstrapFinding.Clusters clusters,
        Map<String, Integer> reasons,
        List<Finding> caveats) {
    /** With fewer, resampling understates a standard error by more than 2.5%. */
    private static final int ENOUGH_CLUSTERS = 20;

    private static final int ENOUGH_IN_A_TAIL = 10;

    static Appraisal of(
            Fit fit, BootstrapFinding.Clusters clusters, BootstrapOptions options, List<Replicate> replicates) {
        Map<String, Integer> reasons = new TreeMap<>();
        for (Replicate replicate : replicates) {
            if (replicate.failure() != null) {
                reasons.merge(replicate.failure(), 1, Integer::sum);
            }
        }
        List<Finding> caveats = new ArrayList<>();
        if (!fit.converged()) {
            caveats.add(fit.ending());
        }
        if (fit.singular()) {
            caveats.add(new BootstrapFinding.EstimateAtEdge());
        }
        Family family = fit.specification().family();
        List<String> names = fit.parameters().coefficientNames();
        int thresholds =
                family == Family.ORDINAL ? Engines.rows(fit).terms().grades().size() - 1 : 0;
        int[] effects = IntStream.range(thresholds, names.size())
                .filter(row -> !names.get(row).equals("Intercept"))
                .toArray();
        return new Appraisal(options, family.isGeneralized(), effects, clusters, reasons, caveats);
    }

    private int failed() {
        return reasons.values().stream().mapToInt(Integer::intValue).sum();
    }

    private boolean resamples() {
        return options.resampling() == Resampling.SUBJECTS;
    }

    List<Finding> conclusions(Table intervals) {
        Finding done = new BootstrapFinding.Refitted(options.replicates(), failed(), resamples() ? clusters : null);
        Column names = intervals.column("Parameter");

        List<String> clear = Arrays.stream(effects)
                .filter(row -> intervals.numbers("Lower").get(row) > 0
                        || intervals.numbers("Upper").get(row) < 0)
                .mapToObj(names::text)
                .toList();
        return effects.length == 0
                ? List.of(done)
                : List.of(done, new BootstrapFinding.ClearCoefficients(clear, options.confidence()));
    }

    Finding failures() {
        Map.Entry<String, Integer> commonest = Collections.max(reasons.entrySet(), Map.Entry.comparingByValue());
        return generalized
                ? new LatentBootstrap.LostReplicates(
                        failed(), options.replicates(), commonest.getKey(), commonest.getValue())
                : new BootstrapFinding.FailedReplicates(
                        failed(), options.replicates(), commonest.getKey(), commonest.getValue(), resamples());
    }

    List<Finding> cautions() {
        List<Finding> warnings = new ArrayList<>(caveats);
        if (failed() > 0) {
            warnings.add(failures());
        }
        if (resamples() && clusters.count() < ENOUGH_CLUSTERS) {
            warnings.add(
                    generalized
                            ? new LatentBootstrap.FewToResample(clusters.count())
                            : new BootstrapFinding.FewClusters(clusters));
        }
        long enough = Math.round(2 * ENOUGH_IN_A_TAIL / (1 - options.confidence()));
        if (options.replicates() < enough) {
            warnings.add(new BootstrapFinding.FewReplicates(options.replicates(), enough));
        }
        return List.copyOf(warnings);
    }
}
