package org.longmix.estimation.findings;

/** How far to trust the bootstrap of a generalized model. */
public sealed interface LatentBootstrap extends Finding {
    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    /** @param cause why the refit was refused in {@code struck} of the replicates, which no other cause outnumbers */
    record LostReplicates(int failed, int replicates, String cause, int struck) implements LatentBootstrap {
        @Override
        public Wording wording() {
            return Wording.of(failed + " of " + replicates
                    + " replicates failed and were left out. They tend to be the most extreme samples, so the intervals may be too narrow."
                    + " The commonest cause, in " + struck + ", concerns those samples and not your table: " + cause);
        }
    }

    record FewToResample(int count) implements LatentBootstrap {
        @Override
        public Wording wording() {
            return Wording.of("With only " + count + " independent units to resample, the intervals can be too narrow.")
                    .advise(" Compare them with those from simulating the model", Remedy.SIMULATE_FROM_MODEL)
                    .then(".");
        }
    }
}
