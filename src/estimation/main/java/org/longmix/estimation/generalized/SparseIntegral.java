package org.longmix.estimation.generalized;

import java.util.Arrays;
import java.util.List;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.crossed.Estimability;
import org.longmix.estimation.crossed.SparseDesign;
import org.longmix.estimation.crossed.UnitEffects;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.UnitEffect;
import org.longmix.estimation.sparse.Pattern;
import org.longmix.estimation.sparse.SparseCholesky;

/**
 * Laplace's approximation for several levels, nested or crossed, over all their effects at once. With V = ZΛ, it is the
 * log integrand at its mode u, less half the log determinant of its curvature A = I + V'WV.
 */
final class SparseIntegral implements Integral {
    private static final int MOST_STEPS = 100;

    /** The change in η below which a mode stands. Differences of the gradient need this many digits. */
    private static final double SETTLED = 1e-9;

    /** No weight changes by more than exp(change of η), so a step this short is sure to gain. */
    private static final double SAFE = 0.5;

    private final LatentRows rows;
    private final SparseDesign design;
    private final Pattern pattern;

    SparseIntegral(LatentRows rows) {
        this.rows = rows;
        design = new SparseDesign(rows, new ParameterSpace(rows.design().coding()));
        pattern = design.pattern();
        Estimability.check(design, rows.fixed(), false);
    }

    @Override
    public int size() {
        return pattern.size();
    }

