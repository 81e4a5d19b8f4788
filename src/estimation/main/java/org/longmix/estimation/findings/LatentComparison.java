package org.longmix.estimation.findings;

/** What a comparison of generalized models has to add. */
public sealed interface LatentComparison extends Finding {
    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    record RefittedAlike(int points) implements LatentComparison {
        @Override
        public Severity severity() {
            return Severity.NOTE;
        }

        @Override
        public Wording wording() {
            return Wording.of("So that their likelihoods compare, all models were fitted with "
                    + (points == 1 ? "Laplace's approximation" : points + " quadrature points")
                    + "; a model's own fit may show another log-likelihood.");
        }
    }

    record UnlikeQuadrature() implements LatentComparison {
        @Override
        public Wording wording() {
            return Wording.of(
                            "The likelihoods were approximated with different numbers of quadrature points, which alone can make one model look better.")
                    .advise(
                            " Supply their table, so that they are refitted alike, or give all the same number",
                            Remedy.QUADRATURE)
                    .then(".");
        }
    }

    record FewUnits(String smaller, String larger) implements LatentComparison {
        @Override
        public Wording wording() {
            return Wording.of("The test of \"" + smaller + "\" against \"" + larger
                            + "\" has only its large-sample p-value, which is approximate in a study of this size.")
                    .advise(" If it is near the level, use the bootstrap", Remedy.BOOTSTRAP_TEST)
                    .then(".");
        }
    }
}
