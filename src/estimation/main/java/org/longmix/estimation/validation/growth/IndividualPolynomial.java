package org.longmix.estimation.validation.growth;

/** A polynomial fitted to the subject's own previous measurements, and extended to the target (4.1.3). */
public final class IndividualPolynomial extends Extrapolation {
    /** @param times of the previous measurements and, last, of the target */
    public IndividualPolynomial(double[] times, int degree) {
        super(weights(times, degree));
    }

    private static double[] weights(double[] times, int degree) {
        int previous = times.length - 1;
        double[][] basis = Polynomials.at(times, previous, degree);
        return ShortVectors.combine(ShortVectors.entries(basis, degree + 1, previous), basis, previous);
    }
}