    @Override
    public Value at(double[] fixedPart, Factors factors, Distribution distribution, int shapeSize, double[] start) {
        Mode mode = new Mode(design.scaled(design.roots(factors.cells())), distribution, fixedPart, start);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            SparseCholesky factor = mode.curvature();
            double[] step = factor.solve(mode.score());
            double[] change = pattern.times(mode.scaled, step);
            double largest = Math.max(Vectors.largestMagnitude(change), 1e-3 * Vectors.largestMagnitude(step));
            if (largest < SETTLED) {
                return mode.value(factor, shapeSize);
            }
            if (!Double.isFinite(largest)) {
                break;
            }
            mode.move(largest < SAFE ? 1 : mode.share(step, change, largest), step, change);
        }
        return new Value(
                Double.NaN,
                new double[rows.count()],
                new double[design.space().size()],
                new double[shapeSize],
                start,
                fixedPart);
    }

    @Override
    public Matrix information(Factors factors, double[] weights) {
        double[][] scaled = design.scaled(design.roots(factors.cells()));
        SparseCholesky factor = pattern.factor(scaled, weights);
        double[][] x = rows.fixed();
        double[][] weighted = weighted(weights);
        double[][] whitened = Arrays.stream(weighted)
                .map(column -> factor.whiten(pattern.transposeTimes(scaled, column)))
                .toArray(double[][]::new);
        Matrix information = new Matrix(x.length, x.length);
        information.addProducts(1, x, weighted, 0, rows.count());
        information.addGram(-1, whitened, 0, pattern.size());
        information.symmetrise();
        return information;
    }

    @Override
    public List<List<UnitEffect>> effects(Factors factors, double[] weights, double[] modes) {
        List<Matrix> roots = design.roots(factors.cells());
        double[][] scaled = design.scaled(roots);
        SparseCholesky factor = pattern.factor(scaled, weights);
        double[][] shifts = Arrays.stream(weighted(weights))
                .map(column -> factor.solve(pattern.transposeTimes(scaled, column)))
                .toArray(double[][]::new);
        return new UnitEffects(design, roots, factor.inverse(), modes, shifts, 1).of(rows);
    }

    /** WX */
    private double[][] weighted(double[] weights) {
        double[][] x = rows.fixed();
        double[][] weighted = new double[x.length][weights.length];
        for (int j = 0; j < x.length; j++) {
            Vectors.setProduct(weighted[j], x[j], weights);
        }
        return weighted;
    }

    /** Newton's search for the most likely effects. */
    private final class Mode {
        private final double[][] scaled;
        private final Distribution distribution;
        private final double[] response = rows.response();
        private final double[] trials = rows.trials();
        private final double[] u;
        private final double[] predictors;

        /** The derivatives of each row's log density by η, the second with its sign changed. */
        private final double[] first = new double[rows.count()];

        private final double[] weights = new double[rows.count()];
        private final double[] third = new double[rows.count()];

        Mode(double[][] scaled, Distribution distribution, double[] fixedPart, double[] start) {
            this.scaled = scaled;
            this.distribution = distribution;
            u = start.clone();
            predictors = Vectors.moved(fixedPart, 1, pattern.times(scaled, u));
        }

        SparseCholesky curvature() {
            double[] derivatives = new double[3];
            for (int row = 0; row < predictors.length; row++) {
                distribution.derivatives(response[row], trials[row], predictors[row], derivatives);
                first[row] = derivatives[0];
                weights[row] = -derivatives[1];
                third[row] = derivatives[2];
            }
            return pattern.factor(scaled, weights);
        }

        double[] score() {
            return Vectors.moved(pattern.transposeTimes(scaled, first), -1, u);
        }

        /** Halves a step until it gains, but not below the share that is sure to. */
        double share(double[] step, double[] change, double largest) {
            double sure = Math.log(1 + largest) / largest;
            double here = logIntegrand(u, predictors);
            for (double share = 1; share > sure; share /= 2) {
                if (logIntegrand(Vectors.moved(u, share, step), Vectors.moved(predictors, share, change)) > here) {
                    return share;
                }
            }
            return sure;
        }

        void move(double share, double[] step, double[] change) {
            Vectors.addScaled(u, share, step);
            Vectors.addScaled(predictors, share, change);
        }

        private double logIntegrand(double[] effects, double[] eta) {
            double[] derivative = new double[1];
            double sum = -Vectors.dot(effects, effects) / 2;
            for (int row = 0; row < eta.length; row++) {
                sum += distribution.logDensity(response[row], trials[row], eta[row], derivative);
            }
            return sum;
        }

        /** The determinant follows each η through the row's leverage, and so follows the mode, which {@code pull} carries back. */
        Value value(SparseCholesky factor, int shapeSize) {
            double[][] spread = factor.inverse().times(scaled);
            double[] halfLeverages = new double[predictors.length];
            for (int slot = 0; slot < scaled.length; slot++) {
                Vectors.addProduct(halfLeverages, 0.5, spread[slot], scaled[slot]);
            }
            double[] byPredictor = first.clone();
            Vectors.addProduct(byPredictor, 1, third, halfLeverages);
            double[] pull = factor.solve(Vectors.moved(pattern.transposeTimes(scaled, byPredictor), -1, u));
            double[] moved = pattern.times(scaled, pull);
            Vectors.addProduct(byPredictor, -1, weights, moved);
            double[] byShape = new double[shapeSize];
            for (int row = 0; shapeSize > 0 && row < predictors.length; row++) {
                distribution.addByShape(response[row], predictors[row], 1, moved[row], halfLeverages[row], byShape);
            }
            double[][] byScaled = new double[scaled.length][predictors.length];
            for (int slot = 0; slot < scaled.length; slot++) {
                int[] columns = pattern.columns(slot);
                for (int row = 0; row < columns.length; row++) {
                    byScaled[slot][row] = byPredictor[row] * u[columns[row]]
                            + first[row] * pull[columns[row]]
                            - weights[row] * spread[slot][row];
                }
            }
            double[] byTheta = new double[design.space().size()];
            for (int b = 0; b < design.blocks().size(); b++) {
                design.blocks().get(b).storeFactor(design.byRoot(b, byScaled), byTheta);
            }
            double logLikelihood = logIntegrand(u, predictors) - factor.logDeterminant() / 2;
            return new Value(logLikelihood, byPredictor, byTheta, byShape, u, predictors);
        }
    }
}
