package org.longmix.estimation.validation.growth;

import java.util.Arrays;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;

/** The eigenvalues of a scatter matrix, largest first, and their unit eigenvectors. */
record Components(double[] values, double[][] vectors) {
    static Components of(double[][] scatter) {
        Spectrum spectrum = Spectrum.of(Matrix.of(scatter));
        return new Components(spectrum.values(), spectrum.vectors().toArray());
    }

    /** Whether the first {@code count} eigenvalues rise above rounding error. If not, their vectors are arbitrary. */
    boolean hasRank(int count) {
        return values[count - 1] > 1e-14 * values[0];
    }

    double[][] leading(int count) {
        return Arrays.copyOf(vectors, count);
    }
}
