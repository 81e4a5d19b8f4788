package org.longmix.estimation.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.SensitivityFinding;
import org.longmix.estimation.findings.SensitivityWarning;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.replicates.Replicates;
import org.longmix.estimation.spec.Limits;

/**
 * Random completions, pooled by Rubin's rules. Each has its own parameters, from a refit to subjects drawn with
 * replacement within their arms, so that the imputations carry the model's uncertainty too.
 */
final class MultipleImputation implements Estimator {
    /** How many samples one imputation may draw before it has one that can be fitted. */
    private static final int ATTEMPTS = 50;

    private final Trial trial;
    private final Regression regression;
    private final long seed;
    /** The fit's clusters in each arm. */
    private final int[][] clusters;
    /** By imputation, how many of its samples could not be fitted. */
    private final int[] redrawn;

    private final List<double[][][]> completed;

    MultipleImputation(
            Trial trial, Imputer imputer, Regression regression, SensitivityOptions options, Progress progress) {
        this.trial = trial;
        this.regression = regression;
        seed = options.seed();
        int count = options.imputations();
        Limits.requireMemory(
                (double) count
                        * Assumption.values().length
                        * trial.subjects().size()
                        * trial.visits().count(),
                count + " imputations",
                "Ask for fewer.");
        clusters = IntStream.range(0, trial.arms().size())
                .mapToObj(arm -> trial.subjects().stream()
                        .filter(subject -> subject.arm() == arm && subject.fitted().length > 0)
                        .mapToInt(subject -> trial.fit().clusterOfRow(subject.fitted()[0]))
                        .toArray())
                .toArray(int[][]::new);
        redrawn = new int[count];
        SplittableRandom seeded = new SplittableRandom(seed);
        List<SplittableRandom> streams =
                IntStream.range(0, count).mapToObj(index -> seeded.split()).toList();
        boolean complete = trial.subjects().stream().allMatch(Subject::isComplete);
        completed = Replicates.chosen(
                        count, (index, silent) -> complete ? trial.fit() : draw(index, streams.get(index), silent))
                .map(
                        replicate -> imputer.complete(
                                replicate.refit().orElseThrow(() -> new InputException(replicate.refusal())),
                                Imputer.NOBODY,
                                streams.get(replicate.number() - 1)::nextGaussian),
                        "Imputing",
                        progress);
    }

    private Fit draw(int index, SplittableRandom random, Progress progress) {
        for (; redrawn[index] < ATTEMPTS; redrawn[index]++) {
            int[] drawn = trial.subjects().stream()
                    .filter(subject -> subject.fitted().length > 0)
                    .map(subject -> clusters[subject.arm()])
                    .mapToInt(own -> own[random.nextInt(own.length)])
                    .toArray();
            Optional<Fit> refit = fitted(drawn, progress);
            if (refit.isPresent()) {
                return refit.get();
            }
        }
        throw new InputException(
                "Multiple imputation refits the model to samples of the subjects, but " + ATTEMPTS
                        + " samples in a row could not be fitted. Merge rare categories, fit a simpler model, or use conditional means.");
    }

    private Optional<Fit> fitted(int[] drawn, Progress progress) {
        try {
            return Optional.of(trial.fit().refit(drawn, progress))
                    .filter(refit -> refit.converged() && Engines.rows(refit).informsEveryParameter());
        } catch (InputException undetermined) {
            return Optional.empty();
        }
    }

    /** A shift moves every imputation's estimate alike, and their residual sums of squares by a quadratic. */
    @Override
    public Shifted difference(Assumption assumption, int visit, int arm) {
        double[] weights = regression.weights()[arm - 1];
        int count = completed.size();
        double[] estimates = new double[count];
        double[] meanResiduals = new double[weights.length];
        double[] squares = new double[count];
        for (int m = 0; m < count; m++) {
            double[] y = completed.get(m)[assumption.place()][visit];
            double[] residuals = regression.residuals(y);
            estimates[m] = Vectors.dot(weights, y);
            squares[m] = Vectors.dot(residuals, residuals);
            Vectors.addScaled(meanResiduals, 1.0 / count, residuals);
        }
        double estimate = StatUtils.mean(estimates);
        double between = (1 + 1.0 / count) * StatUtils.variance(estimates);
        double meanSquares = StatUtils.mean(squares);
        double[] goneFromArm = Estimator.gone(trial, arm, visit);
        double[] goneFromControl = Estimator.gone(trial, 0, visit);
        int df = regression.residualDf();
        return (inArm, inControl) -> {
            double[] shift = new double[weights.length];
            Vectors.addScaled(shift, inArm, goneFromArm);
            Vectors.addScaled(shift, inControl, goneFromControl);
            double[] moved = regression.residuals(shift);
            double within = Vectors.dot(weights, weights)
                    * (meanSquares + 2 * Vectors.dot(meanResiduals, moved) + Vectors.dot(moved, moved))
                    / df;
            return new Difference(
                    estimate + Vectors.dot(weights, shift),
                    Math.sqrt(within + between),
                    barnardRubin(between / (within + between), count, df));
        };
    }

    /** @param missing the share of the variance that is owed to the missing values */
    private static double barnardRubin(double missing, int imputations, int completeDf) {
        double observed = (completeDf + 1.0) / (completeDf + 3) * completeDf * (1 - missing);
        return 1 / (missing * missing / (imputations - 1) + 1 / observed);
    }

    @Override
    public int tables() {
        return completed.size();
    }

    @Override
    public double[][][] completed(int table) {
        return completed.get(table);
    }

    @Override
    public Finding method() {
        return new SensitivityFinding.RubinErrors(completed.size(), seed);
    }

    @Override
    public List<Finding> cautions() {
        int failed = Arrays.stream(redrawn).sum();
        return failed == 0 ? List.of() : List.of(new SensitivityWarning.Redrawn(failed, failed + completed.size()));
    }
}
