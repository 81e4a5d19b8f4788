package org.longmix.estimation.generalized;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.expression.Value;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.UnitEffect;

/** The integral of a model with one level or none, subject by subject, by Laplace's approximation or adaptive quadrature. */
final class SubjectIntegral implements Integral {
    private static final int ROWS_IN_A_TASK = 4096;

    private final LatentRows rows;
    private final double[][] z;
    private final int[] starts;
    private final int[] groups;
    private final Nodes nodes;

    /** The first subject of each task, then their number. */
    private final int[] tasks;

    SubjectIntegral(LatentRows rows, int points) {
        this.rows = rows;
        z = rows.levels() == 0 ? new double[0][] : rows.random(0);
        starts = rows.design().layout().starts(0);
        groups = IntStream.range(0, starts.length - 1)
                .map(unit -> z.length == 0 ? 0 : rows.design().group(0, starts[unit]))
                .toArray();
        nodes = Nodes.of(points, z.length);
        int span = Math.max(64, ROWS_IN_A_TASK / (1 + nodes.count() / 4));
        tasks = IntStream.rangeClosed(0, groups.length)
                .filter(unit -> unit == 0 || unit == groups.length || starts[unit] / span != starts[unit - 1] / span)
                .toArray();
    }

    @Override
    public int size() {
        return groups.length * z.length;
    }

    private double[] factor(Factors factors, int subject) {
        return z.length == 0 ? new double[0] : factors.get(0, groups[subject]).cells();
    }

    @Override
    public Value at(double[] fixedPart, Factors factors, Distribution distribution, int shapeSize, double[] start) {
        double[] modes = start.clone();
        double[] byPredictor = new double[rows.count()];
        double[] predictors = new double[rows.count()];
        List<double[]> parts = Parallel.map(tasks.length - 1, task -> {
            int longest = 0;
            for (int subject = tasks[task]; subject < tasks[task + 1]; subject++) {
                longest = Math.max(longest, starts[subject + 1] - starts[subject]);
            }
            var mode = new SubjectMode(rows, z, fixedPart, distribution, longest, predictors);
            var quadrature = new SubjectQuadrature(mode, nodes, shapeSize, byPredictor);
            Factors byFactors = Factors.zero(factors.space());
            double sum = 0;
            for (int subject = tasks[task]; subject < tasks[task + 1]; subject++) {
                sum += mode.find(
                                starts[subject],
                                starts[subject + 1],
                                factor(factors, subject),
                                modes,
                                subject * z.length)
                        ? quadrature.integrate(factor(byFactors, subject))
                        : Double.NaN;
            }
            return Stream.of(new double[] {sum}, byFactors.cells(), quadrature.byShape())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        });
        double[] total = new double[parts.get(0).length];
        parts.forEach(part -> Vectors.addScaled(total, 1, part));
        int firstShape = total.length - shapeSize;
        return new Value(
                total[0],
                byPredictor,
                Arrays.copyOfRange(total, 1, firstShape),
                Arrays.copyOfRange(total, firstShape, total.length),
                modes,
                predictors);
    }

    @Override
    public Matrix information(Factors factors, double[] weights) {
        double[][] x = rows.fixed();
        Matrix information = new Matrix(x.length, x.length);
        double[] weighted = new double[weights.length];
        for (int i = 0; i < x.length; i++) {
            Vectors.setProduct(weighted, x[i], weights);
            for (int j = 0; j <= i; j++) {
                information.setSymmetric(i, j, Vectors.dot(weighted, x[j]));
            }
        }
        for (int subject = 0; z.length > 0 && subject < groups.length; subject++) {
            Matrix mixed = products(subject, x, weights);
            information.addCrossProduct(
                    -1, mixed, covariance(subject, factors, weights).times(mixed));
        }
        return information;
    }

    @Override
    public List<List<UnitEffect>> effects(Factors factors, double[] weights, double[] modes) {
        double[][] x = rows.fixed();
        int q = z.length;
        return q == 0
                ? List.of()
                : List.of(IntStream.range(0, groups.length)
                        .mapToObj(subject -> {
                            Matrix covariance = covariance(subject, factors, weights);
                            return new UnitEffect(
                                    groups[subject],
                                    factors.get(0, groups[subject])
                                            .times(Arrays.copyOfRange(modes, subject * q, (subject + 1) * q)),
                                    covariance,
                                    covariance
                                            .times(products(subject, x, weights))
                                            .times(-1));
                        })
                        .toList());
    }

    /** Λ(I + Λ'Z'WZΛ)⁻¹Λ' */
    private Matrix covariance(int subject, Factors factors, double[] weights) {
        Matrix factor = factors.get(0, groups[subject]);
        Matrix curvature = factor.transposeTimes(products(subject, z, weights)).times(factor);
        curvature.addToDiagonal(1);
        Matrix half = Cholesky.of(curvature).whiten(factor.transpose());
        return half.transposeTimes(half);
    }

    /** Z'W times some columns. */
    private Matrix products(int subject, double[][] columns, double[] weights) {
        Matrix products = new Matrix(z.length, columns.length);
        for (int i = 0; i < z.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                double sum = 0;
                for (int row = starts[subject]; row < starts[subject + 1]; row++) {
                    sum += z[i][row] * weights[row] * columns[j][row];
                }
                products.set(i, j, sum);
            }
        }
        return products;
    }
}
