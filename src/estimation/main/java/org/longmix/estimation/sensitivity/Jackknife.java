package org.longmix.estimation.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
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
import org.longmix.estimation.table.Text;

/** Conditional-mean imputation, repeated without each subject for its standard errors (Wolbers et al. 2022). */
final class Jackknife implements Estimator {
    /**
     * @param differences by assumption, visit and arm less one
     * @param slopes the same of the indicators of having left, by the arm that was left
     */
    private record Sample(double[][][] differences, double[][][] slopes, boolean converged) {}

    private final Trial trial;
    private final double[][][] gone;
    private final double[][][] completed;
    private final Sample whole;
    private final List<Sample> samples;

    Jackknife(Trial trial, Imputer imputer, Regression regression, Progress progress) {
        this.trial = trial;
        gone = new double[trial.arms().size()][trial.visits().count()][];
        IntStream.range(0, gone.length)
                .forEach(arm -> Arrays.setAll(gone[arm], visit -> Estimator.gone(trial, arm, visit)));
        completed = imputer.complete(trial.fit(), Imputer.NOBODY, Imputer.MEANS);
        whole = sample(completed, regression.weights(), true);
        samples = Replicates.chosen(trial.subjects().size(), this::fitWithout)
                .map(
                        replicate -> without(replicate, imputer, regression),
                        "Leaving out each subject in turn",
                        progress);
    }

    private Fit fitWithout(int index, Progress progress) {
        Fit fit = trial.fit();
        Subject subject = trial.subjects().get(index);
        // The model plays no part where none of the others has anything to fill in.
        if (subject.fitted().length == 0
                || IntStream.range(0, trial.subjects().size())
                        .allMatch(i -> i == index || trial.subjects().get(i).isComplete())) {
            return fit;
        }
        try {
            Fit refit = fit.refitWithout(subject.fitted(), progress);
            return Engines.rows(refit).informsEveryParameter() ? refit : recodedWithout(subject, progress);
        } catch (InputException undetermined) {
            return recodedWithout(subject, progress);
        }
    }

    /** For the only subject of a category, which takes its coefficient with it. */
    private Fit recodedWithout(Subject subject, Progress progress) {
        Fit fit = trial.fit();
        return Fit.of(
                fit.specification(),
                fit.table().where(row -> Arrays.binarySearch(subject.rows(), row) < 0),
                fit.options(),
                progress);
    }

    private Sample without(Replicates.Replicate replicate, Imputer imputer, Regression regression) {
        int subject = replicate.number() - 1;
        try {
            Fit refit = replicate.refit().orElseThrow(() -> new InputException(replicate.refusal()));
            return sample(
                    imputer.complete(refit, subject, Imputer.MEANS),
                    regression.weightsWithout(subject),
                    refit.converged());
        } catch (InputException failure) {
            throw new InputException(
                    "The jackknife repeats the analysis without each subject, but cannot do without "
                            + Text.quote(trial.subjects().get(subject).label())
                            + ": the model is too rich for so few. Without that subject: " + failure.getMessage(),
                    failure);
        }
    }

    private Sample sample(double[][][] responses, double[][] weights, boolean converged) {
        return new Sample(weighted(responses, weights), weighted(gone, weights), converged);
    }

    private static double[][][] weighted(double[][][] values, double[][] weights) {
        double[][][] sums = new double[values.length][values[0].length][weights.length];
        for (int i = 0; i < values.length; i++) {
            for (int visit = 0; visit < values[i].length; visit++) {
                for (int arm = 0; arm < weights.length; arm++) {
                    sums[i][visit][arm] = Vectors.dot(weights[arm], values[i][visit]);
                }
            }
        }
        return sums;
    }

    @Override
    public Shifted difference(Assumption assumption, int visit, int arm) {
        return (inArm, inControl) -> {
            ToDoubleFunction<Sample> estimate = sample -> sample.differences[assumption.place()][visit][arm - 1]
                    + inArm * sample.slopes[arm][visit][arm - 1]
                    + inControl * sample.slopes[0][visit][arm - 1];
            double[] estimates = samples.stream().mapToDouble(estimate).toArray();
            return new Difference(
                    estimate.applyAsDouble(whole),
                    Math.sqrt((estimates.length - 1) * StatUtils.populationVariance(estimates)),
                    Double.POSITIVE_INFINITY);
        };
    }

    @Override
    public int tables() {
        return 1;
    }

    @Override
    public double[][][] completed(int table) {
        return completed;
    }

    @Override
    public Finding method() {
        return new SensitivityFinding.JackknifeErrors(samples.size());
    }

    @Override
    public List<Finding> cautions() {
        int unsettled =
                (int) samples.stream().filter(sample -> !sample.converged).count();
        return unsettled == 0 ? List.of() : List.of(new SensitivityWarning.Unconverged(unsettled, samples.size()));
    }
}
