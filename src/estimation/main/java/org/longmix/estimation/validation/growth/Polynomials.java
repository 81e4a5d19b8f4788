package org.longmix.estimation.validation.growth;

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
                ShortVectors.add(next, -dot(next, basis[lower], points), basis[lower]);
            }
            basis[j] = ShortVectors.scaled(1 / Math.sqrt(dot(next, next, points)), next);
        }
        return basis;
    }

    private static double dot(double[] a, double[] b, int points) {
        double sum = 0;
        for (int i = 0; i < points; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
