package org.longmix.estimation.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.longmix.estimation.curves.CurveColumns;
import org.longmix.estimation.curves.Shape;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Expression;

/**
 * The tangent of a nonlinear curve's mean or slope, for a subject whose effects are zero, averaged point by point.
 *
 * @param pooled axes over which the curve's parameters are averaged before the tangent is laid on it
 */
record CurveAverage(Averages averages, Expression.CurveParameter curve, List<Axis> pooled) {
    /** Of a central difference, relative to the column's size; it leaves an error of about its square. */
    private static final double STEP = 1e-5;

    /** The derivatives by the coefficients, the constant that completes the tangent, and the curve where it touches. */
    double[] weights() {
        Axis all = averages.combinations();
        double[] sum = new double[averages.coefficients().length + 2];
        String slope = averages.slope();
        for (int i = 0; i < all.points().size(); i++) {
            Map<String, Setting> point = all.points().get(i);
            if (slope == null) {
                Vectors.addScaled(sum, all.shares()[i], tangent(point));
            } else {
                double size = Math.abs(Objects.requireNonNull(point.get(slope)).number());
                double step = STEP * (size == 0 ? 1 : Math.min(size, 100));
                for (int sign : new int[] {1, -1}) {
                    Vectors.addScaled(
                            sum, sign * all.shares()[i] / (2 * step), tangent(moved(point, slope, sign * step)));
                }
            }
        }
        return sum;
    }

    private static Map<String, Setting> moved(Map<String, Setting> point, String column, double step) {
        Map<String, Setting> moved = new HashMap<>(point);
        moved.replaceAll((name, own) -> new Setting(
                own.label(), own.number() + step * (name.equals(column) ? 1 : own.rate()), own.subjectMean(), 0));
        return moved;
    }

    private double[] tangent(Map<String, Setting> point) {
        double[] row = averages.at(point).linearWeights();
        double[] parameters = parameters(pooled.isEmpty() ? row : pooledRow(point));
        double[] gradient = new double[parameters.length];
        double value = value(point, parameters, gradient);
        int[] parameterOf = CurveColumns.of(averages.terms().fixed());
        double[] tangent = new double[row.length + 2];
        for (int j = 0; j < row.length; j++) {
            tangent[j] = row[j] * (parameterOf[j] == CurveColumns.ADDED ? 1 : gradient[parameterOf[j]]);
        }
        tangent[row.length] = value - Vectors.dot(gradient, parameters);
        tangent[row.length + 1] = value;
        return tangent;
    }

    /** By each of the curve's parameters. */
    double[] gradient(Map<String, Setting> point) {
        double[] parameters = parameters(averages.at(point).linearWeights());
        double[] gradient = new double[parameters.length];
        value(point, parameters, gradient);
        return gradient;
    }

    private double[] pooledRow(Map<String, Setting> point) {
        Map<String, Setting> rest = new HashMap<>(point);
        pooled.forEach(axis -> axis.columns().forEach(rest::remove));
        List<Axis> axes = new ArrayList<>(averages.at(rest).axes());
        axes.addAll(pooled);
        return new Averages(averages.terms(), averages.coefficients(), axes, null).linearWeights();
    }

    private double[] parameters(double[] row) {
        int[] parameterOf = CurveColumns.of(averages.terms().fixed());
        double[] parameters = new double[Shape.of(curve.curve()).size()];
        for (int j = 0; j < row.length; j++) {
            if (parameterOf[j] != CurveColumns.ADDED) {
                parameters[parameterOf[j]] += row[j] * averages.coefficients()[j];
            }
        }
        return parameters;
    }

    private double value(Map<String, Setting> point, double[] parameters, double[] gradient) {
        double time = new Point(averages.terms().vocabulary(), point, null).product(List.of(curve.time()));
        return Shape.of(curve.curve()).value(time, parameters, gradient);
    }
}
