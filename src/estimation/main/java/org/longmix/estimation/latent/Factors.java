package org.longmix.estimation.latent;

import java.util.function.BiConsumer;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.numeric.Matrix;

/** A matrix for each level and group: the lower triangular Λ with D = σ²ΛΛ', whose cells are θ, or a derivative by it. */
public record Factors(ParameterSpace space, Matrix[][] matrices) {
    public static Factors of(ParameterSpace space, double[] theta) {
        Factors factors = zero(space);
        factors.forEachCell((matrix, cell) -> matrix.set(cell.row(), cell.column(), theta[cell.parameter()]));
        return factors;
    }

    public static Factors zero(ParameterSpace space) {
        return new Factors(
                space,
                space.coding().levels().stream()
                        .map(level -> level.groups().stream()
                                .map(group -> new Matrix(level.size(), level.size()))
                                .toArray(Matrix[]::new))
                        .toArray(Matrix[][]::new));
    }

    public Matrix get(int level, int group) {
        return matrices[level][group];
    }

    /** The free cells, in the order of θ. */
    public double[] cells() {
        double[] cells = new double[space.size()];
        forEachCell((matrix, cell) -> cells[cell.parameter()] = matrix.get(cell.row(), cell.column()));
        return cells;
    }

    private void forEachCell(BiConsumer<Matrix, ParameterSpace.Cell> action) {
        for (int level = 0; level < matrices.length; level++) {
            for (int group = 0; group < matrices[level].length; group++) {
                for (ParameterSpace.Cell cell : space.cells(level, group)) {
                    action.accept(matrices[level][group], cell);
                }
            }
        }
    }
}
