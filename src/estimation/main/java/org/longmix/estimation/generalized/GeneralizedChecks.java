package org.longmix.estimation.generalized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.OutcomeWarning;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Information;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Text;

/** Refuses rows on which a generalized model has no finite estimates, and doubts fits that come near to that. */
final class GeneralizedChecks {
    /** At this standard deviation of log odds, most subjects have a probability below 1% or above 99%. */
    private static final double EXTREME = 10;

    private static final double LARGE = 5;

    /** The move of an estimate, in standard errors, that makes Laplace's approximation worth a warning. */
    private static final double ROUGH = 0.5;

    /** Beyond these, the check would take longer than the fit. */
    private static final double MOST_EVALUATIONS = 1e7;

    private GeneralizedChecks() {}

    /** Only a selection of the rows, or a simulated response, can lack one. */
    static void requireEveryGrade(LatentRows rows) {
        ModelTerms terms = rows.design().coding().terms();
        BitSet seen = new BitSet();
        for (int row = 0; !terms.grades().isEmpty() && row < rows.count(); row++) {
            seen.set((int) rows.response()[row]);
        }
        if (seen.nextClearBit(0) < terms.grades().size()) {
            throw new InputException(
                    "None of these rows has " + Text.quote(terms.grades().get(seen.nextClearBit(0))) + " in "
                            + Text.quote(terms.specification().response().label())
                            + ", so the model cannot be fitted to them. Merge rare grades, or use more rows.");
        }
    }

    /** If every unit stays at one end of the scale, any variance is too small. */
    static void requireChangeWithinUnits(LatentRows rows, Distribution distribution) {
        double[] response = rows.response();
        for (int level = 0; level < rows.levels(); level++) {
            LatentRows.Units units = rows.units(level);
            boolean stays = IntStream.range(0, rows.count()).allMatch(row -> {
                int first = units.firstRows()[units.ofRow()[row]];
                return distribution.isExtreme(response[row], rows.trials()[row], response[first] > 0);
            });
            if (stays) {
                Coding coding = rows.design().coding();
                String name = Text.quote(coding.levels().get(level).name());
                throw new InputException("Separation: "
                        + Text.quote(coding.specification().response().label()) + " never changes within a value of "
                        + name + ", so their variance would be infinite. Keep one row for each " + name
                        + " and let nothing vary by it, or choose a response that is measured anew.");
            }
        }
    }

    /**
     * Whether large effects make every row's response its most likely one. The likelihood then rises along a ridge towards
     * infinite estimates, and a maximum on the way is only where the approximation of the integral gives out.
     */
    static boolean isSeparatedWithinUnits(GeneralizedIterate end) {
        GeneralizedDeviance objective = end.objective();
        LatentRows rows = objective.rows();
        Distribution distribution = Distribution.of(objective.family(), objective.shape(end.theta()));
        double[] predictors = end.value().predictors();
        return Vectors.length(Arrays.copyOf(end.theta(), objective.space().size())) > LARGE
                && IntStream.range(0, rows.count())
                        .allMatch(row ->
                                distribution.logProbability(rows.response()[row], rows.trials()[row], predictors[row])
                                        > Math.log(0.5));
    }

    static InputException endlessVariance(GeneralizedIterate end) {
        ParameterSpace space = end.objective().space();
        Block widest = space.effectBlocks().stream()
                .max(Comparator.comparingDouble(
                        block -> Vectors.largestMagnitude(Vectors.gather(end.theta(), block.parameters()))))
                .orElseThrow();
        String name = Text.quote(space.coding().levels().get(widest.level()).name());
        return new InputException("Separation: within each value of " + name + " the model can predict "
                + Text.quote(space.coding().specification().response().label())
                + " without error, as when a symptom only ever appears or only ever clears. So the variance and the coefficients grow without end."
                + " Let fewer effects vary by " + name + ", or analyse the time until the change.");
    }

    static List<Finding> doubts(LinearEstimates estimates) {
        List<Finding> doubts = new ArrayList<>();
        String response = estimates.specification().response().label();
        if (estimates.specification().family() == Family.NEGATIVE_BINOMIAL
                && estimates.shape()[0] == 0) {
            doubts.add(new OutcomeWarning.NoExtraVariance(response));
        }
        for (Block block : estimates.standard().space().effectBlocks()) {
            double deviation =
                    Vectors.length(Vectors.gather(estimates.standard().theta(), block.parameters()));
            if (deviation > EXTREME) {
                doubts.add(new OutcomeWarning.ExtremeVariance(
                        response, estimates.coding().levels().get(block.level()).name(), deviation));
                break;
            }
        }
        return doubts;
    }

    /** Takes Newton's step towards the maximum by quadrature, and measures it in standard errors. */
    static List<Finding> ofLaplace(GeneralizedIterate end) {
        GeneralizedDeviance objective = end.objective();
        LatentRows rows = objective.rows();
        int effects = rows.random(0).length;
        int points = effects == 2 ? 9 : 5;
        if (effects > 4 || rows.count() * Math.pow(points, effects) > MOST_EVALUATIONS) {
            return List.of();
        }
        double[] gradient = objective
                .with(new SubjectIntegral(rows, points), objective.progress().silent())
                .at(end.theta(), end.value().modes(), null)
                .gradient();
        Matrix inverse = Information.inverse(end.observedHessian());
        double[] step = inverse.times(gradient);
        double largest = IntStream.range(0, step.length)
                .filter(j -> inverse.get(j, j) > 0)
                .mapToDouble(j -> Math.abs(step[j]) / Math.sqrt(2 * inverse.get(j, j)))
                .max()
                .orElse(0);
        return largest > ROUGH ? List.of(new OutcomeWarning.RoughLaplace(largest, points)) : List.of();
    }
}
