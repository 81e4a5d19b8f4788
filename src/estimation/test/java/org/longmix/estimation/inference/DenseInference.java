package org.longmix.estimation.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.DenseModel;

/** The three methods as their papers print them, on N x N matrices in the user's units. */
final class DenseInference {
    private final Table table;
    private final DenseModel model;
    private final int n;
    private final int size;
    private final boolean linear;
    private final RealMatrix x;
    private final RealVector y;
    private final RealMatrix v;
    private final RealMatrix precision;
    private final List<RealMatrix> slopes;
    final RealMatrix phi;

    DenseInference(Fit fit) {
        table = fit.table();
        model = DenseModel.of(fit);
        n = table.rowCount();
        size = fit.parameters().covarianceEstimates().length;
        linear = fit.parameters().covarianceParameters().stream()
                .allMatch(one -> one.name().matches("(var|cov).*"));
        x = model.x(table);
        y = DenseModel.y(table);
        v = model.v(table);
        precision = inverse(v);
        phi = inverse(x.transpose().multiply(precision).multiply(x));
        slopes = IntStream.range(0, size)
                .mapToObj(j ->
                        moved(j, 1e-5, j, 0).subtract(moved(j, -1e-5, j, 0)).scalarMultiply(0.5e5))
                .toList();
    }

    private RealMatrix moved(int j, double first, int k, double second) {
        double[] step = new double[size];
        step[j] += first;
        step[k] += second;
        return model.moved(step).v(table);
    }

    private RealMatrix curvature(int j, int k) {
        double h = 1e-4;
        return moved(j, h, k, h)
                .add(moved(j, -h, k, -h))
                .subtract(moved(j, h, k, -h).add(moved(j, -h, k, h)))
                .scalarMultiply(0.25 / (h * h));
    }

    /** The inverse of the REML information. */
    RealMatrix parameterCovariance(boolean observed) {
        RealMatrix weighted = precision.multiply(x);
        RealMatrix p = precision.subtract(weighted.multiply(phi).multiply(weighted.transpose()));
        RealVector py = p.operate(y);
        List<RealMatrix> pv = IntStream.range(0, size)
                .mapToObj(j -> p.multiply(slopes.get(j)))
                .toList();
        RealMatrix information = MatrixUtils.createRealMatrix(size, size);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k <= j; k++) {
                double value = traceOfProduct(pv.get(j), pv.get(k)) / 2;
                if (observed) {
                    RealMatrix second = linear ? MatrixUtils.createRealMatrix(n, n) : curvature(j, k);
                    value = y.dotProduct(pv.get(j).operate(pv.get(k).operate(py)))
                            - value
                            + (traceOfProduct(p, second) - py.dotProduct(second.operate(py))) / 2;
                }
                information.setEntry(j, k, value);
                information.setEntry(k, j, value);
            }
        }
        return inverse(information);
    }

    double satterthwaiteDf(int coefficient, RealMatrix w) {
        RealVector direction = precision.operate(x.operate(phi.getColumnVector(coefficient)));
        RealVector gradient = new ArrayRealVector(IntStream.range(0, size)
                .mapToDouble(j -> direction.dotProduct(slopes.get(j).operate(direction)))
                .toArray());
        return 2 * Math.pow(phi.getEntry(coefficient, coefficient), 2) / gradient.dotProduct(w.operate(gradient));
    }

    RealMatrix kenwardRogerCovariance(RealMatrix w) {
        RealMatrix weighted = precision.multiply(x);
        List<RealMatrix> moved = IntStream.range(0, size)
                .mapToObj(j -> slopes.get(j).multiply(weighted))
                .toList();
        RealMatrix sum = MatrixUtils.createRealMatrix(phi.getRowDimension(), phi.getRowDimension());
        for (int j = 0; j < size; j++) {
            RealMatrix left = moved.get(j).transpose();
            RealMatrix inner = left.multiply(precision)
                    .subtract(left.multiply(weighted).multiply(phi).multiply(weighted.transpose()));
            for (int k = 0; k < size; k++) {
                sum = sum.add(inner.multiply(moved.get(k)).scalarMultiply(w.getEntry(j, k)));
            }
        }
        return phi.add(phi.multiply(sum).multiply(phi).scalarMultiply(2));
    }

    /** The standard error of a coefficient and its degrees of freedom. */
    double[] sandwich(int coefficient, List<String> clusters) {
        RealMatrix toResiduals = MatrixUtils.createRealIdentityMatrix(n)
                .subtract(x.multiply(phi).multiply(x.transpose().multiply(precision)));
        RealMatrix residualCovariance = v.subtract(x.multiply(phi).multiply(x.transpose()));
        RealMatrix influence = precision.multiply(x).multiply(phi);
        List<double[]> scores = new ArrayList<>();
        for (String cluster : new TreeSet<>(clusters)) {
            int[] rows = IntStream.range(0, n)
                    .filter(row -> clusters.get(row).equals(cluster))
                    .toArray();
            RealMatrix d = new CholeskyDecomposition(v.getSubMatrix(rows, rows)).getLT();
            RealMatrix b =
                    d.multiply(residualCovariance.getSubMatrix(rows, rows)).multiply(d.transpose());
            RealMatrix root = new EigenDecomposition(b.add(b.transpose()).scalarMultiply(0.5)).getSquareRoot();
            RealMatrix a = d.transpose().multiply(inverse(root)).multiply(d);
            scores.add(influence
                    .getSubMatrix(rows, new int[] {coefficient})
                    .transpose()
                    .multiply(a)
                    .multiply(
                            toResiduals.getSubMatrix(rows, IntStream.range(0, n).toArray()))
                    .getRow(0));
        }
        RealMatrix g = MatrixUtils.createRealMatrix(scores.toArray(double[][]::new));
        RealMatrix omega = g.multiply(v).multiply(g.transpose());
        return new double[] {g.operate(y).getNorm(), Math.pow(omega.getTrace(), 2) / traceOfProduct(omega, omega)};
    }

    private static double traceOfProduct(RealMatrix a, RealMatrix b) {
        return IntStream.range(0, a.getRowDimension())
                .mapToDouble(i -> a.getRowVector(i).dotProduct(b.getColumnVector(i)))
                .sum();
    }

    private static RealMatrix inverse(RealMatrix matrix) {
        return new LUDecomposition(matrix).getSolver().getInverse();
    }
}
