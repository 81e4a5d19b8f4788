package org.longmix.estimation.crossed;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.optimiser.Iterate;

/** The profiled deviance at one value of every D, with derivatives along their principal {@link Axes}. */
final class CrossedIterate extends Iterate<CrossedIterate> {
    /** With enough units, average information has converged by then. With few it creeps, and the exact curvature pays. */
    private static final int STEPS_BY_AVERAGE_INFORMATION = 7;

    private final PenalisedFit fit;
    private final int steps;
    private final Lazy<Matrix> hessian = new Lazy<>(this::curvature);

    /** @param steps how many have led here */
    CrossedIterate(PenalisedFit fit, int steps) {
        this.fit = fit;
        this.steps = steps;
    }

    PenalisedFit fit() {
        return fit;
    }

    List<Axes> axes() {
        return fit.axes;
    }

    CrossedIterate next(List<Matrix> covariances) {
        return new CrossedIterate(objective().fit(covariances), steps + 1);
    }

    CrossedIterate with(int block, Matrix covariance) {
        List<Matrix> covariances = new ArrayList<>(Axes.covariances(axes()));
        covariances.set(block, covariance);
        return next(covariances);
    }

    @Override
    public CrossedDeviance objective() {
        return fit.objective;
    }

    @Override
    public double[] theta() {
        double[] theta = new double[objective().design().space().size()];
        for (Axes own : axes()) {
            Matrix root = own.exactRoot();
            own.block().store(root.timesTranspose(root), theta);
        }
        return theta;
    }

    @Override
    public double deviance() {
        return fit.deviance;
    }

    @Override
    protected double reported() {
        return objective().logLikelihood(fit.deviance);
    }

    @Override
    public double[] gradient() {
        return objective().gradient(fit, axes());
    }

    @Override
    public Matrix hessian() {
        return hessian.get();
    }

    private Matrix curvature() {
        if (steps >= STEPS_BY_AVERAGE_INFORMATION) {
            Matrix exact = objective().hessian(axes());
            if (Cholesky.of(exact).succeeded()) {
                return exact;
            }
        }
        Matrix average = fit.averageInformation();
        for (int b = 0; b < axes().size() && Double.isFinite(fit.deviance); b++) {
            addBending(average, axes().get(b), fit.gradients().get(b));
        }
        return average;
    }

    /** D is quadratic in its root. That is all the curvature there is at a singular optimum; here it is kept positive. */
    private static void addBending(Matrix hessian, Axes axes, Matrix gradient) {
        Block block = axes.block();
        Matrix turned = axes.basis().transposeTimes(gradient.times(axes.basis()));
        Matrix magnitude = Spectrum.of(turned).map(Math::abs);
        for (int k = 0; k < axes.size(); k++) {
            // A variance that is to grow does so in a straight line.
            int first = turned.get(k, k) > 0 ? k : k + 1;
            for (int i = first; i < axes.size(); i++) {
                for (int j = first; j < axes.size(); j++) {
                    hessian.add(block.parameter(i, k), block.parameter(j, k), 2 * magnitude.get(i, j));
                }
            }
        }
    }
}
