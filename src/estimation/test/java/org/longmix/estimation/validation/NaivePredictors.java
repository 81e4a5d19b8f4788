package org.longmix.estimation.validation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Rao's formulas as printed, on raw data matrices with explicit inverses: slow, and independent of the product. */
final class NaivePredictors {
    private final double[] times;
    private final int n;
    private final int s;
    /** Subjects by occasions. */
    private final RealMatrix complete;

    private final RealMatrix past;
    private final RealMatrix all;
    private final RealVector targets;
    private final RealVector current;

    NaivePredictors(double[] times, double[][] others, double[] previous) {
        this.times = times;
        n = others.length;
        s = previous.length;
        complete = MatrixUtils.createRealMatrix(others);
        past = complete.getSubMatrix(0, n - 1, 0, s - 1);
        targets = complete.getColumnVector(s);
        current = new ArrayRealVector(previous);
        all = new Array2DRowRealMatrix(n + 1, s);
        all.setSubMatrix(past.getData(), 0, 0);
        all.setRowVector(n, current);
    }

    double predict(GrowthMethod method, int k) {
        int varying = Math.min(k, 2);
        return switch (method) {
            case LAST_VALUE -> current.getEntry(s - 1);
            case DIRECT_REGRESSION -> regress(all, targets);
            case INVERSE_REGRESSION -> inverseRegression();
            case INDIVIDUAL_POLYNOMIAL -> individual(k).getEntry(n);
            case COEFFICIENT_REGRESSION -> regress(coefficients(all, top(powers(k))), targets);
            case CALIBRATED_POLYNOMIAL -> regress(column(individual(k)), targets);
            case EMPIRICAL_BAYES -> empiricalBayes(k);
            case EMPIRICAL_BAYES_COMPLETE -> empiricalBayesComplete(k);
            case MIXED_POLYNOMIAL -> mixed(k, varying).getEntry(n);
            case MIXED_POLYNOMIAL_COMPLETE -> mixedComplete(k, varying);
            case CALIBRATED_MIXED -> regress(column(mixed(k, varying)), targets);
            case PRINCIPAL_COMPONENTS -> regress(all.multiply(axes(all, k)), targets);
            case PRINCIPAL_COMPONENTS_PAST -> regress(all.multiply(axes(past, k)), targets);
            case CENTRED_COMPONENTS -> regress(all.multiply(axes(centred(all), k)), targets);
            case LEVEL_COMPONENTS -> levelComponents(k);
            case FACTOR_REGRESSION -> factorRegression(k);
            case FACTOR_COVARIANCE -> factorCovariance(k);
        };
    }

    /** The textbook standard error of a new observation under direct regression. */
    double directStdError() {
        RealMatrix design = withIntercept(all);
        RealMatrix x = design.getSubMatrix(0, n - 1, 0, s);
        RealVector residuals =
                targets.subtract(x.operate(new QRDecomposition(x).getSolver().solve(targets)));
        RealVector row = design.getRowVector(n);
        return Math.sqrt(residuals.dotProduct(residuals)
                / (n - s - 1)
                * (1 + row.dotProduct(inverse(cross(x)).operate(row))));
    }

    private double inverseRegression() {
        RealMatrix c = cross(centred(complete));
        RealVector c21 = c.getColumnVector(s).getSubVector(0, s);
        double r2 = c21.dotProduct(inverse(c.getSubMatrix(0, s - 1, 0, s - 1)).operate(c21)) / c.getEntry(s, s);
        return means(complete).getEntry(s) * (1 - 1 / r2) + regress(all, targets) / r2;
    }

    private RealVector individual(int k) {
        return coefficients(all, top(powers(k))).operate(powers(k).getRowVector(s));
    }

    private double empiricalBayes(int k) {
        RealMatrix x = top(powers(k));
        RealMatrix b = coefficients(all, x);
        double squares = squares(all.subtract(b.multiply(x.transpose())));
        double g = (n + 1 - k - 3.0) / ((n + 1) * (s - k - 1) + 2);
        RealVector own = b.getRowVector(n);
        RealVector pull = inverse(cross(x)).multiply(inverse(cross(centred(b)))).operate(own.subtract(means(b)));
        return powers(k).getRowVector(s).dotProduct(own.subtract(pull.mapMultiply(g * squares)));
    }

