package org.longmix.estimation.design;

import org.jspecify.annotations.Nullable;
import org.longmix.estimation.curves.Shape;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.numeric.Vectors;

/**
 * A model's mean near some parameters: offset + Σ gradient × parameter + the other terms.
 *
 * @param gradient by each of the curve's parameters, in each row
 */
public record Tangent(RowParameters at, double[] means, double[][] gradient, double[] offsets) {
    static Tangent of(@Nullable Shape shape, double[] times, double[] given, RowParameters at) {
        int rows = at.added().length;
        int size = at.curve().length;
        var tangent = new Tangent(at, Vectors.moved(at.added(), 1, given), new double[size][rows], given.clone());
        int span = 8192;
        if (shape != null) {
            Parallel.forEach((rows + span - 1) / span, task -> {
                double[] parameters = new double[size];
                double[] gradient = new double[size];
                for (int row = task * span; row < Math.min(rows, (task + 1) * span); row++) {
                    at.copyRow(row, parameters);
                    double value = shape.value(times[row], parameters, gradient);
                    tangent.means[row] += value;
                    for (int k = 0; k < size; k++) {
                        tangent.gradient[k][row] = gradient[k];
                        value -= gradient[k] * parameters[k];
                    }
                    tangent.offsets[row] += value;
                }
            });
        }
        return tangent;
    }

    /** How far each part of the mean moves on the way to other parameters, times the rows' root weights: part after part. */
    public double[] movement(RowParameters other, double[] rootWeights) {
        int rows = rootWeights.length;
        double[] movement = new double[(gradient.length + 1) * rows];
        for (int row = 0; row < rows; row++) {
            movement[row] = (other.added()[row] - at.added()[row]) * rootWeights[row];
        }
        for (int k = 0; k < gradient.length; k++) {
            for (int row = 0; row < rows; row++) {
                movement[(k + 1) * rows + row] =
                        gradient[k][row] * (other.curve()[k][row] - at.curve()[k][row]) * rootWeights[row];
            }
        }
        return movement;
    }
}
