package org.longmix.estimation.likelihood;

import java.util.Arrays;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;

/**
 * Innermost units with independent errors, each rotated once to triangular form (Lindstrom and Bates, section 4), so
 * that an evaluation costs the same however many rows they have. Every cell of a unit's small matrices is an array
 * across the units, which turns the matrix algebra into long loops that the JIT compiler vectorises.
 */
final class ReducedUnits implements Part {
    private final int level;
    private final int group;
    private final int count;
    private final int q;
    private final int r;
    /** [R11 R12] of the paper: q x (q + r) x units. */
    private final double[][][] triangle;
    /** The Gram matrix of what Z leaves of the other columns, R22'R22, which no parameter changes. */
    private final Matrix pooled;

    ReducedUnits(Design design, int level, int group, int[] units) {
        this.level = level;
        this.group = group;
        count = units.length;
        q = design.coding().levels().get(level).size();
        r = design.columns().length - q;
        triangle = lanes(q, q + r);
        int[] starts = design.layout().starts(level);
        int[] ends = new int[count + 1];
        for (int u = 0; u < count; u++) {
            ends[u + 1] = ends[u] + starts[units[u] + 1] - starts[units[u]];
        }
        double[][] work = new double[q + r][];
        for (int j = 0; j < work.length; j++) {
            work[j] = copy(design.columns()[j], starts, units, ends);
        }
        for (int a = 0; a < q; a++) {
            normalise(work[a], ends, triangle[a][a]);
            for (int j = a + 1; j < work.length; j++) {
                project(work[a], work[j], ends, triangle[a][j]);
            }
        }
        pooled = new Matrix(r, r);
        for (int i = 0; i < r; i++) {
            for (int j = 0; j <= i; j++) {
                pooled.setSymmetric(i, j, Vectors.dot(work[q + i], work[q + j]));
            }
        }
    }

    private static double[] copy(double[] column, int[] starts, int[] units, int[] ends) {
        int first = starts[units[0]];
        if (units[units.length - 1] - units[0] == units.length - 1) {
            return Arrays.copyOfRange(column, first, first + ends[units.length]);
        }
        double[] copy = new double[ends[units.length]];
        for (int u = 0; u < units.length; u++) {
            System.arraycopy(column, starts[units[u]], copy, ends[u], ends[u + 1] - ends[u]);
        }
        return copy;
    }

    /** A unit with fewer rows than effects runs out of directions, and gets a row of zeros. */
    private static void normalise(double[] z, int[] ends, double[] norms) {
        for (int u = 0; u < norms.length; u++) {
            double square = 0;
            for (int i = ends[u]; i < ends[u + 1]; i++) {
                square += z[i] * z[i];
            }
            norms[u] = square < 1e-26 ? 0 : Math.sqrt(square);
            double scale = square < 1e-26 ? 0 : 1 / norms[u];
            for (int i = ends[u]; i < ends[u + 1]; i++) {
                z[i] *= scale;
            }
        }
    }

    private static void project(double[] direction, double[] column, int[] ends, double[] products) {
        for (int u = 0; u < products.length; u++) {
            double product = 0;
            for (int i = ends[u]; i < ends[u + 1]; i++) {
                product += direction[i] * column[i];
            }
            products[u] = product;
            for (int i = ends[u]; i < ends[u + 1]; i++) {
                column[i] -= product * direction[i];
            }
        }
    }

    private double[][][] lanes(int rows, int columns) {
        double[][][] lanes = new double[rows][columns][];
        for (double[][] row : lanes) {
            for (int j = 0; j < columns; j++) {
                row[j] = new double[count];
            }
        }
        return lanes;
    }

    @Override
    public Evaluated evaluate(Context context, Sums sums) {
        context.progress().checkCancelled();
        double[][][] factor = factor(context.covariances().effects(level, group));
        double[][][] whitened = new double[q][q + r][];
        for (int a = 0; a < q; a++) {
            sums.logDeterminant -= 2 * Vectors.sumOfLogs(factor[a][a]);
            for (int j = 0; j < q + r; j++) {
                whitened[a][j] = triangle[a][j].clone();
                for (int b = 0; b < a; b++) {
                    Vectors.addProduct(whitened[a][j], -1, factor[a][b], whitened[b][j]);
                }
                Vectors.multiply(whitened[a][j], factor[a][a]);
            }
            addGram(sums.gram, 1, whitened[a], q);
        }
        sums.gram.addScaled(1, pooled);
        ParameterSpace.Cell[] cells = context.covariances().space().cells(level, group);
        return (adjoint, tangents, totals) -> {
            context.progress().checkCancelled();
            differentiate(whitened, cells, adjoint, tangents, totals);
        };
    }

