package org.longmix.estimation.crossed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.InputException;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.optimiser.NewtonRaphson;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Optimiser;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.CrossedStudy;

/** The sweep for missed maxima, of small crossed designs. It reads {@code -Ddesigns} and {@code -DfirstDesign} too. */
class CrossedSweepTest {
    private static final int RANDOM_STARTS = 20;
    private static final double TOLERANCE = 0.02;

    enum Result {
        HIGHEST,
        HIGHEST_FROM_ANOTHER_START,
        REFUSED,
        LOWER,
        NOT_CONVERGED
    }

    private static Result judge(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Table table = CrossedStudy.draw(seed, 6 + random.nextInt(15), 4 + random.nextInt(6), true);
        Specification model = CrossedStudy.model("y", CrossedStudy.MODELS.get(seed % CrossedStudy.MODELS.size()));
        CrossedDeviance objective;
        try {
            objective = Objectives.of(model, table, random.nextBoolean());
        } catch (InputException refusal) {
            return Result.REFUSED;
        }
        CrossedIterate start = objective.at(CrossedStarts.backfitted(objective));
        Optimisation<CrossedIterate> fit = Search.from(start, 200, false).get(0);
        if (fit.outcome() == Outcome.UNBOUNDED) {
            return Result.REFUSED;
        }
        double best = bestOfRandomStarts(objective, fit.deviance(), random);
        if (!fit.converged() || fit.deviance() > best + TOLERANCE) {
            System.out.println(
                    seed + ": " + model + " " + fit.outcome() + " at " + fit.deviance() + ", random starts at " + best);
            return fit.converged() ? Result.LOWER : Result.NOT_CONVERGED;
        }
        return Optimiser.minimise(start, new NewtonRaphson<>(), 200).deviance() > fit.deviance() + TOLERANCE
                ? Result.HIGHEST_FROM_ANOTHER_START
                : Result.HIGHEST;
    }

    private static double bestOfRandomStarts(CrossedDeviance objective, double claimed, SplittableRandom random) {
        double best = Double.POSITIVE_INFINITY;
        for (int start = 0; start < RANDOM_STARTS; start++) {
            double spread = 0.3 + start % 3;
            double[] theta = new double[objective.design().space().size()];
            Arrays.setAll(theta, j -> spread * random.nextGaussian());
            Optimisation<CrossedIterate> other = Optimiser.minimise(
                    objective.at(theta),
                    new NewtonRaphson<>(),
                    200,
                    at -> at.newton().gain() < 1e-4 && at.deviance() > claimed);
            best = other.converged() ? Math.min(best, other.deviance()) : best;
        }
        return best;
    }

    @Test
    void theDefaultFitIsAsHighAsAnyFromRandomStarts() {
        int designs = Integer.getInteger("designs", 12);
        int first = Integer.getInteger("firstDesign", 0);
        List<Result> results = Parallel.map(designs, i -> judge(first + i));
        Map<Result, Long> counts =
                results.stream().collect(Collectors.groupingBy(result -> result, TreeMap::new, Collectors.counting()));
        System.out.println(counts);
        assertThat(counts.getOrDefault(Result.LOWER, 0L) + counts.getOrDefault(Result.NOT_CONVERGED, 0L))
                .isLessThanOrEqualTo(designs / 1000);
        assertThat(counts.getOrDefault(Result.REFUSED, 0L)).isLessThanOrEqualTo(designs / 20);
    }
}
