package org.longmix.estimation.compare;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.LatentComparison;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.frame.Level;

/**
 * Generalized models whose likelihoods are approximated alike. The error of Laplace's approximation can exceed a
 * likelihood ratio, and cancels only in part, and only between models that share it.
 *
 * @param notice what was done about a difference, if there was one
 */
record SameQuadrature(List<Entrant> entrants, Optional<Finding> notice) {
    /** For each of two effects. More would make the comparison far slower than the fits. */
    private static final int MOST_FOR_TWO = 15;

    static SameQuadrature of(List<Entrant> given, Progress progress) {
        List<Entrant> integrated =
                given.stream().filter(entrant -> points(entrant) > 0).toList();
        if (integrated.stream().map(SameQuadrature::points).distinct().count() < 2
                || integrated.stream().allMatch(SameQuadrature::isAccurate)) {
            return new SameQuadrature(given, Optional.empty());
        }
        if (given.get(0).fit() == null) {
            return new SameQuadrature(given, Optional.of(new LatentComparison.UnlikeQuadrature()));
        }
        int points = common(integrated);
        return new SameQuadrature(
                given.stream()
                        .map(entrant -> points(entrant) == 0 || points(entrant) == points
                                ? entrant
                                : refitted(entrant, points, progress))
                        .toList(),
                Optional.of(new LatentComparison.RefittedAlike(points)));
    }

    private static int points(Entrant entrant) {
        return Engines.model(entrant.model()).quadraturePoints();
    }

    /** The default takes as many points as the integral needs. */
    private static boolean isAccurate(Entrant entrant) {
        return points(entrant) > 1 && entrant.model().summary().options().quadrature() == 0;
    }

    private static int common(List<Entrant> entrants) {
        int points = entrants.stream().mapToInt(SameQuadrature::points).max().orElseThrow();
        for (Entrant entrant : entrants) {
            List<Level> levels = entrant.terms().levels();
            if (levels.size() > 1 || levels.get(0).size() > 2) {
                return 1;
            }
            if (levels.get(0).size() == 2) {
                points = Math.min(points, Math.max(points(entrant), MOST_FOR_TWO));
            }
        }
        return points;
    }

    private static Entrant refitted(Entrant entrant, int points, Progress progress) {
        Fit fit = Objects.requireNonNull(entrant.fit());
        Entrant again;
        try {
            again = Entrant.of(
                    entrant.name(),
                    Fit.of(fit.specification(), fit.table(), fit.options().withQuadrature(points), progress));
        } catch (InputException refusal) {
            throw new InputException("In the model " + entrant.quoted() + ": " + refusal.getMessage());
        }
        Comparability.requireMaximum(again);
        return again;
    }
}
