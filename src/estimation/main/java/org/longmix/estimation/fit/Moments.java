package org.longmix.estimation.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.covariance.SampleMoments;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.Text;

/**
 * Ware's non-iterative estimates, from least-squares residuals. They are an algorithm of their own, and the start of
 * the others.
 *
 * @param variance σ²
 */
record Moments(double[] theta, double variance) {
    private static final int ROWS_FOR_A_START = 12_000;
    private static final int CLUSTERS_FOR_A_START = 30;

    static boolean suits(Coding coding) {
        return coding.levels().isEmpty()
                || (coding.levels().size() == 1 && coding.errors().isSpherical());
    }

    /** Negative eigenvalues become zero in D, and small in R (Ware, section 4.1). */
    static Moments estimate(Design design, ParameterSpace space, boolean unbiased) {
        if (design.coding().levels().isEmpty()) {
            double inflation = unbiased
                    ? (double) design.rows() / (design.rows() - design.coding().coefficients())
                    : 1;
            return assemble(space, List.of(), errors(design, residuals(design), inflation), 0, 1e-3);
        }
        TwoStep level = TwoStep.of(design, 0, residuals(design), 1e8, unbiased);
        if (!(level.variance() > 0) || level.effects().stream().anyMatch(d -> Double.isNaN(d.trace()))) {
            throw new InputException(
                    "The two-step estimates need subjects with more rows than random effects, and errors left over; "
                            + Text.quote(design.coding().levels().get(0).name())
                            + " has too few such subjects. Use the algorithm nr or em.");
        }
        return assemble(
                space,
                List.of(level),
                List.of(new SampleMoments(Matrix.identity(1).times(level.variance()), new double[0], 0)),
                0,
                0);
    }

    /** The same estimates from a sample of the subjects, kept away from the boundary, where EM could not leave. */
    static double[] start(Design whole, ParameterSpace space) {
        Design design = whole.sample(ROWS_FOR_A_START, CLUSTERS_FOR_A_START);
        double[] leastSquares = residuals(design);
        double[] residuals = leastSquares;
        List<TwoStep> levels = new ArrayList<>();
        for (int level = 0; level < design.coding().levels().size(); level++) {
            levels.add(TwoStep.of(design, level, residuals, 10, false));
            residuals = levels.get(level).residuals();
        }
        double inflation = 1;
        if (!levels.isEmpty()) {
            double variance = levels.get(levels.size() - 1).variance();
            residuals = variance > 0 ? residuals : leastSquares;
            inflation = variance > 0 ? variance * design.rows() / Vectors.dot(residuals, residuals) : 0.5;
        }
        List<SampleMoments> errors = errors(design, residuals, inflation);
        return assemble(
                        space,
                        levels,
                        levels.isEmpty()
                                ? errors
                                : errors.stream().map(Moments::mildlyCorrelated).toList(),
                        0.02,
                        1e-2)
                .theta;
    }

    /** Taking off each subject's curve drags the residuals' correlations down, so only their variances are of use. */
    private static SampleMoments mildlyCorrelated(SampleMoments sample) {
        double rho = Math.max(0.3, Math.min(0.9, sample.atLag(1) + 0.2));
        Matrix s = sample.covariance().copy();
        for (int i = 0; i < s.rows(); i++) {
            for (int j = 0; j < i; j++) {
                s.setSymmetric(i, j, Math.pow(rho, i - j) * Math.sqrt(s.get(i, i) * s.get(j, j)));
            }
        }
        return new SampleMoments(
                s,
                IntStream.range(0, sample.byLag().length)
                        .mapToDouble(lag -> Math.pow(rho, lag))
                        .toArray(),
                rho / 2);
    }

    /** The standard response is the least-squares residual of the rows first coded; a refit has other rows. */
    private static double[] residuals(Design design) {
        double[][] x = Arrays.copyOfRange(design.columns(), design.firstColumn(-1), design.columns().length - 1);
        Matrix gram = new Matrix(x.length, x.length);
        gram.addGram(1, x, 0, design.rows());
        // The ridge keeps a sample usable that misses a rare category.
        gram.addToDiagonal(1e-12 * design.rows());
        double[] residuals = design.response().clone();
        double[] coefficients = Cholesky.of(gram)
                .solve(Arrays.stream(x)
                        .mapToDouble(column -> Vectors.dot(column, residuals))
                        .toArray());
        for (int j = 0; j < x.length; j++) {
            Vectors.addScaled(residuals, -coefficients[j], x[j]);
        }
        return residuals;
    }

    private static List<SampleMoments> errors(Design design, double[] residuals, double inflation) {
        return IntStream.range(0, design.coding().errors().groups().size())
                .mapToObj(group -> PairwiseMoments.of(design, residuals, group, inflation))
                .toList();
    }

    private static Moments assemble(
            ParameterSpace space,
            List<TwoStep> levels,
            List<SampleMoments> errors,
            double leastEffect,
            double leastError) {
        double[] theta = new double[space.size()];
        List<Matrix> matrices = new ArrayList<>();
        double variance = 1;
        for (Block block : space.blocks()) {
            Matrix whole = block.isErrors()
                    ? errors.get(block.group()).covariance()
                    : levels.get(block.level()).effects().get(block.group());
            Matrix own = whole.block(block.offset(), block.offset(), block.size(), block.size());
            matrices.add(block.isErrors() ? repairedErrors(own, leastError) : own);
            variance = block.parameter(0, 0) == theta.length
                    ? matrices.get(matrices.size() - 1).get(0, 0)
                    : variance;
        }
        for (int b = 0; b < matrices.size(); b++) {
            Block block = space.blocks().get(b);
            Matrix relative = matrices.get(b).times(1 / variance);
            if (!block.isErrors()) {
                relative = Double.isFinite(relative.trace())
                        ? floored(relative, leastEffect)
                        : Matrix.identity(block.size());
            }
            block.store(relative, theta);
        }
        for (int group = 0; group < errors.size(); group++) {
            double[] correlations = space.correlation().matching(errors.get(group));
            System.arraycopy(correlations, 0, theta, space.firstCorrelation(group), correlations.length);
        }
        return new Moments(theta, variance);
    }

    /** Repairs the correlation matrix, so that an occasion with a small variance keeps it. */
    private static Matrix repairedErrors(Matrix covariance, double leastEigenvalue) {
        Matrix scale = new Matrix(covariance.rows(), covariance.rows());
        for (int i = 0; i < scale.rows(); i++) {
            scale.set(i, i, Math.sqrt(covariance.get(i, i)));
        }
        Matrix inverse = Triangular.inverse(scale);
        return scale.times(floored(inverse.times(covariance).times(inverse), leastEigenvalue))
                .times(scale);
    }

    private static Matrix floored(Matrix symmetric, double floor) {
        boolean fine = Cholesky.of(symmetric.plus(-floor, Matrix.identity(symmetric.rows())))
                .succeeded();
        return fine ? symmetric : Spectrum.of(symmetric).map(value -> Math.max(value, floor));
    }
}
