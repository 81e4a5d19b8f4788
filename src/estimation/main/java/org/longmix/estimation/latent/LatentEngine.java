package org.longmix.estimation.latent;

import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Progress;
import org.longmix.estimation.solution.LinearEstimates;

/** Fits one generalized or crossed model, to its rows and to any selection of them. */
public interface LatentEngine {
    /**
     * @param start the estimates of a fit of the same model to start from, or null
     * @param oneOfMany whether it is a replicate, which gets fewer starts
     * @throws InputException if these rows do not determine the model
     */
    LatentFit fit(LatentRows rows, @Nullable LinearEstimates start, boolean oneOfMany, Progress progress);

    /** The engine for refits, which keeps whatever this one chose for a fit. */
    default LatentEngine like(LinearEstimates fitted) {
        return this;
    }
}
