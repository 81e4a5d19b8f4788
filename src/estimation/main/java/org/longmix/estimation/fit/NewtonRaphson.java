package org.longmix.estimation.fit;

import java.util.Optional;
import org.longmix.estimation.numeric.Vectors;

/** Newton's step on the profiled likelihood, halved until the likelihood rises (Lindstrom and Bates, section 2). */
final class NewtonRaphson implements Stepper {
    private static final int HALVINGS = 30;

    @Override
    public Optional<Move> from(Position position) {
        double[] direction = position.newton().direction();
        double length = Vectors.largestMagnitude(direction);
        if (!(length > 0)) {
            return Optional.empty();
        }
        // Where the surface is nearly flat, a full step would overflow a parameter on the log scale.
        // A limit of exactly twice a Cholesky factor would flip it back and forth between two equal likelihoods.
        double size = Math.min(1, 1.9 * Math.max(1, Vectors.largestMagnitude(position.theta())) / length);
        for (int halving = 0; halving < HALVINGS; halving++, size /= 2) {
            Position next = position.surface().at(Vectors.moved(position.theta(), size, direction));
            if (halving == 0 ? next.isNoWorseThan(position) : next.deviance() < position.deviance()) {
                return Optional.of(new Move(next, size));
            }
        }
        return Optional.empty();
    }
}
