package org.longmix.estimation.linear;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.covariance.SeriesErrors;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fitted.NormalClusters;
import org.longmix.estimation.likelihood.Evaluation;
import org.longmix.estimation.likelihood.Likelihood;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Orthonormal;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.LinearFit;

/** What the fixed effects leave of the response, or of another column (Ware 1985, section 6). */
record PopulationResiduals(LinearFit fit) {
    double[] standardized() {
        Design design = fit.design();
        LinearEstimates.Standard standard = fit.parameters().standard();
        Covariances covariances = fit.evaluation().covariances();
        IntToDoubleFunction population = design.population(standard.coefficients());
        double[] residuals = new double[fit.table().rowCount()];
        Arrays.fill(residuals, Double.NaN);
        for (int row = 0; row < design.rows(); row++) {
            double variance = SeriesErrors.covariance(design, covariances, row, row);
            for (int level = 0; level < design.coding().levels().size(); level++) {
                Matrix d = covariances.effects(level, design.group(level, row));
                int first = design.firstColumn(level);
                for (int i = 0; i < d.rows(); i++) {
                    for (int j = 0; j < d.rows(); j++) {
                        variance += design.columns()[first + i][row] * d.get(i, j) * design.columns()[first + j][row];
                    }
                }
            }
            residuals[design.layout().tableRows()[row]] =
                    (design.toUserResponse(row, design.response()[row]) - population.applyAsDouble(row))
                            / design.toUserDeviation(row, Math.sqrt(variance * standard.variance()));
        }
        return residuals;
    }

    Optional<NormalClusters.Addition> adding(double[] values, Progress progress) {
        Design design = fit.design();
        int p = design.coding().coefficients();
        double[] x = Vectors.gather(values, design.layout().tableRows());
        Vectors.multiply(x, design.rootWeights());
        double whole = Vectors.length(x);
        Orthonormal span = new Orthonormal();
        for (int j = 0; j < p; j++) {
            span.extend(design.columns()[design.firstColumn(-1) + j], 0);
        }
        if (design.rows() <= p + 1 || !span.extend(x, 1e-9 * whole)) {
            return Optional.empty();
        }
        // What least squares leaves of the column, at the size of the standard response, so that no digits cancel.
        double[] rest = span.vectors().get(span.vectors().size() - 1).clone();
        double unit = Vectors.dot(rest, x) / Math.sqrt(design.rows());
        Vectors.scale(rest, Math.sqrt(design.rows()));

        Design ofColumn = withResponse(rest);
        Evaluation own = regression(ofColumn, progress);
        double xx = own.variance();
        double yy = regression(withResponse(design.response()), progress).variance();
        double xy = (regression(withResponse(Vectors.moved(rest, 1, design.response())), progress)
                                .variance()
                        - xx
                        - yy)
                / 2;
        double toUser = design.coding().responseScale() / unit;
        double[] residuals = longitudinal(ofColumn, own);
        Vectors.scale(residuals, 1 / toUser);
        return Optional.of(new NormalClusters.Addition(
                residuals,
                toUser * xy / xx,
                toUser * Math.sqrt(Math.max(0, yy - xy * xy / xx) / xx / (design.rows() - p - 1))));
    }

    /** A linear model, also where the fit's own is the working model of a curve. */
    private Design withResponse(double[] response) {
        Design design = fit.design().withStandardResponse(response);
        return new Design(
                design.coding(),
                design.layout(),
                design.columns(),
                design.rootWeights(),
                design.positions(),
                design.groups(),
                null);
    }

    private Evaluation regression(Design design, Progress progress) {
        return Likelihood.of(design, fit.parameters().standard().space(), false, progress)
                .at(fit.evaluation().covariances(), progress);
    }

    private double[] longitudinal(Design design, Evaluation regression) {
        LinearEstimates fitted = fit.parameters();
        LinearEstimates.Standard standard = fitted.standard();
        LinearEstimates estimates = new LinearEstimates(
                new LinearEstimates.Standard(
                        standard.space(),
                        standard.theta(),
                        standard.variance(),
                        regression.coefficients(),
                        standard.covariance()),
                fitted::uncertainty,
                fitted::evidence);
        return Faces.RESIDUALS
                .of(new LinearFit(fit.table(), design, regression, estimates))
                .numbers(Residuals.LONGITUDINAL)
                .toArray();
    }
}
