package org.longmix.estimation.validation.growth;

import org.longmix.estimation.numeric.Vectors;

/** Orthonormal polynomials at any distinct times. */
final class Polynomials {
    private Polynomials() {}

    /**
     * For each degree from 0, the polynomial's values at all the times. They are orthonormal over the first
     * {@code points} times, which must outnumber the degree.
     */
    static double[][] at(double[] times, int points, int degree) {
        double centre = (times[0] + times[points - 1]) / 2;
        double span = times[times.length - 1] - times[0];
        double[][] basis = new double[degree + 1][];
        for (int j = 0; j <= degree; j++) {
            // Raising the last orthogonal polynomial by one degree avoids the ill-conditioned powers of time.
            double[] next = new double[times.length];
            for (int i = 0; i < next.length; i++) {
                next[i] = j == 0 ? 1 : basis[j - 1][i] * (times[i] - centre) / span;
            }
            for (int lower = 0; lower < j; lower++) {
                ShortVectors.add(next, -Vectors.dot(next, basis[lower], 0, points), basis[lower]);
            }
            basis[j] = ShortVectors.scaled(1 / Math.sqrt(Vectors.dot(next, next, 0, points)), next);
        }
        return basis;
    }
}
