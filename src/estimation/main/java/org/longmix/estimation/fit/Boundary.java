package org.longmix.estimation.fit;

import java.util.Optional;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.numeric.Vectors;

/** Where a D is singular. The gradient by its Cholesky factor vanishes there whether or not the point is a maximum. */
final class Boundary {
    /** Eigenvalues of D, relative to σ², that are small enough to be suspected of being zero. */
    private static final double SUSPECT = 1e-3;
    /** A change in deviance that is no larger than the convergence criterion leaves open. */
    private static final double NEGLIGIBLE = 1e-7;

    private Boundary() {}

    /** A better point inside, if the likelihood rises when variance is added in some direction. */
    static Optional<Position> leave(Position position) {
        double[] gradient = position.evaluation().derivatives().gradient();
        for (Block block : position.surface().space().blocks()) {
            if (block.isErrors()
                    || !nearlySingular(position.matrix(block))
                    || !Double.isFinite(Vectors.dot(gradient, gradient))) {
                continue;
            }
            Spectrum slope = Spectrum.of(block.gradient(gradient));
            for (double added = 1; -slope.smallest() * added > 100 * NEGLIGIBLE && added > 1e-9; added /= 8) {
                Matrix d = position.matrix(block);
                d.addOuter(added, slope.smallestVector(), slope.smallestVector());
                Position inside = position.with(block, d);
                if (inside.deviance() < position.deviance() - 10 * NEGLIGIBLE) {
                    return Optional.of(inside);
                }
            }
        }
        return Optional.empty();
    }

    /** Sets to exactly zero the variances that the likelihood cannot tell from it. */
    static Position settle(Position converged) {
        Position position = converged;
        for (Block block : converged.surface().space().blocks()) {
            if (block.isErrors() || !nearlySingular(position.matrix(block))) {
                continue;
            }
            Spectrum spectrum = Spectrum.of(position.matrix(block));
            for (int i = block.size() - 1; i >= 0 && spectrum.values()[i] < SUSPECT; i--) {
                double dropped = spectrum.values()[i];
                Position candidate = position.with(block, spectrum.map(value -> value <= dropped ? 0 : value));
                if (candidate.deviance() <= converged.deviance() + NEGLIGIBLE || candidate.isNoWorseThan(converged)) {
                    position = candidate;
                }
            }
        }
        return position;
    }

    private static boolean nearlySingular(Matrix d) {
        return !Cholesky.of(d.plus(-SUSPECT, Matrix.identity(d.rows()))).succeeded();
    }
}
