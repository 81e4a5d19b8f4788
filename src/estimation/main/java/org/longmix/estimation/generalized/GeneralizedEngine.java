package org.longmix.estimation.generalized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.FitFinding;
import org.longmix.estimation.findings.OutcomeWarning;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.latent.LatentEngine;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.optimiser.NewtonRaphson;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Optimiser;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Text;

/**
 * Maximises the likelihood of a generalized model.
 *
 * @param points of the quadrature for each effect; 0 for as many as one effect needs, and Laplace's approximation for more
 */
public record GeneralizedEngine(int points, int maxIterations) implements LatentEngine {
    /** The numbers of points that the default tries. */
    private static final int[] LADDER = {5, 9, 15, 25, 41, 67, 101, 151};

    /** The change in the log-likelihood, on each of the next two rungs, at which a number of points is enough. */
    private static final double ENOUGH = 0.001;

    private static final int MOST_NODES = 4000;

    /** Rows beyond which the likelihood is near enough to a parabola to need no further start. */
    private static final int SMALL_TABLE = 600;

    private static final double ANOTHER_MAXIMUM = 0.01;

    @Override
    public LatentEngine like(LinearEstimates fitted) {
        return new GeneralizedEngine(Math.max(1, fitted.latent().orElseThrow().points()), maxIterations);
    }

    @Override
    public LatentFit fit(LatentRows rows, @Nullable LinearEstimates start, boolean oneOfMany, Progress progress) {
        Coding coding = rows.design().coding();
        ParameterSpace space =
                start == null ? new ParameterSpace(coding) : start.standard().space();
        requireSuitable(coding);
        GeneralizedChecks.requireEveryGrade(rows);
        Family family = coding.specification().family();
        double[] shape =
                Distribution.startingShape(family, coding.terms().grades().size(), rows.response());
        Separation.refuse(rows, Distribution.of(family, shape), shape.length, progress);
        GeneralizedChecks.requireChangeWithinUnits(rows, Distribution.of(family, shape));

        boolean adaptive =
                points == 0 && rows.levels() == 1 && coding.levels().get(0).size() == 1;
        int used = adaptive ? LADDER[1] : Math.max(1, points);
        var objective = new GeneralizedDeviance(rows, space, integral(rows, used), shape.length, progress);
        double[] first = start == null ? GeneralizedStarts.first(rows, space, shape) : GeneralizedStarts.from(start);
        Optimisation<GeneralizedIterate> best = minimise(objective.at(first));
        List<Finding> doubts = new ArrayList<>();
        while (adaptive && best.outcome() != Outcome.OUT_OF_ITERATIONS) {
            int enough = enough(best.iterate(), used, doubts);
            if (enough == used) {
                break;
            }
            used = enough;
            objective = objective.with(integral(rows, used), progress);
            best = continued(
                    best,
                    minimise(objective.at(best.converged() ? best.iterate().theta() : first)));
        }
        if (space.size() > 0
                && best.outcome() != Outcome.OUT_OF_ITERATIONS
                && (!best.converged() || (!oneOfMany && rows.count() < SMALL_TABLE))) {
            best = fromFurtherStarts(best, first, doubts);
        }
        GeneralizedIterate end = best.iterate();
        if (best.outcome() == Outcome.UNBOUNDED || GeneralizedChecks.isSeparatedWithinUnits(end)) {
            throw GeneralizedChecks.endlessVariance(end);
        }
        LinearEstimates estimates = GeneralizedEstimates.at(end, rows.levels() == 0 ? 0 : used);
        boolean checksLaplace = points == 0 && used == 1 && rows.levels() == 1 && best.converged();
        return new LatentFit(
                rows,
                estimates,
                -end.deviance() / 2,
                best.history(),
                best.outcome(),
                () -> Stream.of(
                                doubts,
                                GeneralizedChecks.doubts(estimates),
                                checksLaplace ? GeneralizedChecks.ofLaplace(end) : List.<Finding>of())
                        .flatMap(List::stream)
                        .toList());
    }

