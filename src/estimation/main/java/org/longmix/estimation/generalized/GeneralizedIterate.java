package org.longmix.estimation.generalized;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.optimiser.Iterate;

/** The deviance of a generalized model at θ, the family's shape and the coefficients, in this order. */
final class GeneralizedIterate extends Iterate<GeneralizedIterate> {
    private static final double PROBE = 1e-5;

    /** Updates of the Hessian after which it is computed anew. */
    private static final int MOST_UPDATES = 12;

    /** The criterion below which only the Hessian itself may say that the fit has converged. */
    private static final double NEAR = 1e-4;

    private final GeneralizedDeviance objective;
    private final double[] parameters;
    private final double deviance;
    private final double[] gradient;
    private final Integral.Value value;
    private final @Nullable Matrix updated;
    private final int updates;
    private final Supplier<Matrix> observed;

    /** @param from the iterate that a step led here from, whose Hessian is updated by BFGS; null to compute it */
    GeneralizedIterate(
            GeneralizedDeviance objective,
            double[] parameters,
            double deviance,
            double[] gradient,
            Integral.Value value,
            @Nullable GeneralizedIterate from) {
        this.objective = objective;
        this.parameters = parameters;
        this.deviance = deviance;
        this.gradient = gradient;
        this.value = value;
        observed = new Lazy<>(this::differentiate);
        updated = from == null || from.updates >= MOST_UPDATES || !Double.isFinite(deviance)
                ? null
                : update(from, parameters, gradient);
        updates = from == null || updated == null ? 0 : from.updates + 1;
    }

    private GeneralizedIterate(GeneralizedIterate point, Matrix hessian) {
        objective = point.objective;
        parameters = point.parameters;
        deviance = point.deviance;
        gradient = point.gradient;
        value = point.value;
        updated = null;
        updates = 0;
        observed = () -> hessian;
    }

    /** After one more of Newton's steps, which doubles the digits of a minimum, and is too short to change its Hessian. */
    GeneralizedIterate polished() {
        if (!newton().convex() || updated != null || Vectors.largestMagnitude(newton().direction()) > 1e-3) {
            return this;
        }
        GeneralizedIterate next = objective.at(Vectors.moved(parameters, 1, newton().direction()), value.modes(), null);
        return next.isNoWorseThan(this) ? new GeneralizedIterate(next, observedHessian()) : this;
    }

    private static @Nullable Matrix update(GeneralizedIterate from, double[] parameters, double[] gradient) {
        Matrix hessian = from.newton().convex()
                ? from.hessian().copy()
                : Spectrum.of(from.hessian()).map(Math::abs);
        double[] step = Vectors.moved(parameters, -1, from.parameters);
        double[] change = Vectors.moved(gradient, -1, from.gradient);
        double[] expected = hessian.times(step);
        if (!(Vectors.dot(step, change) > 0.01 * Vectors.dot(step, expected))) {
            return null;
        }
        hessian.addOuter(1 / Vectors.dot(step, change), change, change);
        hessian.addOuter(-1 / Vectors.dot(step, expected), expected, expected);
        double remaining = Vectors.dot(Cholesky.of(hessian).solve(gradient), gradient);
        return remaining > 2 * gradient.length * NEAR * NEAR ? hessian : null;
    }

    @Override
    public GeneralizedDeviance objective() {
        return objective;
    }

    @Override
    public double[] theta() {
        return parameters;
    }

    @Override
    public double deviance() {
        return deviance;
    }

    @Override
    protected double reported() {
        return -deviance / 2;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public Matrix hessian() {
        return updated == null ? observedHessian() : updated;
    }

    /** By differences of the exact gradient. */
    Matrix observedHessian() {
        return observed.get();
    }

    Integral.Value value() {
        return value;
    }

    private Matrix differentiate() {
        Matrix hessian = new Matrix(gradient.length, gradient.length);
        for (int j = 0; j < gradient.length; j++) {
            double[] beside = parameters.clone();
            beside[j] += PROBE;
            double[] other = objective.at(beside, value.modes(), null).gradient;
            for (int i = 0; i < other.length; i++) {
                hessian.set(i, j, (other[i] - gradient[i]) / PROBE);
            }
        }
        return hessian.plus(1, hessian.transpose()).times(0.5);
    }
}
