package org.longmix.estimation.crossed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.optimiser.NewtonRaphson;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Optimiser;
import org.longmix.estimation.optimiser.Outcome;

/** Looks for the highest maximum. Only small tables tend to have several, and only they can afford many starts. */
final class Search {
    /** In the units of {@code Pattern.work}, summed over further starts. A replicate has a tenth. */
    private static final double BUDGET = 150_000;

    /** A difference in deviance that tells two maxima apart. */
    private static final double DISTINCT = 0.02;

    private Search() {}

    /** The maxima, the highest first; or only the first search, if it did not converge and no other did as well. */
    static List<Optimisation<CrossedIterate>> from(CrossedIterate start, int maxIterations, boolean oneOfMany) {
        CrossedDeviance objective = start.objective();
        Optimisation<CrossedIterate> first = Optimiser.minimise(start, new NewtonRaphson<>(), maxIterations);
        if (first.outcome() == Outcome.UNBOUNDED || first.outcome() == Outcome.OUT_OF_ITERATIONS) {
            return List.of(first);
        }
        List<Optimisation<CrossedIterate>> peaks = new ArrayList<>(first.converged() ? List.of(first) : List.of());
        for (List<Matrix> other : CrossedStarts.others(objective.design(), starts(first, oneOfMany))) {
            CrossedIterate from = objective.silent().at(other);
            if (Double.isFinite(from.deviance())) {
                // The last digits of a maximum that is known are not needed.
                Optimisation<CrossedIterate> reached = Optimiser.minimise(
                        from,
                        new NewtonRaphson<>(),
                        maxIterations,
                        at -> at.newton().gain() < 1e-3 && isKnown(at, peaks));
                if (reached.converged() && !isKnown(reached.iterate(), peaks)) {
                    peaks.add(reached);
                }
            }
        }
        peaks.sort(Comparator.comparingDouble(Optimisation::deviance));
        return peaks.isEmpty() || peaks.get(0).deviance() > first.deviance() + DISTINCT ? List.of(first) : peaks;
    }

    private static int starts(Optimisation<CrossedIterate> first, boolean oneOfMany) {
        SparseDesign design = first.iterate().objective().design();
        boolean doubtful = !first.converged() || first.iterate().objective().isOnBoundary(first.iterate());
        double affordable = BUDGET * (doubtful ? 4 : 1) / design.pattern().work();
        return (int)
                (oneOfMany
                        ? Math.min(doubtful ? 2 : 0, affordable / 10)
                        : Math.min(2 + 2 * design.space().size(), affordable));
    }

    private static boolean isKnown(CrossedIterate point, List<Optimisation<CrossedIterate>> peaks) {
        return peaks.stream().anyMatch(peak -> Math.abs(peak.deviance() - point.deviance()) < DISTINCT);
    }
}
