package org.longmix.estimation.crossed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.sparse.Pattern;
import org.longmix.estimation.sparse.SparseCholesky;

/**
 * The penalised least-squares fit at one value of every D (Bates, Mächler, Bolker and Walker 2015), with the profiled
 * deviance and its gradient. V = I + Z D Z' is the responses' covariance over σ², and e = V⁻¹(y - X β) the residual.
 */
final class PenalisedFit {
    /** With fewer rows, a column is done before another thread has woken. */
    private static final int SHARED = 5000;

    final CrossedDeviance objective;
    final List<Axes> axes;
    final SparseCholesky factor;

    /** A⁻¹Λ'Z' times each column of X, and then times y - X β, which gives the spherical effects. */
    final double[][] modes;

    final double[] coefficients;

    /** (X'V⁻¹X)⁻¹ */
    final Matrix inverseInformation;

    final double sumOfSquares;
    final double deviance;

    private final SparseDesign design;
    private final double[][] scaled;

    /** V⁻¹ times each column of X, and then e. */
    private final double[][] residuals;

    private final Lazy<double[][]> totals = new Lazy<>(this::sumByUnit);
    private final Lazy<List<Matrix>> gradients = new Lazy<>(this::differentiate);

    PenalisedFit(CrossedDeviance objective, List<Axes> axes) {
        this.objective = objective;
        this.axes = axes;
        design = objective.design();
        Pattern pattern = design.pattern();
        scaled = design.scaled(axes.stream().map(Axes::root).toList());
        factor = pattern.factor(scaled, objective.ones());
        double[][] columns = objective.fixedAndResponse();
        int p = columns.length - 1;
        modes = new double[p + 1][];
        residuals = new double[p + 1][];
        forEach(p + 1, j -> {
            modes[j] = factor.solve(pattern.transposeTimes(scaled, columns[j]));
            residuals[j] = Vectors.moved(columns[j], -1, pattern.times(scaled, modes[j]));
        });
        // As sums of squares, which lose no digits where the effects explain nearly all.
        Matrix gram = new Matrix(p + 1, p + 1);
        gram.addGram(1, residuals, 0, design.rows());
        gram.addGram(1, modes, 0, pattern.size());
        Cholesky information = Cholesky.of(gram.block(0, 0, p, p));
        coefficients = information.solve(gram.block(p, 0, 1, p).cells());
        inverseInformation = information.inverse();
        for (int j = 0; j < p; j++) {
            Vectors.addScaled(residuals[p], -coefficients[j], residuals[j]);
            Vectors.addScaled(modes[p], -coefficients[j], modes[j]);
        }
        sumOfSquares = Vectors.dot(residuals[p], residuals[p]) + Vectors.dot(modes[p], modes[p]);
        double value = factor.logDeterminant()
                + (objective.restricted() ? information.logDeterminant() : 0)
                + objective.degreesOfFreedom() * Math.log(variance());
        deviance = Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    private void forEach(int count, IntConsumer task) {
        if (design.rows() < SHARED) {
            IntStream.range(0, count).forEach(task);
        } else {
            Parallel.forEach(count, task);
        }
    }

    /** σ² */
    double variance() {
        return sumOfSquares / objective.degreesOfFreedom();
    }

    /** Z'V⁻¹ times each column of X, and then Z'e. Shared: not to be changed. */
    double[][] totals() {
        return totals.get();
    }

    private double[][] sumByUnit() {
        return Arrays.stream(residuals).map(design::totals).toArray(double[][]::new);
    }

    /** For each block, the G with d(deviance) = tr(G dD). */
    List<Matrix> gradients() {
        return gradients.get();
    }

    private List<Matrix> differentiate() {
        int p = coefficients.length;
        double[][] byScaled = factor.inverse().times(scaled);
        List<Matrix> all = new ArrayList<>();
        for (int b = 0; b < axes.size(); b++) {
            Matrix gradient = ofDeterminant(axes.get(b), design.byRoot(b, byScaled));
            gradient.addScaled(-1 / variance(), design.outer(b, totals()[p], totals()[p]));
            all.add(gradient);
        }
        for (int j = 0; objective.restricted() && j < p; j++) {
            double[] weighted = new double[design.pattern().size()];
            for (int k = 0; k < p; k++) {
                Vectors.addScaled(weighted, inverseInformation.get(j, k), totals()[k]);
            }
            for (int b = 0; b < axes.size(); b++) {
                all.get(b).addScaled(-1, design.outer(b, totals()[j], weighted));
            }
        }
        all.forEach(Matrix::symmetrise);
        return all;
    }

    /** The sum over units of Z'V⁻¹Z, from that times the root. Each cell is divided by the larger of its two deviations. */
    private static Matrix ofDeterminant(Axes axes, Matrix timesRoot) {
        Matrix turned = axes.basis().transposeTimes(timesRoot);
        for (int i = 0; i < axes.size(); i++) {
            for (int k = 0; k <= i; k++) {
                turned.setSymmetric(i, k, turned.get(i, k) / axes.deviation(k));
            }
        }
        return axes.basis().times(turned).timesTranspose(axes.basis());
    }

    /**
     * The mean of the observed and the expected curvature along the cells of the roots (Gilmour, Thompson and Cullis
     * 1995). It has no traces, and so needs one triangular solve for each parameter.
     */
    Matrix averageInformation() {
        int p = coefficients.length;
        int size = design.space().size();
        double[][] changes = new double[size][];
        for (int b = 0; b < axes.size(); b++) {
            Axes own = axes.get(b);
            for (int i = 0; i < own.size(); i++) {
                for (int k = 0; k <= i; k++) {
                    changes[own.block().parameter(i, k)] = design.spread(b, own.tangent(i, k), totals()[p]);
                }
            }
        }
        double[][] whitened = new double[size][];
        Matrix fixed = new Matrix(size, p);
        double[] along = new double[size];
        forEach(size, j -> {
            whitened[j] = factor.whiten(design.pattern().transposeTimes(scaled, changes[j]));
            along[j] = Vectors.dot(changes[j], residuals[p]);
            for (int k = 0; k < p; k++) {
                fixed.set(j, k, Vectors.dot(changes[j], residuals[k]));
            }
        });
        Matrix information = new Matrix(size, size);
        information.addGram(1, changes, 0, design.rows());
        information.addGram(-1, whitened, 0, design.pattern().size());
        information.addScaled(-1, fixed.times(inverseInformation).timesTranspose(fixed));
        information.addOuter(-1 / sumOfSquares, along, along);
        return information.times(1 / variance());
    }
}
