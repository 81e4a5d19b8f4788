package org.longmix.estimation.fit;

import java.util.Optional;

/** One iteration of an algorithm. */
interface Stepper {
    /** @param size the share of a full step that was taken; above 1 for an extrapolation */
    record Move(Position position, double size) {}

    /** Empty if the algorithm finds no point that is as good. */
    Optional<Move> from(Position position);
}
