package org.longmix.estimation.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.likelihood.Derivatives;
import org.longmix.estimation.likelihood.Elimination;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.numeric.Vectors;

/**
 * The sampling error of a singular D that the delta method misses: D is a square, so a variance of zero looks known.
 * Its cells can be no more precise than their expected information allows, and that follows from the units' sums, which
 * a saved model keeps, or else is saved itself.
 */
public final class BoundaryErrors {
    /** An eigenvalue of D, relative to the largest error variance, below which the fit may have ended on the boundary. */
    private static final double NEARLY_ZERO = 1e-3;

    private BoundaryErrors() {}

    /** Steps in the natural parameters, whose outer products add up to the missing covariance; none inside the range. */
    public static List<double[]> of(LinearEstimates parameters) {
        return of(parameters, parameters::units);
    }

    /** The same for a refit, whose sums hold a unit once however often it was drawn. */
    public static List<double[]> of(LinearFit fit) {
        return of(fit.parameters(), fit.design().layout()::units);
    }

    private static List<double[]> of(LinearEstimates parameters, IntUnaryOperator units) {
        Covariances covariances = parameters.standard().covariances();
        List<Block> blocks = parameters.standard().space().effectBlocks();
        return steps(parameters, index -> {
            Block block = blocks.get(index);
            return parameters
                    .totals()
                    .map(totals -> totals.information().get(index))
                    .orElseGet(() -> information(parameters, covariances, block))
                    .times((double) units.applyAsInt(block.level()) / parameters.units(block.level()));
        });
    }

    /** @param grams for a block, Z'WZ of each unit in its level and group */
    public static List<double[]> ofGrams(LinearEstimates parameters, Function<Block, List<Matrix>> grams) {
        List<Block> blocks = parameters.standard().space().effectBlocks();
        return steps(
                parameters,
                index -> information(
                        grams.apply(blocks.get(index)), parameters.standard().covariances(), blocks.get(index)));
    }

    private static List<double[]> steps(LinearEstimates parameters, IntFunction<Matrix> information) {
        LinearEstimates.Standard fitted = parameters.standard();
        Covariances covariances = fitted.covariances();
        double largestError = fitted.space().blocks().stream()
                .filter(Block::isErrors)
                .mapToDouble(block -> block.matrix(covariances.natural()).trace() / block.size())
                .max()
                .orElseThrow();
        List<double[]> steps = new ArrayList<>();
        List<Block> blocks = fitted.space().effectBlocks();
        for (int index = 0; index < blocks.size(); index++) {
            Block block = blocks.get(index);
            if (isNearlySingular(block.matrix(covariances.natural()).times(1 / largestError))) {
                addShortfall(parameters, block, information.apply(index), steps);
            }
        }
        return steps;
    }

    private static boolean isNearlySingular(Matrix d) {
        return !Cholesky.of(d.plus(-NEARLY_ZERO, Matrix.identity(d.rows()))).succeeded();
    }

    /** What {@link UnitTotals} keeps of the units' sums. */
    public static List<Matrix> information(LinearEstimates parameters) {
        Covariances covariances = parameters.standard().covariances();
        return parameters.standard().space().effectBlocks().stream()
                .map(block -> information(parameters, covariances, block))
                .toList();
    }

    /** Σ tr(Dⱼ A Dₖ A) / 2 over the units, with A = Z'V⁻¹Z, for the cells of the lower triangle row by row. */
    private static Matrix information(LinearEstimates parameters, Covariances covariances, Block block) {
        return information(
                parameters.evidence().get(block.level()).values().stream()
                        .filter(unit -> unit.group() == block.group())
                        .map(UnitEvidence::gram)
                        .toList(),
                covariances,
                block);
    }

    private static Matrix information(List<Matrix> grams, Covariances covariances, Block block) {
        Matrix d = covariances.effects(block.level(), block.group());
        Matrix information = new Matrix(block.parameters().length, block.parameters().length);
        for (Matrix gram : grams) {
            Matrix a = gram.block(0, 0, d.rows(), d.rows())
                    .times(Elimination.of(d, gram).shrinkage());
            addTraces(a.block(block.offset(), block.offset(), block.size(), block.size()), information);
        }
        return information;
    }

    private static void addTraces(Matrix a, Matrix information) {
        int cell = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j <= i; j++, cell++) {
                int other = 0;
                for (int k = 0; k < a.rows(); k++) {
                    for (int l = 0; l <= k; l++, other++) {
                        double share = (i == j ? 0.5 : 1) * (k == l ? 0.5 : 1);
                        information.add(cell, other, share * (a.get(i, k) * a.get(j, l) + a.get(i, l) * a.get(j, k)));
                    }
                }
            }
        }
    }

    /** Measured in the least covariance that the information allows, every eigenvalue is made up to 1. */
    private static void addShortfall(
            LinearEstimates parameters, Block block, Matrix information, List<double[]> steps) {
        Cholesky factor = Cholesky.of(information);
        if (!factor.succeeded()) {
            return;
        }
        LinearEstimates.Standard fitted = parameters.standard();
        int size = fitted.theta().length;
        int[] cells = block.parameters();
        Matrix all = Derivatives.jacobian(fitted.space().natural(fitted.theta()), size);
        Matrix whitened = factor.lower()
                .transposeTimes(
                        Matrix.of(Arrays.stream(cells).mapToObj(all::row).toArray(double[][]::new)));
        Spectrum seen =
                Spectrum.of(whitened.times(parameters.uncertainty().covariance().block(0, 0, size, size))
                        .timesTranspose(whitened));
        for (int k = 0; k < cells.length; k++) {
            if (seen.values()[k] < 1) {
                double[] direction =
                        factor.solve(factor.lower().times(seen.vectors().row(k)));
                Vectors.scale(direction, Math.sqrt(1 - seen.values()[k]));
                double[] step = new double[size];
                for (int cell = 0; cell < cells.length; cell++) {
                    step[cells[cell]] = direction[cell];
                }
                steps.add(step);
            }
        }
    }
}
