package org.longmix.estimation.compare;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.findings.ComparisonWarning;
import org.longmix.estimation.findings.ComparisonWarning.Obstacle;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.LatentComparison;

/**
 * The p-value that stands in where a test's large-sample distribution cannot be trusted.
 *
 * @param pValue NaN if none is needed
 * @param fitted how many simulated data sets it rests on
 * @param failed how many others could not be fitted
 */
record SmallSample(Source source, double pValue, int fitted, int failed) {
    static final SmallSample NOT_NEEDED = new SmallSample(Source.NOT_NEEDED, Double.NaN, 0, 0);

    /** One was called for, but a generalized model has no closed form to stand in for a simulation. */
    static final SmallSample UNAVAILABLE = new SmallSample(Source.UNAVAILABLE, Double.NaN, 0, 0);

    enum Source {
        NOT_NEEDED(null),
        UNAVAILABLE(null),
        SIMULATED(null),
        /** The closed form, where it is known to suffice. */
        CORRECTED(null),
        WITHOUT_TABLE(Obstacle.NO_TABLE),
        TOO_COSTLY(Obstacle.TOO_COSTLY),
        TOO_FEW_FITTED(Obstacle.TOO_FEW_FITTED);

        /** Null unless the closed form stands in for a simulation that was called for. */
        private final @Nullable Obstacle obstacle;

        Source(@Nullable Obstacle obstacle) {
            this.obstacle = obstacle;
        }
    }

    boolean isPresent() {
        return source != Source.NOT_NEEDED && source != Source.UNAVAILABLE;
    }

    boolean isRough() {
        return source.obstacle != null;
    }

    /** How it was found, or empty. */
    String note() {
        if (source == Source.SIMULATED) {
            return "The small-sample p-value comes from " + fitted + " data sets simulated from the simpler model.";
        }
        return source == Source.CORRECTED && pValue < 1
                ? "The small-sample p-value comes from a correction for the study's size."
                : "";
    }

    Optional<Finding> warning(ComparisonWarning.Pair pair) {
        if (source == Source.UNAVAILABLE) {
            return Optional.of(new LatentComparison.FewUnits(pair.smaller(), pair.larger()));
        }
        if (source.obstacle != null) {
            return Optional.of(new ComparisonWarning.RoughPValue(pair, source.obstacle));
        }
        // A few failures hardly move a p-value, and the user did not ask for these replicates.
        return failed > 0.1 * (fitted + failed)
                ? Optional.of(new ComparisonWarning.FailedSimulations(pair, failed, fitted + failed))
                : Optional.empty();
    }
}
