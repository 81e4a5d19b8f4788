package org.longmix.estimation.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The likelihood-ratio test of one model against a larger one.
 *
 * @param replicates the ratio in each data set simulated from the smaller model; NaN where a fit failed
 */
record RatioTest(Entrant smaller, Entrant larger, Nesting.Verdict nesting, double[] replicates) {
    /** A ratio below this is the noise of two fits that reached the same point. */
    private static final double NEGLIGIBLE = 1e-6;

    private static final double CLEARLY_NEGATIVE = -1e-3;

    static RatioTest of(Entrant one, Entrant other) {
        boolean inOrder = one.model().parameterCount() <= other.model().parameterCount();
        Entrant smaller = inOrder ? one : other;
        Entrant larger = inOrder ? other : one;
        return new RatioTest(smaller, larger, Nesting.of(smaller, larger), new double[0]);
    }

    static double ratio(double smallerLogLikelihood, double largerLogLikelihood) {
        double ratio = 2 * (largerLogLikelihood - smallerLogLikelihood);
        return ratio < NEGLIGIBLE ? 0 : ratio;
    }

    RatioTest withReplicates(double[] ratios) {
        return new RatioTest(smaller, larger, nesting, ratios);
    }

    /** Empty unless the models are nested. */
    Optional<NullDistribution> distribution() {
        return nesting instanceof Nesting.Nested nested ? Optional.of(nested.distribution()) : Optional.empty();
    }

    double ratio() {
        return ratio(smaller.model().logLikelihood(), larger.model().logLikelihood());
    }

    /** NaN unless the models are nested. */
    double pValue() {
        return distribution().map(distribution -> distribution.pValue(ratio())).orElse(Double.NaN);
    }

    int replicatesUsed() {
        return (int)
                Arrays.stream(replicates).filter(ratio -> !Double.isNaN(ratio)).count();
    }

    /** The observed ratio counts as a replicate, so that the p-value is never 0. */
    double bootstrapPValue() {
        double observed = ratio();
        return replicatesUsed() == 0
                ? Double.NaN
                : (1.0
                                + Arrays.stream(replicates)
                                        .filter(ratio -> ratio >= observed)
                                        .count())
                        / (1 + replicatesUsed());
    }

    /** Sentences on why there is no test, or on how far to trust it. */
    List<String> notes() {
        if (nesting instanceof Nesting.Untestable untestable) {
            return List.of(untestable.reason());
        }
        List<String> notes =
                new ArrayList<>(List.of(distribution().orElseThrow().note()));
        if (smaller.model().singular()) {
            notes.add("The null model is itself singular, which makes any large-sample p-value approximate.");
        }
        notes.addAll(warnings());
        return notes.stream().filter(note -> !note.isEmpty()).toList();
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (distribution().isPresent()
                && 2 * (larger.model().logLikelihood() - smaller.model().logLikelihood()) < CLEARLY_NEGATIVE) {
            warnings.add(
                    larger.quoted() + " has a lower likelihood than " + smaller.quoted()
                            + ", which it contains, so its fit stopped at a local maximum. LR is given as 0 and may be too small; prefer a simpler model.");
        }
        if (replicatesUsed() < replicates.length) {
            warnings.add(
                    (replicates.length - replicatesUsed()) + " of " + replicates.length + " bootstrap replicates of "
                            + smaller.quoted() + " against " + larger.quoted()
                            + " could not be fitted and were left out. If they are many, the larger model asks too much of these data.");
        }
        return warnings;
    }
}
