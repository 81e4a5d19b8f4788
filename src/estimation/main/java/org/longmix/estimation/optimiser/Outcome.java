package org.longmix.estimation.optimiser;

/** How an optimisation ended. */
public enum Outcome {
    CONVERGED,
    /** EM nears a boundary only in the limit, so Newton's steps went the rest of the way. */
    FINISHED_BY_NEWTON,
    /** The chosen algorithm ended at a worse optimum than Newton's did from another start. */
    FOUND_BY_NEWTON,
    OUT_OF_ITERATIONS,
    STALLED,
    /** The objective falls without end along this path. */
    UNBOUNDED,
    /** The caller had no use for the rest of the way. */
    ABANDONED,
    NOT_ITERATED;

    /** Whether it converged, or had nothing to converge to. */
    public boolean isFinal() {
        return this == CONVERGED || this == FINISHED_BY_NEWTON || this == FOUND_BY_NEWTON || this == NOT_ITERATED;
    }
}
