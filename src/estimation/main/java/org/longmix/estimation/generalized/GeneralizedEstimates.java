package org.longmix.estimation.generalized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Information;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.LatentPart;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.Uncertainty;
import org.longmix.estimation.spec.Family;

/** The estimates where a generalized fit ended, with their uncertainty from the observed information. */
final class GeneralizedEstimates {
    private static final double PROBE = 1e-4;

    private final GeneralizedDeviance objective;
    private final double[] parameters;
    private final double[] predictors;

    private GeneralizedEstimates(GeneralizedIterate end) {
        objective = end.objective();
        parameters = end.theta();
        predictors = end.value().predictors();
    }

    static LinearEstimates at(GeneralizedIterate end, int points) {
        var at = new GeneralizedEstimates(end);
        GeneralizedDeviance objective = end.objective();
        Matrix hessian = end.observedHessian();
        int size = objective.firstCoefficient();
        int p = hessian.rows() - size;
        Matrix given = Cholesky.of(hessian.block(size, size, p, p)).inverse();
        Matrix jacobian = hessian.block(0, size, size, p).times(given).times(-1);
        Matrix profiled = hessian.block(0, 0, size, size).plus(1, jacobian.times(hessian.block(size, 0, p, size)));
        Matrix ofParameters = Information.inverse(profiled).times(2);
        Matrix covariance = given.times(2).plus(1, jacobian.transposeTimes(ofParameters.times(jacobian)));
        ParameterSpace space = objective.space();
        double[] modes = end.value().modes();
        return LinearEstimates.latent(
                new LinearEstimates.Standard(
                        space,
                        Arrays.copyOf(at.parameters, space.size()),
                        1,
                        objective.coefficients(at.parameters),
                        covariance),
                () -> at.uncertainty(ofParameters, jacobian, covariance),
                new LatentPart(
                        objective.shape(at.parameters),
                        points,
                        () -> objective
                                .rows()
                                .byLabel(objective
                                        .integral()
                                        .effects(Factors.of(space, at.parameters), at.weights(at.parameters), modes))));
    }

    /** Degrees of freedom are Satterthwaite's, from how the working linear model's covariance follows the variances. */
    private Uncertainty uncertainty(Matrix ofParameters, Matrix jacobian, Matrix covariance) {
        int size = ofParameters.rows();
        int cells = objective.space().size();
        int p = covariance.rows();
        // σ² is no parameter here, so its place stays empty.
        Matrix spaced = new Matrix(size + 1, size);
        List<Matrix> derivatives = new ArrayList<>(Collections.nCopies(size + 1, new Matrix(p, p)));
        for (int j = 0; j < size; j++) {
            int place = j < cells ? j : j + 1;
            spaced.set(place, j, 1);
            if (j < cells || objective.family() == Family.NEGATIVE_BINOMIAL) {
                derivatives.set(
                        place, working(j, PROBE).plus(-1, working(j, -PROBE)).times(0.5 / PROBE));
            }
        }
        return new Uncertainty(spaced.times(ofParameters).timesTranspose(spaced), spaced.times(jacobian), derivatives)
                .rescaled(working(0, 0), covariance);
    }

    private Matrix working(int parameter, double change) {
        double[] beside = parameters.clone();
        beside[parameter] += change;
        return Cholesky.of(objective.integral().information(Factors.of(objective.space(), beside), weights(beside)))
                .inverse();
    }

    private double[] weights(double[] at) {
        Distribution distribution = Distribution.of(objective.family(), objective.shape(at));
        LatentRows rows = objective.rows();
        double[] response = rows.response();
        double[] derivatives = new double[3];
        double[] weights = new double[predictors.length];
        for (int row = 0; row < weights.length; row++) {
            distribution.derivatives(response[row], rows.trials()[row], predictors[row], derivatives);
            weights[row] = -derivatives[1];
        }
        return weights;
    }
}
