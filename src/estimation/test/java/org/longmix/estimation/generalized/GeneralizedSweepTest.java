package org.longmix.estimation.generalized;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.optimiser.NewtonRaphson;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Optimiser;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.OutcomeStudy;
import org.longmix.estimation.testing.SmallStudy;
import org.longmix.estimation.testing.Studies;

/**
 * Holds the default fit of small random designs, often of the wrong family, against the best of random starts.
 * {@code -Ddesigns=3000} runs the whole sweep, and {@code -DfirstDesign} moves it on to other seeds.
 */
class GeneralizedSweepTest {
    private static final int RANDOM_STARTS = 10;
    private static final List<Family> FAMILIES =
            List.of(Family.BINOMIAL, Family.POISSON, Family.NEGATIVE_BINOMIAL, Family.ORDINAL);

    enum Result {
        HIGHEST,
        SEPARATED,
        REFUSED,
        LOWER,
        NOT_CONVERGED
    }

    static Result judge(int seed, boolean severalLevels) {
        Random random = SmallStudy.random(seed);
        Family family = FAMILIES.get(random.nextInt(4));
        OutcomeStudy study = new OutcomeStudy(
                family,
                6 + random.nextInt(30),
                3 + random.nextInt(5),
                random.nextInt(4) * (family.isCount() ? 0.4 : 0.8),
                random.nextInt(3) * 0.15,
                0.3 * random.nextDouble(),
                random.nextBoolean());
        Specification specification = study.specification(
                        List.of(" + (1 | id)", " + (t | id)", " + (t | id)", " + (t || id)")
                                .get(random.nextInt(4)))
                .withFamily(family.isCount() && random.nextBoolean() ? FAMILIES.get(1 + random.nextInt(2)) : family);
        Table table = study.draw(seed);
        if (severalLevels) {
            Column subjects = table.column("id");
            boolean crossed = random.nextBoolean();
            table = Studies.withTexts(
                    table,
                    "other",
                    row -> "O"
                            + (crossed
                                    ? random.nextInt(5)
                                    : Integer.parseInt(subjects.text(row).substring(1)) / 3));
            specification = Specification.parse(specification.formula() + " + (1 | other)")
                    .withFamily(specification.family())
                    .withTrials(specification.trials().orElse(null));
        }
        Fit fit;
        try {
            fit = Studies.fit(specification, table);
        } catch (InputException refusal) {
            return refusal.getMessage().startsWith("Separation") ? Result.SEPARATED : Result.REFUSED;
        }
        LatentFit latent = Faces.LATENT.of(fit).orElseThrow();
        LinearEstimates estimates = latent.estimates();
        ParameterSpace space = estimates.standard().space();
        var objective = new GeneralizedDeviance(
                latent.rows(),
                space,
                GeneralizedEngine.integral(
                        latent.rows(), estimates.latent().orElseThrow().points()),
                estimates.shape().length,
                Progress.NONE);
        double best = Double.NEGATIVE_INFINITY;
        for (int start = 0; start < RANDOM_STARTS; start++) {
            double[] at = GeneralizedStarts.from(estimates);
            double spread = 0.5 + start % 3;
            Arrays.setAll(
                    at, j -> j < space.size() ? spread * random.nextGaussian() : at[j] + 0.4 * random.nextGaussian());
            Optimisation<GeneralizedIterate> other = Optimiser.minimise(objective.at(at), new NewtonRaphson<>(), 100);
            best = other.converged() ? Math.max(best, -other.deviance() / 2) : best;
        }
        if (fit.converged() && fit.logLikelihood() > best - 0.01) {
            return Result.HIGHEST;
        }
        System.out.println(seed + ": " + study + " " + specification + " ends at " + fit.logLikelihood()
                + ", random starts at " + best);
        return fit.converged() ? Result.LOWER : Result.NOT_CONVERGED;
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void theDefaultFitIsAsHighAsAnyFromRandomStarts(boolean severalLevels) {
        int designs = Integer.getInteger("designs", 16);
        int first = Integer.getInteger("firstDesign", 0);
        Map<Result, Long> counts = Parallel.map(designs, i -> judge(first + i, severalLevels)).stream()
                .collect(Collectors.groupingBy(result -> result, TreeMap::new, Collectors.counting()));
        System.out.println(counts);
        assertThat(counts.getOrDefault(Result.LOWER, 0L) + counts.getOrDefault(Result.NOT_CONVERGED, 0L))
                .isLessThanOrEqualTo(designs / 200);
        assertThat(counts.get(Result.HIGHEST)).isGreaterThan(designs * 9 / 10);
    }
}