    /** The lower Cholesky factor of I + R11 D R11', with reciprocals on its diagonal. */
    private double[][][] factor(Matrix d) {
        double[][][] factor = lanes(q, q);
        double[] spread = new double[count];
        for (int a = 0; a < q; a++) {
            for (int k = 0; k < q; k++) {
                Arrays.fill(spread, 0);
                for (int l = a; l < q; l++) {
                    Vectors.addScaled(spread, d.get(l, k), triangle[a][l]);
                }
                for (int b = 0; b <= Math.min(a, k); b++) {
                    Vectors.addProduct(factor[a][b], 1, spread, triangle[b][k]);
                }
            }
            for (int b = 0; b <= a; b++) {
                for (int k = 0; k < b; k++) {
                    Vectors.addProduct(factor[a][b], -1, factor[a][k], factor[b][k]);
                }
                if (b < a) {
                    Vectors.multiply(factor[a][b], factor[b][b]);
                }
            }
            double[] diagonal = factor[a][a];
            for (int u = 0; u < diagonal.length; u++) {
                diagonal[u] = 1 / Math.sqrt(1 + diagonal[u]);
            }
        }
        return factor;
    }

    private void addGram(Matrix gram, double sign, double[][] row, int from) {
        for (int i = 0; i < r; i++) {
            for (int j = 0; j <= i; j++) {
                gram.addSymmetric(i, j, sign * Vectors.dot(row[from + i], row[from + j]));
            }
        }
    }

    private void differentiate(
            double[][][] whitened, ParameterSpace.Cell[] cells, Matrix adjoint, Tangents tangents, Totals totals) {
        double[][][] ab = lanes(q, q + r); // [A B] = Z'V⁻¹[Z W]
        for (int a = 0; a < q; a++) {
            for (int j = 0; j < q + r; j++) {
                for (int k = 0; k < q; k++) {
                    Vectors.addProduct(ab[a][j], 1, whitened[k][a], whitened[k][j]);
                }
            }
        }
        for (ParameterSpace.Cell cell : cells) {
            int a = cell.row();
            int b = cell.column();
            Matrix tangent = tangents.of(cell.parameter());
            totals.logDeterminant()[cell.parameter()] += (a == b ? 1 : 2) * Vectors.sum(ab[a][b]);
            if (a == b) {
                addGram(tangent, -1, ab[a], q);
            } else {
                for (int i = 0; i < r; i++) {
                    for (int j = 0; j < r; j++) {
                        tangent.addSymmetric(i, j, (i == j ? -2 : -1) * Vectors.dot(ab[a][q + i], ab[b][q + j]));
                    }
                }
            }
        }
        double[][][] y = twiceSpreadMinusA(ab, adjoint);
        RandomUnit.addOwnCurvature(
                cells, (a, b, c, e) -> Vectors.dot(ab[a][b], y[Math.max(c, e)][Math.min(c, e)]), totals.curvature());
    }

    /** The lower triangle of 2 B C B' - A. */
    private double[][][] twiceSpreadMinusA(double[][][] ab, Matrix adjoint) {
        double[][][] y = lanes(q, q);
        double[] weighted = new double[count];
        for (int a = 0; a < q; a++) {
            for (int j = 0; j < r; j++) {
                Arrays.fill(weighted, 0);
                for (int i = 0; i < r; i++) {
                    Vectors.addScaled(weighted, adjoint.get(i, j), ab[a][q + i]);
                }
                for (int b = 0; b <= a; b++) {
                    Vectors.addProduct(y[a][b], 2, weighted, ab[b][q + j]);
                }
            }
            for (int b = 0; b <= a; b++) {
                Vectors.addScaled(y[a][b], -1, ab[a][b]);
            }
        }
        return y;
    }
}
