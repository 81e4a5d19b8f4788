package org.longmix.estimation.latent;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.longmix.estimation.InputException;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;

/**
 * Standard normal effects u given some measured rows, whose linear predictors are a known part plus loadings times u.
 * It is exact for a normal response. For any other, one effect is integrated on a grid, two get their mean and
 * covariance from one, and more get Laplace's approximation.
 */
final class SubjectPosterior {
    private static final int MOST_STEPS = 500;

    /** How far the log density falls before a grid ends. */
    private static final double FALL = 25;

    /** The log density of a measured row, which also writes its first two derivatives by the linear predictor. */
    interface Rows {
        double logDensity(int row, double eta, double[] derivatives);
    }

    private final double[] known;
    private final Matrix loadings;
    private final Rows rows;
    private final double[] rowWeights;
    private double[] mean;
    private Matrix covariance;
    private final Matrix atMode;
    private double[] places = new double[0];
    private double[] weights = new double[0];

    SubjectPosterior(double[] known, Matrix loadings, Rows rows, boolean normal) {
        this.known = known;
        this.loadings = loadings;
        this.rows = rows;
        rowWeights = new double[known.length];
        mean = new double[loadings.columns()];
        atMode = findMode(normal).inverse();
        covariance = atMode;
        if (!normal && mean.length == 1) {
            integrateOne();
        } else if (!normal && mean.length == 2) {
            integrateTwo();
        }
    }

    private Cholesky findMode(boolean normal) {
        double[] derivatives = new double[3];
        for (int steps = 0; ; steps++) {
            double[] change = loadings.times(mean);
            double[] score = Vectors.moved(new double[mean.length], -1, mean);
            Matrix curvature = Matrix.identity(mean.length);
            for (int row = 0; row < known.length; row++) {
                rows.logDensity(row, known[row] + change[row], derivatives);
                rowWeights[row] = -derivatives[1];
                double[] a = loadings.row(row);
                Vectors.addScaled(score, derivatives[0], a);
                curvature.addOuter(rowWeights[row], a, a);
            }
            Cholesky factor = Cholesky.of(curvature);
            if (!factor.succeeded()) {
                throw new InputException(
                        "A measured row lies so far from what the model expects that its subject cannot be predicted. Check the predictors' units in this table.");
            }
            double[] step = factor.solve(score);
            double largest = Vectors.largestMagnitude(loadings.times(step));
            // No weight changes by more than exp(change of η), so this share is sure to gain.
            mean = Vectors.moved(mean, normal || largest < 0.5 ? 1 : Math.log(1 + largest) / largest, step);
            if (normal || !(largest > 1e-9) || steps == MOST_STEPS) {
                return factor;
            }
        }
    }

    private double logDensity(double[] u) {
        double[] change = loadings.times(u);
        double[] derivatives = new double[3];
        double sum = -Vectors.dot(u, u) / 2;
        for (int row = 0; row < known.length; row++) {
            sum += rows.logDensity(row, known[row] + change[row], derivatives);
        }
        return sum;
    }

    /** Each side is followed to its own end, since a series without events leaves one as wide as the prior. */
    private void integrateOne() {
        double step = Math.sqrt(atMode.get(0, 0)) / 6;
        double mode = mean[0];
        double top = logDensity(mean);
        TreeMap<Double, Double> grid = new TreeMap<>(Map.of(mode, 1.0));
        for (int side = -1; side <= 1; side += 2) {
            for (int k = 1; k <= MOST_STEPS; k++) {
                double place = mode + side * k * step;
                double log = logDensity(new double[] {place}) - top;
                if (!(log > -FALL)) {
                    break;
                }
                grid.put(place, Math.exp(log));
            }
        }
        places = grid.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        weights = grid.values().stream().mapToDouble(Double::doubleValue).toArray();
        Vectors.scale(weights, 1 / Vectors.sum(weights));
    }

    private void integrateTwo() {
        Matrix root = Cholesky.root(atMode);
        double top = logDensity(mean);
        double total = 0;
        double[] first = new double[2];
        Matrix second = new Matrix(2, 2);
        for (int i = -8; i <= 8; i++) {
            for (int j = -8; j <= 8; j++) {
                double[] shift = root.times(new double[] {i, j});
                double log = logDensity(Vectors.moved(mean, 1, shift)) - top;
                double weight = log > -FALL ? Math.exp(log) : 0;
                total += weight;
                Vectors.addScaled(first, weight, shift);
                second.addOuter(weight, shift, shift);
            }
        }
        Vectors.scale(first, 1 / total);
        mean = Vectors.moved(mean, 1, first);
        covariance = second.times(1 / total);
        covariance.addOuter(-1, first, first);
    }

    /** The values that a known part plus a'u takes, with the {@link #weights}. */
    double[] nodes(double knownPart, double[] a) {
        return places.length == 0
                ? new double[] {knownPart + Vectors.dot(a, mean)}
                : Arrays.stream(places).map(u -> knownPart + a[0] * u).toArray();
    }

    double[] weights() {
        return places.length == 0 ? new double[] {1} : weights;
    }

    /** Of a'u about its {@link #nodes}. */
    double variance(double[] a) {
        return places.length == 0 ? Math.max(0, covariance.quadratic(a)) : 0;
    }

    /** For each measured row, how much a'u falls when the row's known part rises. */
    double[] gains(double[] a) {
        double[] gains = loadings.times(atMode.times(a));
        Vectors.multiply(gains, rowWeights);
        return gains;
    }
}
