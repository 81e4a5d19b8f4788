package org.longmix.estimation.linear;

import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.conditional.StudentQuantile;
import org.longmix.estimation.covariance.Marginal;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.fitted.Forecaster;
import org.longmix.estimation.fitted.Influence;
import org.longmix.estimation.fitted.NormalClusters;
import org.longmix.estimation.fitted.Responses;
import org.longmix.estimation.fitted.Scorer;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearFit;
import org.longmix.estimation.table.Table;

record LinearRows(LinearFit fit) implements DesignRows, NormalClusters {
    @Override
    public FittedModel model() {
        return new LinearModel(fit.parameters());
    }

    @Override
    public Table table() {
        return fit.table();
    }

    @Override
    public Design design() {
        return fit.design();
    }

    @Override
    public Optional<NormalClusters> clusters() {
        return Optional.of(this);
    }

    @Override
    public Optional<Scorer> scorer() {
        return Optional.empty();
    }

    @Override
    public Optional<Responses> responses() {
        return Optional.empty();
    }

    @Override
    public Series series(int[] rows) {
        Design design = fit.design();
        double scale = design.coding().responseScale();
        // The standard response is the least-squares residual. With a mean for each group and occasion, this scaling
        // gives the usual pooled covariance matrix.
        double[] residuals = Vectors.gather(design.response(), rows);
        Vectors.scale(
                residuals,
                scale
                        * Math.sqrt(design.rows()
                                / (design.rows() - (double) design.coding().coefficients())));
        return new Series(
                residuals,
                Marginal.covariance(design, fit.evaluation().covariances(), rows)
                        .times(fit.parameters().standard().variance() * scale * scale));
    }

    @Override
    public double[] standardizedPopulationResiduals() {
        return new PopulationResiduals(fit).standardized();
    }

    @Override
    public Optional<Addition> adding(double[] values, Progress progress) {
        return new PopulationResiduals(fit).adding(values, progress);
    }

    @Override
    public double[] standardErrors() {
        return StandardErrors.of(fit);
    }

    @Override
    public boolean informsEveryParameter() {
        Matrix hessian = fit.evaluation().derivatives().hessian();
        ParameterSpace space = fit.parameters().standard().space();
        return IntStream.range(0, space.size()).allMatch(j -> hessian.get(j, j) != 0)
                && IntStream.range(0, fit.rowsUsed())
                        .anyMatch(row -> space.variance(errorGroup(row), position(row)) == space.size());
    }

    @Override
    public Forecaster forecaster(double confidence) {
        return new LinearForecaster(fit.design(), new StudentQuantile(confidence));
    }

    @Override
    public Optional<Influence> influence() {
        return Optional.of(progress -> Deletion.of(fit, this::subjectOf, progress));
    }
}