    private double empiricalBayesComplete(int k) {
        RealMatrix full = orthonormal(k, s + 1);
        RealMatrix b = coefficients(complete, full);
        double variance = squares(complete.subtract(b.multiply(full.transpose()))) / (n * (s - k));
        RealMatrix gamma = nulled(cross(centred(b))
                .scalarMultiply(1.0 / (n - 1))
                .subtract(inverse(cross(full)).scalarMultiply(variance)));
        double g = n * (s - k) / (n * (s - k) + 2.0) * (n - k - 3) / (n - 1);
        RealMatrix noise = inverse(cross(top(full))).scalarMultiply(variance);
        RealVector own = coefficients(all, top(full)).getRowVector(n);
        RealVector pull = noise.multiply(inverse(gamma.add(noise))).operate(own.subtract(means(b)));
        return full.getRowVector(s).dotProduct(own.subtract(pull.mapMultiply(g)));
    }

    private double mixedComplete(int k, int a2) {
        int a1 = k + 1 - a2;
        RealMatrix full = orthonormal(k, s + 1);
        RealMatrix own = full.getSubMatrix(0, s, 0, a2 - 1);
        RealMatrix common = full.getSubMatrix(0, s, a2, k);
        RealMatrix b = complete.multiply(own);
        RealMatrix xi = complete.multiply(common);
        double c1 = n * (s + 1 - a1 - a2) + a1 * (n - 1);
        double variance = (squares(complete) - squares(xi) - squares(b) + squares(centred(xi))) / c1;
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(a2);
        RealMatrix gamma =
                nulled(cross(centred(b)).scalarMultiply(1.0 / (n - 1)).subtract(identity.scalarMultiply(variance)));
        double g = c1 / (c1 + 2) * (n - a2 - 2) / (n - 1);
        RealMatrix vInverse = inverse(cross(top(own)));
        RealMatrix noise = vInverse.scalarMultiply(variance);
        RealVector curve = common.operate(means(xi)).add(own.operate(means(b)));
        RealVector deviation = identity.subtract(
                        noise.multiply(inverse(gamma.add(noise))).scalarMultiply(g))
                .multiply(vInverse)
                .multiply(top(own).transpose())
                .operate(current.subtract(curve.getSubVector(0, s)));
        return curve.getEntry(s) + own.getRowVector(s).dotProduct(deviation);
    }

    private RealVector mixed(int k, int a2) {
        int a1 = k + 1 - a2;
        RealMatrix full = orthonormal(k, s);
        RealMatrix own = full.getSubMatrix(0, s, 0, a2 - 1);
        RealMatrix common = full.getSubMatrix(0, s, a2, k);
        RealMatrix b = all.multiply(top(own));
        RealMatrix xi = all.multiply(top(common));
        double squares = squares(all) - squares(xi) - squares(b) + squares(centred(xi));
        double g = (n + 1.0 - a2 - 2) / (a1 * n + 2 + (n + 1) * (s - a1 - a2));
        RealMatrix shrunk =
                b.subtract(centred(b).multiply(inverse(cross(centred(b)))).scalarMultiply(g * squares));
        return shrunk.operate(own.getRowVector(s)).mapAdd(common.getRowVector(s).dotProduct(means(xi)));
    }

    private double levelComponents(int k) {
        RealMatrix deviations = centred(all).transpose();
        RealVector levels = means(deviations);
        RealMatrix rest = centred(deviations).transpose();
        return levels.getEntry(n) + regress(rest.multiply(axes(rest, k)), targets.subtract(levels.getSubVector(0, n)));
    }

    private double factorRegression(int k) {
        RealMatrix factors = axes(complete, k);
        return factors.getRowVector(s)
                .dotProduct(coefficients(all, top(factors)).getRowVector(n));
    }

