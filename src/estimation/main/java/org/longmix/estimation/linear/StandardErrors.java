package org.longmix.estimation.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.Reported;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.BoundaryErrors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.LinearFit;
import org.longmix.estimation.spec.Family;

/** What a fit's estimates are studentised by: the model's own standard errors, and one for a variance of zero too. */
public final class StandardErrors {
    private StandardErrors() {}

    /** Of the coefficients, then of the covariance parameters. */
    static double[] of(LinearFit fit) {
        return of(fit.parameters(), BoundaryErrors.of(fit));
    }

    /** The information at a boundary is that of the working linear model, with the other levels' effects taken as known. */
    static double[] of(LatentFit fit) {
        LinearEstimates parameters = fit.estimates();
        Lazy<double[]> weights = new Lazy<>(() -> workingWeights(fit));
        double[] errors =
                of(parameters, BoundaryErrors.ofGrams(parameters, block -> grams(fit.rows(), block, weights.get())));
        if (parameters.specification().family() == Family.NEGATIVE_BINOMIAL) {
            // 1/θ is a square too, and is a variance of the rows.
            errors[errors.length - 1] =
                    Math.max(errors[errors.length - 1], Math.sqrt(2 / Vectors.dot(weights.get(), weights.get())));
        }
        return errors;
    }

    private static double[] workingWeights(LatentFit fit) {
        LatentRows rows = fit.rows();
        double[] weights = new double[rows.count()];
        Arrays.fill(weights, 1);
        if (fit.estimates().specification().family().isGeneralized()) {
            Distribution distribution = fit.estimates().distribution();
            double[] predictors = fit.predictors();
            double[] derivatives = new double[3];
            for (int row = 0; row < weights.length; row++) {
                distribution.derivatives(rows.response()[row], rows.trials()[row], predictors[row], derivatives);
                weights[row] = -derivatives[1];
            }
        }
        return weights;
    }

    private static List<Matrix> grams(LatentRows rows, Block block, double[] weights) {
        double[][] z = rows.random(block.level());
        LatentRows.Units units = rows.units(block.level());
        Matrix[] grams = new Matrix[units.count()];
        Arrays.setAll(grams, unit -> new Matrix(z.length, z.length));
        for (int row = 0; row < weights.length; row++) {
            for (int i = 0; i < z.length; i++) {
                for (int j = 0; j < z.length; j++) {
                    grams[units.ofRow()[row]].add(i, j, weights[row] * z[i][row] * z[j][row]);
                }
            }
        }
        return IntStream.range(0, grams.length)
                .filter(unit -> rows.group(block.level(), unit) == block.group())
                .mapToObj(unit -> grams[unit])
                .toList();
    }

    private static double[] of(LinearEstimates parameters, List<double[]> boundarySteps) {
        LinearEstimates.Standard fitted = parameters.standard();
        double[][] coefficients = parameters.coefficientCovariance();
        List<Reported> reported = parameters.reported();
        Matrix covariance = parameters.reportedCovariance();
        int p = coefficients.length;
        double[] variances = new double[p + reported.size()];
        Arrays.setAll(
                variances,
                j -> j < p
                        ? coefficients[j][j]
                        : covariance.quadratic(reported.get(j - p).value().gradient(covariance.rows())));
        for (double[] step : boundarySteps) {
            double[] change = Vectors.moved(reportedAt(fitted, step, 1), -1, reportedAt(fitted, step, 0));
            for (int j = 0; j < Math.min(change.length, reported.size()); j++) {
                variances[p + j] += change[j] * change[j];
            }
        }
        return Arrays.stream(variances)
                .map(variance -> Math.sqrt(Math.max(0, variance)))
                .toArray();
    }

    /** What is reported of D is linear in it, so a step may be taken from any D that leaves room for it. */
    private static double[] reportedAt(LinearEstimates.Standard fitted, double[] step, double share) {
        double[] theta = fitted.theta().clone();
        double room = 2 * Math.sqrt(Vectors.dot(step, step));
        for (Block block : fitted.space().blocks()) {
            if (!block.isErrors()) {
                block.store(block.matrix(step).times(share).plus(room, Matrix.identity(block.size())), theta);
            }
        }
        return Reported.all(fitted.space(), theta, fitted.variance()).stream()
                .mapToDouble(reported -> reported.value().value())
                .toArray();
    }
}
