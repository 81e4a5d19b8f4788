package org.longmix.estimation.fit;

import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.likelihood.Derivatives;
import org.longmix.estimation.likelihood.Evaluation;
import org.longmix.estimation.likelihood.Likelihood;
import org.longmix.estimation.numeric.Jet;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;

/** A point that an algorithm has reached. */
final class Position {
    private final Surface surface;
    private final double[] theta;
    private final Jet[] natural;
    private final Evaluation evaluation;
    private final Lazy<NewtonStep> newton;
    private final Lazy<Derivatives> derivatives;

    /** The deviance as a function of the unconstrained parameters. */
    record Surface(Likelihood likelihood, ParameterSpace space, Progress progress) {
        Position at(double[] theta) {
            return new Position(this, theta);
        }

        Design design() {
            return likelihood.design();
        }
    }

    private Position(Surface surface, double[] theta) {
        this.surface = surface;
        this.theta = theta;
        natural = surface.space.natural(theta);
        evaluation = surface.likelihood.at(surface.space.at(natural), surface.progress);
        derivatives = new Lazy<>(() -> evaluation.derivatives().through(natural));
        newton = new Lazy<>(() -> NewtonStep.of(derivatives.get()));
    }

    Surface surface() {
        return surface;
    }

    /** Shared: not to be changed. */
    double[] theta() {
        return theta;
    }

    Jet[] natural() {
        return natural;
    }

    Evaluation evaluation() {
        return evaluation;
    }

    double deviance() {
        return evaluation.deviance();
    }

    /** By the unconstrained parameters. */
    Derivatives derivatives() {
        return derivatives.get();
    }

    NewtonStep newton() {
        return newton.get();
    }

    Matrix matrix(Block block) {
        return block.matrix(evaluation.covariances().natural());
    }

    Position with(Block block, Matrix covariance) {
        double[] changed = theta.clone();
        block.store(covariance, changed);
        return surface.at(changed);
    }

    /** Whether the likelihood here is as high as there, but for the rounding error of a sum over all rows. */
    boolean isNoWorseThan(Position other) {
        return deviance() <= other.deviance() + 1e-14 * (surface.design().rows() + Math.abs(other.deviance()));
    }
}