    private double factorCovariance(int k) {
        double[] singular = new SingularValueDecomposition(centred(complete)).getSingularValues();
        double[] values =
                Arrays.stream(singular).map(value -> value * value / (n - 1)).toArray();
        double variance = Arrays.stream(values, k, s + 1).average().orElseThrow();
        RealMatrix gamma = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(values, 0, k).map(value -> value - variance).toArray());
        RealMatrix factors = axes(centred(complete), k);
        RealMatrix x = top(factors);
        RealVector mean = factors.transpose().operate(means(complete));
        RealMatrix v = x.multiply(gamma)
                .multiply(x.transpose())
                .add(MatrixUtils.createRealIdentityMatrix(s).scalarMultiply(variance));
        RealVector own = gamma.multiply(x.transpose()).multiply(inverse(v)).operate(current.subtract(x.operate(mean)));
        return factors.getRowVector(s).dotProduct(mean.add(own));
    }

    /** Fits the first n rows of the features, and predicts the last. */
    private double regress(RealMatrix features, RealVector response) {
        RealMatrix design = withIntercept(features);
        RealMatrix x = design.getSubMatrix(0, n - 1, 0, design.getColumnDimension() - 1);
        return design.getRowVector(n)
                .dotProduct(new QRDecomposition(x).getSolver().solve(response));
    }

    private static RealMatrix withIntercept(RealMatrix features) {
        RealMatrix design =
                new Array2DRowRealMatrix(features.getRowDimension(), features.getColumnDimension() + 1).scalarAdd(1);
        design.setSubMatrix(features.getData(), 0, 1);
        return design;
    }

    private RealMatrix powers(int k) {
        return MatrixUtils.createRealMatrix(Arrays.stream(times)
                .mapToObj(time -> IntStream.rangeClosed(0, k)
                        .mapToDouble(j -> Math.pow(time - times[s / 2], j))
                        .toArray())
                .toArray(double[][]::new));
    }

    private RealMatrix orthonormal(int k, int points) {
        RealMatrix r = new QRDecomposition(powers(k).getSubMatrix(0, points - 1, 0, k)).getR();
        return powers(k).multiply(inverse(r.getSubMatrix(0, k, 0, k)));
    }

    private RealMatrix top(RealMatrix matrix) {
        return matrix.getSubMatrix(0, s - 1, 0, matrix.getColumnDimension() - 1);
    }

    private static RealMatrix coefficients(RealMatrix series, RealMatrix design) {
        return new QRDecomposition(design).getSolver().solve(series.transpose()).transpose();
    }

    private static RealMatrix nulled(RealMatrix gamma) {
        int size = gamma.getRowDimension();
        for (int j = 0; j < size; j++) {
            if (gamma.getEntry(j, j) <= 0) {
                gamma.setRow(j, new double[size]);
                gamma.setColumn(j, new double[size]);
            }
        }
        return gamma;
    }

    private static RealMatrix axes(RealMatrix series, int k) {
        return new SingularValueDecomposition(series).getV().getSubMatrix(0, series.getColumnDimension() - 1, 0, k - 1);
    }

    private static RealVector means(RealMatrix matrix) {
        return matrix.preMultiply(new ArrayRealVector(matrix.getRowDimension(), 1.0 / matrix.getRowDimension()));
    }

    private static RealMatrix centred(RealMatrix matrix) {
        return matrix.subtract(new ArrayRealVector(matrix.getRowDimension(), 1.0).outerProduct(means(matrix)));
    }

    private static RealMatrix column(RealVector vector) {
        return MatrixUtils.createColumnRealMatrix(vector.toArray());
    }

    private static RealMatrix cross(RealMatrix matrix) {
        return matrix.transpose().multiply(matrix);
    }

    private static RealMatrix inverse(RealMatrix matrix) {
        return new LUDecomposition(matrix, 0).getSolver().getInverse();
    }

    private static double squares(RealMatrix matrix) {
        return cross(matrix).getTrace();
    }
}
