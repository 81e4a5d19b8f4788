package org.longmix.estimation.numeric;

/** Matrices of information or covariance that may lack a dimension. */
public final class Information {
    private Information() {}

    public static boolean lacksADimension(Matrix covariance, double share) {
        return !Cholesky.of(covariance.plus(-share * covariance.trace(), Matrix.identity(covariance.rows())))
                .succeeded();
    }

    /** Zero in the directions without information. */
    public static Matrix inverse(Matrix hessian) {
        if (hessian.rows() == 0 || !Double.isFinite(hessian.dot(hessian))) {
            return new Matrix(hessian.rows(), hessian.rows());
        }
        // Parameters differ widely in scale, so directions without information are judged on a unit diagonal.
        Matrix scale = new Matrix(hessian.rows(), hessian.rows());
        for (int i = 0; i < scale.rows(); i++) {
            scale.set(i, i, hessian.get(i, i) > 0 ? 1 / Math.sqrt(hessian.get(i, i)) : 0);
        }
        Matrix unit = scale.times(hessian).times(scale);
        Matrix inverse = lacksADimension(unit, 1e-10)
                ? Spectrum.of(unit).pseudoInverse()
                : Cholesky.of(unit).inverse();
        return scale.times(inverse).times(scale);
    }
}
