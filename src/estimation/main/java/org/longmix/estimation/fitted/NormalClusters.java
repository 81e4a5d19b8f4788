package org.longmix.estimation.fitted;

import java.util.Optional;
import org.longmix.estimation.Progress;
import org.longmix.estimation.numeric.Matrix;

/** What a fit can answer only if its responses are normal, and its clusters independent. */
public interface NormalClusters {
    /**
     * Some rows of one series, at weight 1.
     *
     * @param residuals of a fit that owes nothing to a covariance model, scaled for the coefficients that it used up
     * @param covariance what the model says of them
     */
    record Series(double[] residuals, Matrix covariance) {}

    /**
     * A column that the model lacks, under the fitted covariance.
     *
     * @param residuals its longitudinal residuals about the model's predictors, by table row, scaled so that the
     *     response's have the coefficient as their slope on them
     */
    record Addition(double[] residuals, double coefficient, double standardError) {}

    Series series(int[] rows);

    /** By table row, the response minus the population prediction, over the standard deviation of a measurement. */
    double[] standardizedPopulationResiduals();

    /** @return empty if the model's predictors leave nothing of these values, of which each table row has one */
    Optional<Addition> adding(double[] values, Progress progress);

    Forecaster forecaster(double confidence);
}
