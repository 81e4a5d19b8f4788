package org.longmix.estimation.power;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.fitted.PlannedRows;
import org.longmix.estimation.inference.JointTest;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.replicates.Replicates;

/** Simulates and analyses the studies of a scenario. A study's random numbers depend on the seed, its size and its number alone. */
record Simulator(Scenario scenario, PowerOptions options) {
    private enum Purpose {
        POWER(0),
        LEVEL(1),
        SEARCH(2);

        /** Part of the seed, so it must be the same in every run. */
        private final int stream;

        Purpose(int stream) {
            this.stream = stream;
        }
    }

    /** @param refusal why there is no p-value; empty if there is one */
    private record Outcome(double pValue, double noncentrality, int rows, String refusal) {}

    Tally withEffect(int subjects, Progress progress) {
        return run(Purpose.POWER, subjects, options.replicates(), progress);
    }

    Tally withoutEffect(int subjects, Progress progress) {
        return run(Purpose.LEVEL, subjects, options.replicates(), progress);
    }

    /** A few studies, to find the sizes that are worth many. */
    Tally glance(int subjects, int studies, Progress progress) {
        return run(Purpose.SEARCH, subjects, studies, progress);
    }

    private Tally run(Purpose purpose, int subjects, int studies, Progress progress) {
        Study study = scenario.study(subjects, progress.silent());
        PlannedRows.Source source = purpose == Purpose.LEVEL ? study.withoutEffect() : study.withEffect();
        int[] subjectOfRow = Vectors.gather(study.subjects(), study.rows().tableRows());
        double[] gone = Arrays.stream(Vectors.gather(study.times(), study.rows().tableRows()))
                .map(scenario.dropout()::by)
                .toArray();
        long stream = new SplittableRandom(options.seed()).nextLong() + 4L * subjects + purpose.stream;
        long[] seeds = new SplittableRandom(stream).longs(studies).toArray();
        List<Outcome> outcomes = Replicates.each(
                studies,
                index -> {
                    SplittableRandom random = new SplittableRandom(seeds[index]);
                    int[] kept = kept(subjectOfRow, subjects, gone, random.split());
                    return analyse(study.rows(), source, random, kept, progress.silent());
                },
                "Simulating studies of " + Format.count(subjects, "subject")
                        + (purpose == Purpose.LEVEL ? " without the effect" : ""),
                progress);
        Map<String, Integer> causes = new TreeMap<>();
        outcomes.stream()
                .filter(one -> !one.refusal.isEmpty())
                .forEach(one -> causes.merge(one.refusal, 1, Integer::sum));
        return new Tally(
                subjects,
                studies,
                (int) outcomes.stream()
                        .filter(one -> one.pValue < options.alpha())
                        .count(),
                causes.values().stream().mapToInt(Integer::intValue).sum(),
                causes.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(""),
                outcomes.stream().mapToDouble(Outcome::noncentrality).average().orElseThrow(),
                outcomes.stream().mapToInt(Outcome::rows).average().orElseThrow());
    }

    private int[] kept(int[] subjectOfRow, int subjects, double[] gone, SplittableRandom random) {
        IntStream all = IntStream.range(0, subjectOfRow.length);
        if (!scenario.dropout().occurs()) {
            return all.toArray();
        }
        double[] patience = random.doubles(subjects).toArray();
        return all.filter(row -> patience[subjectOfRow[row]] >= gone[row]).toArray();
    }

    private Outcome analyse(
            PlannedRows rows, PlannedRows.Source source, SplittableRandom random, int[] kept, Progress progress) {
        try {
            JointTest test = rows.test(
                    source.draw(random::nextGaussian), kept, scenario.hypothesis(), scenario.dfMethod(), progress);
            double p = test.pValue();
            return Double.isNaN(p)
                    ? new Outcome(p, 0, kept.length, "The test could not be computed.")
                    : new Outcome(p, test.numeratorDf() * (test.f() - 1), kept.length, "");
        } catch (InputException refusal) {
            return new Outcome(Double.NaN, 0, kept.length, String.valueOf(refusal.getMessage()));
        }
    }
}