    private void requireSuitable(Coding coding) {
        List<Level> levels = coding.levels();
        if (points > 1 && levels.size() > 1) {
            throw new InputException("Quadrature integrates one subject at a time, so it cannot serve effects of both "
                    + Text.quote(levels.get(0).name()) + " and "
                    + Text.quote(levels.get(1).name())
                    + ". Use 1 point, which is Laplace's approximation, or the default.");
        }
        if (levels.size() == 1 && Math.pow(points, levels.get(0).size()) > MOST_NODES) {
            int effects = levels.get(0).size();
            throw new InputException(points + " quadrature points for each of " + effects + " effects make more than "
                    + MOST_NODES + " for a subject. Use at most " + (int) Math.pow(MOST_NODES, 1.0 / effects) + ".");
        }
    }

    static Integral integral(LatentRows rows, int points) {
        return rows.levels() > 1 ? new SparseIntegral(rows) : new SubjectIntegral(rows, points);
    }

    private Optimisation<GeneralizedIterate> minimise(GeneralizedIterate start) {
        return Optimiser.minimise(start, new NewtonRaphson<>(), maxIterations);
    }

    private static Optimisation<GeneralizedIterate> continued(
            Optimisation<GeneralizedIterate> before, Optimisation<GeneralizedIterate> after) {
        return new Optimisation<>(
                after.iterate(),
                Stream.concat(
                                before.history().stream(),
                                after.history().stream().skip(after.history().size() > 1 ? 1 : 0))
                        .toList(),
                after.outcome());
    }

    /** The first rung, from the one in use up, that the next two confirm. */
    private static int enough(GeneralizedIterate at, int used, List<Finding> doubts) {
        GeneralizedDeviance objective = at.objective();
        List<Double> values = new ArrayList<>(List.of(-at.deviance() / 2));
        int first = Arrays.binarySearch(LADDER, used);
        for (int rung = first + 1; rung < LADDER.length; rung++) {
            values.add(-objective
                            .with(integral(objective.rows(), LADDER[rung]), objective.progress())
                            .at(at.theta(), at.value().modes(), null)
                            .deviance()
                    / 2);
            int last = values.size() - 1;
            if (last >= 2
                    && Math.abs(values.get(last) - values.get(last - 2)) < ENOUGH
                    && Math.abs(values.get(last - 1) - values.get(last - 2)) < ENOUGH) {
                return LADDER[rung - 2];
            }
        }
        int most = LADDER[LADDER.length - 1];
        if (used == most) {
            double fewer = -objective
                            .with(integral(objective.rows(), LADDER[first - 1]), objective.progress())
                            .at(at.theta(), at.value().modes(), null)
                            .deviance()
                    / 2;
            if (Math.abs(fewer - values.get(0)) > 0.01) {
                doubts.add(new OutcomeWarning.RoughQuadrature(most, Math.abs(fewer - values.get(0))));
            }
        }
        return most;
    }

    private Optimisation<GeneralizedIterate> fromFurtherStarts(
            Optimisation<GeneralizedIterate> reached, double[] first, List<Finding> doubts) {
        GeneralizedDeviance objective = reached.iterate().objective();
        GeneralizedDeviance silent =
                objective.with(objective.integral(), objective.progress().silent());
        List<Optimisation<GeneralizedIterate>> peaks = new ArrayList<>();
        Stream.concat(
                        Stream.of(reached),
                        GeneralizedStarts.further(objective.space(), first).stream()
                                .map(start -> minimise(silent.at(start))))
                .filter(Optimisation::converged)
                .filter(peak -> peaks.stream()
                        .allMatch(known -> Math.abs(known.deviance() - peak.deviance()) > 2 * ANOTHER_MAXIMUM))
                .forEachOrdered(peaks::add);
        peaks.sort(Comparator.comparingDouble(Optimisation::deviance));
        if (peaks.isEmpty()
                || (reached.outcome() == Outcome.UNBOUNDED
                        && reached.deviance() < peaks.get(0).deviance())) {
            return reached;
        }
        if (peaks.size() > 1) {
            doubts.add(new FitFinding.SeveralMaxima(
                    peaks.size(),
                    -peaks.get(0).deviance() / 2,
                    -peaks.get(1).deviance() / 2,
                    FitFinding.Covariance.RANDOM_EFFECTS_ALONE));
        }
        return peaks.get(0);
    }
}
