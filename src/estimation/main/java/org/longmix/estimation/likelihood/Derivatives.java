package org.longmix.estimation.likelihood;

import java.util.Arrays;
import org.longmix.estimation.numeric.Jet;
import org.longmix.estimation.numeric.Matrix;

/** The gradient and Hessian of the profiled deviance. */
public record Derivatives(double[] gradient, Matrix hessian) {
    /** By the chain rule, given the present parameters as functions of the new ones. */
    public Derivatives through(Jet[] parameters) {
        int size = gradient.length;
        Matrix jacobian = jacobian(parameters, size);
        Matrix changed =
                jacobian.transposeTimes(jacobian.transposeTimes(hessian).transpose());
        for (int j = 0; j < size; j++) {
            parameters[j].addSecondTo(changed, gradient[j]);
        }
        return new Derivatives(jacobian.transposeTimes(Matrix.column(gradient)).cells(), changed);
    }

    /** A row for each of the first {@code size} functions. */
    public static Matrix jacobian(Jet[] functions, int size) {
        return Matrix.of(Arrays.stream(functions, 0, size)
                .map(function -> function.gradient(size))
                .toArray(double[][]::new));
    }
}
