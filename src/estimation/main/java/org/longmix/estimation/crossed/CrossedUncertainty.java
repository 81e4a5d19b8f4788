package org.longmix.estimation.crossed;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.numeric.Information;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.Uncertainty;

/** The observed information of the covariance parameters, and how β and its covariance follow them. */
final class CrossedUncertainty {
    private CrossedUncertainty() {}

    static Uncertainty at(PenalisedFit fit, double[] theta) {
        CrossedDeviance objective = fit.objective.silent();
        List<Axes> coordinates = objective.unturned(theta);
        int size = theta.length;
        int p = fit.coefficients.length;
        Matrix inverse = fit.inverseInformation;
        Matrix follow = new Matrix(size + 1, size);
        follow.addBlock(0, 0, 1, Matrix.identity(size));
        Matrix coefficientJacobian = new Matrix(size + 1, p);
        List<Matrix> covarianceDerivatives = new ArrayList<>();
        for (int b = 0; b < coordinates.size(); b++) {
            Axes own = coordinates.get(b);
            List<Matrix> products = products(fit, b);
            for (int i = 0; i < own.size(); i++) {
                for (int k = 0; k <= i; k++) {
                    // [X r]'V⁻¹ dV V⁻¹[X r], for r = y - X β
                    Matrix change = new Matrix(p + 1, p + 1);
                    Matrix tangent = own.tangent(i, k);
                    for (int cell = 0; cell < change.cells().length; cell++) {
                        change.cells()[cell] = tangent.dot(products.get(cell));
                    }
                    int j = own.block().parameter(i, k);
                    follow.set(size, j, -change.get(p, p) / fit.sumOfSquares);
                    coefficientJacobian.addBlock(
                            j, 0, -1, change.block(p, 0, 1, p).times(inverse));
                    covarianceDerivatives.add(inverse.times(change.block(0, 0, p, p))
                            .times(inverse)
                            .times(fit.variance()));
                }
            }
        }
        covarianceDerivatives.add(inverse.times(fit.variance()));
        // log σ² is its profiled value, which follows θ, plus an independent error of variance 2 / ν.
        Matrix covariance = follow.times(Information.inverse(objective.hessian(coordinates)))
                .timesTranspose(follow)
                .times(2);
        covariance.add(size, size, 2.0 / objective.degreesOfFreedom());
        return new Uncertainty(covariance, coefficientJacobian, List.copyOf(covarianceDerivatives));
    }

    /** For each pair of the totals, row by row. */
    private static List<Matrix> products(PenalisedFit fit, int block) {
        List<Matrix> products = new ArrayList<>();
        for (double[] left : fit.totals()) {
            for (double[] right : fit.totals()) {
                products.add(fit.objective.design().outer(block, left, right));
            }
        }
        return products;
    }
}
