package org.longmix.estimation.predict;

import java.util.function.IntToDoubleFunction;
import org.longmix.estimation.Progress;
import org.longmix.estimation.conditional.Clusters;
import org.longmix.estimation.conditional.Combination;
import org.longmix.estimation.conditional.Conditional;
import org.longmix.estimation.conditional.Estimates;
import org.longmix.estimation.covariance.SeriesErrors;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.latent.MeanResponse;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.Evidence;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.LinearFit;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;

/** The fitted values and residuals of a fit's own rows. */
public final class Residuals {
    /** The response minus the subject prediction. */
    public static final String RESIDUAL = "Residual";

    /** The residual over the standard deviation of the row's error. */
    public static final String STANDARDIZED = "Standardized residual";

    /** The error of predicting a row from the subject's earlier rows, over its standard deviation (Ware 1985, section 6). */
    public static final String LONGITUDINAL = "Longitudinal residual";

    public static final Schema COLUMNS = Schema.of(
            Field.number(Predictor.POPULATION),
            Field.number(Predictor.SUBJECT),
            Field.number(RESIDUAL),
            Field.number(STANDARDIZED),
            Field.number(LONGITUDINAL));

    static {
        Faces.RESIDUALS.provide(fit -> of(fit, Progress.NONE));
    }

    private final Design design;
    private final Estimates estimates;
    private final IntToDoubleFunction population;
    private final double[][] numbers;

    private Residuals(LinearFit fit) {
        design = fit.design();
        estimates = Estimates.of(fit.parameters());
        population = design.population(estimates.coefficients());
        numbers = Clusters.missing(COLUMNS.fields().size(), fit.table().rowCount());
    }

    /** The {@link #COLUMNS}, with a row for each of the table's; missing in rows that were left out. */
    public static Table of(Fit face, Progress progress) {
        return Faces.LATENT
                .of(face)
                .map(fit -> of(fit, face.table().rowCount()))
                .orElseGet(() -> of(Faces.FIT.of(face), progress));
    }

    /** At the most likely effects and on the response's scale, with Pearson's residual as the standardized one. */
    private static Table of(LatentFit fit, int tableRows) {
        LatentRows rows = fit.rows();
        Design design = rows.design();
        LinearEstimates estimates = fit.estimates();
        double[] fixed = rows.fixedPart(estimates.standard().coefficients());
        double[] own = fit.predictors();
        MeanResponse mean = estimates.specification().family().isGeneralized() ? MeanResponse.of(estimates) : null;
        double[][] numbers = Clusters.missing(COLUMNS.fields().size(), tableRows);
        for (int row = 0; row < own.length; row++) {
            int at = design.layout().tableRows()[row];
            double y = rows.response()[row];
            if (mean == null) {
                numbers[0][at] = design.toUserResponse(row, fixed[row]);
                numbers[1][at] = design.toUserResponse(row, own[row]);
                numbers[2][at] = design.toUserDeviation(row, y - own[row]);
                numbers[3][at] = (y - own[row]) / Math.sqrt(estimates.standard().variance());
            } else {
                double trials = rows.trials()[row];
                numbers[0][at] = trials * mean.at(fixed[row]);
                numbers[1][at] = trials * mean.at(own[row]);
                numbers[2][at] = mean.observed(y) - numbers[1][at];
                numbers[3][at] = numbers[2][at] / Math.sqrt(mean.variance(trials, own[row]));
            }
        }
        return Clusters.table(COLUMNS, numbers);
    }

    private static Table of(LinearFit fit, Progress progress) {
        Residuals residuals = new Residuals(fit);
        Clusters.forEach(fit.design(), progress, residuals::fill);
        return Clusters.table(COLUMNS, residuals.numbers);
    }

    private void fill(int cluster) {
        Layout layout = design.layout();
        int from = layout.starts(0)[cluster];
        int to = layout.starts(0)[cluster + 1];
        Conditional conditional = new Conditional(design, estimates.covariances(), cluster, null);
        for (int row = from; row < to; row++) {
            double fitted = conditional.observation(row).mean(estimates);
            double residual = design.response()[row] - fitted;
            int at = layout.tableRows()[row];
            numbers[0][at] = population.applyAsDouble(row);
            numbers[1][at] = design.toUserResponse(row, fitted);
            numbers[2][at] = design.toUserDeviation(row, residual);
            numbers[3][at] = residual
                    / Math.sqrt(
                            estimates.variance() * SeriesErrors.covariance(design, estimates.covariances(), row, row));
        }
        int stratum = design.coding().terms().innermostStratum();
        int[] starts = layout.starts(stratum);
        for (int subject = layout.unitAt(stratum, from); starts[subject] < to; subject++) {
            filter(starts[subject], starts[subject + 1]);
        }
    }

    /**
     * Kalman's filter, whose state is the subject's effects, on rows whose errors have been whitened. It updates a root
     * of their covariance (Potter), which keeps its digits where an error variance has all but vanished.
     */
    private void filter(int from, int to) {
        int q = design.firstColumn(-1);
        double[] effects = new double[q];
        Matrix root = new Matrix(q, q);
        for (int level = 0; level < design.coding().levels().size(); level++) {
            int first = design.firstColumn(level);
            root.addBlock(
                    first, first, 1, Cholesky.root(estimates.covariances().effects(level, design.group(level, from))));
        }
        Layout layout = design.layout();
        int[] starts = layout.starts(layout.seriesStratum());
        for (int series = layout.unitAt(layout.seriesStratum(), from); starts[series] < to; series++) {
            Matrix whitened =
                    new SeriesErrors(design, estimates.covariances(), Evidence.measured(design, series)).whitened();
            for (int i = 0; i < whitened.rows(); i++) {
                double[] values = whitened.row(i);
                double innovation = -new Combination(values, 0).mean(estimates) - Vectors.dot(effects, values);
                double[] loadings = new double[q];
                for (int j = 0; j < q; j++) {
                    for (int k = 0; k < q; k++) {
                        loadings[k] += values[j] * root.get(j, k);
                    }
                }
                double[] shared = root.times(loadings);
                double variance = 1 + Vectors.dot(loadings, loadings);
                numbers[4][layout.tableRows()[starts[series] + i]] =
                        innovation / Math.sqrt(variance * estimates.variance());
                Vectors.addScaled(effects, innovation / variance, shared);
                root.addOuter(-1 / (variance + Math.sqrt(variance)), shared, loadings);
            }
        }
    }
}
