package org.longmix.estimation.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.likelihood.Derivatives;
import org.longmix.estimation.likelihood.Evaluation;
import org.longmix.estimation.numeric.Information;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.Evidence;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.Uncertainty;

/** The estimates at the place where a fit ended, with their uncertainty. */
final class Estimator {
    private Estimator() {}

    /** @param moments whether the position is that of the moment estimates, and so no maximum */
    static LinearEstimates at(LinearIterate iterate, double variance, boolean moments) {
        Evaluation evaluation = iterate.evaluation();
        ParameterSpace space = iterate.objective().space();
        Matrix covariance = evaluation.inverseInformation().times(variance);
        Supplier<Uncertainty> uncertainty =
                () -> uncertainty(iterate, variance, iterate.derivatives().hessian());
        if (moments && !space.isSerial()) {
            // Many moments stray far enough from the maximum that the curvature there means nothing.
            Uncertainty plain = uncertainty(iterate, variance, ExpectedInformation.profiled(iterate));
            // Once for the noise that the weights add to β, and once for what they take off its apparent variance.
            Matrix widened = covariance.plus(2, plain.passedOnToCoefficients());
            Uncertainty inProportion = plain.rescaled(covariance, widened);
            covariance = widened;
            uncertainty = () -> inProportion;
        }
        return new LinearEstimates(
                new LinearEstimates.Standard(space, iterate.theta(), variance, evaluation.coefficients(), covariance),
                uncertainty,
                () -> Evidence.byLabel(iterate.objective().design(), evaluation.covariances()));
    }

    /** @param hessian the curvature of the profiled deviance */
    private static Uncertainty uncertainty(LinearIterate iterate, double variance, Matrix hessian) {
        Evaluation evaluation = iterate.evaluation();
        int size = iterate.theta().length;
        Matrix inverse = evaluation.inverseInformation();
        int p = inverse.rows();
        Matrix jacobian = Derivatives.jacobian(iterate.natural(), size);

        // log σ² is its profiled value, which follows θ, plus an independent error of variance 2 / ν.
        Matrix follow = new Matrix(size + 1, size);
        follow.addBlock(0, 0, 1, Matrix.identity(size));
        follow.addBlock(
                size, 0, 1, Matrix.column(evaluation.logVarianceGradient()).transposeTimes(jacobian));
        Matrix covariance = follow.times(Information.inverse(withoutVanishedErrors(hessian, iterate)))
                .timesTranspose(follow)
                .times(2);
        covariance.add(size, size, 2.0 / iterate.objective().likelihood().degreesOfFreedom());

        Matrix coefficientJacobian = new Matrix(size + 1, p);
        coefficientJacobian.addBlock(0, 0, 1, jacobian.transposeTimes(evaluation.coefficientJacobian()));
        List<Matrix> byNatural = evaluation.gramDerivatives().gram().stream()
                .map(tangent -> inverse.times(tangent.block(0, 0, p, p)).times(inverse))
                .toList();
        List<Matrix> covarianceDerivatives = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            Matrix slope = new Matrix(p, p);
            for (int k = 0; k < size; k++) {
                if (jacobian.get(k, j) != 0) {
                    slope.addScaled(-variance * jacobian.get(k, j), byNatural.get(k));
                }
            }
            covarianceDerivatives.add(slope);
        }
        covarianceDerivatives.add(inverse.times(variance));
        return new Uncertainty(covariance, coefficientJacobian, List.copyOf(covarianceDerivatives));
    }

    /** Such a variance counts as known. Its logarithm is undetermined, and no first-order method could follow it. */
    private static Matrix withoutVanishedErrors(Matrix hessian, LinearIterate iterate) {
        Matrix rest = hessian.copy();
        for (int j : Singularities.vanishedErrors(iterate)) {
            for (int k = 0; k < rest.rows(); k++) {
                rest.setSymmetric(j, k, 0);
            }
        }
        return rest;
    }
}
