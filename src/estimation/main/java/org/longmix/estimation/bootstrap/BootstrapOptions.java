package org.longmix.estimation.bootstrap;

import org.longmix.estimation.Confidence;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Limits;

/** How to bootstrap. Immutable. */
public final class BootstrapOptions {
    public static final BootstrapOptions DEFAULT =
            new BootstrapOptions(1000, 1, Resampling.SUBJECTS, Confidence.DEFAULT);

    private final int replicates;
    private final long seed;
    private final Resampling resampling;
    private final double confidence;

    private BootstrapOptions(int replicates, long seed, Resampling resampling, double confidence) {
        this.replicates = replicates;
        this.seed = seed;
        this.resampling = resampling;
        this.confidence = confidence;
    }

    public int replicates() {
        return replicates;
    }

    public long seed() {
        return seed;
    }

    public Resampling resampling() {
        return resampling;
    }

    public double confidence() {
        return confidence;
    }

    public BootstrapOptions withReplicates(int count) {
        if (count < 2 || count > Limits.REPLICATES) {
            throw new InputException("The number of bootstrap replicates is " + count + ". Give one between 2 and "
                    + Limits.REPLICATES + ", such as 1000.");
        }
        return new BootstrapOptions(count, seed, resampling, confidence);
    }

    public BootstrapOptions withSeed(long newSeed) {
        return new BootstrapOptions(replicates, newSeed, resampling, confidence);
    }

    public BootstrapOptions withResampling(Resampling kind) {
        return new BootstrapOptions(replicates, seed, kind, confidence);
    }

    public BootstrapOptions withConfidence(double level) {
        return new BootstrapOptions(replicates, seed, resampling, Confidence.check(level));
    }
}
