package org.longmix.estimation.predict;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.conditional.Clusters;
import org.longmix.estimation.conditional.StudentQuantile;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.NewRows;
import org.longmix.estimation.latent.LatentForecasts;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.latent.MeanResponse;
import org.longmix.estimation.latent.RowForecast;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

/** The predictor's columns for a generalized or crossed model, from {@link LatentForecasts}. */
final class LatentPrediction {
    private static final int NUMBERS = 5;

    private final LinearEstimates estimates;
    private final LatentRows rows;
    private final @Nullable MeanResponse response;
    private final double tail;
    private final StudentQuantile quantile;
    private final Schema further;
    private final double[][] numbers;
    private final double[][] more;
    private final String[] basis;

    private LatentPrediction(LinearEstimates estimates, LatentRows rows, int tableRows, double confidence) {
        this.estimates = estimates;
        this.rows = rows;
        Specification spec = estimates.specification();
        response = spec.family().isGeneralized() ? MeanResponse.of(estimates) : null;
        tail = (1 - confidence) / 2;
        quantile = new StudentQuantile(confidence);
        List<String> grades =
                spec.family() == Family.ORDINAL ? estimates.coding().terms().grades() : List.of();
        further = further(spec)
                .append(new Schema(grades.stream()
                        .map(grade -> Field.number("Probability of " + grade))
                        .toList()));
        numbers = Clusters.missing(NUMBERS, tableRows);
        more = Clusters.missing(further.fields().size(), tableRows);
        basis = new String[tableRows];
    }

    /** What follows the {@link Predictor#COLUMNS}, but for the probabilities of grades. */
    static Schema further(Specification spec) {
        if (!spec.family().isGeneralized()) {
            return Schema.of();
        }
        Schema averaged = Schema.of(Field.number(Predictor.AVERAGE));
        return hasCounts(spec)
                ? averaged.append(Schema.of(Field.number(Predictor.COUNT_LOWER), Field.number(Predictor.COUNT_UPPER)))
                : averaged;
    }

    private static boolean hasCounts(Specification spec) {
        return spec.family().isCount() || spec.trials().isPresent();
    }

    static Table of(LinearEstimates estimates, Table table, PredictOptions options, Progress progress) {
        if (options.draws() > 0) {
            throw new InputException(
                    "Draws of the covariance parameters serve only linear models with nested levels. Predict without draws.");
        }
        NewRows coded = NewRows.of(estimates.coding(), table, progress);
        LatentRows rows = LatentRows.of(coded.frame(), coded.design());
        var run = new LatentPrediction(estimates, rows, table.rowCount(), options.confidence());
        coded.obstacles().forEach((row, reason) -> run.basis[row] = Predictor.NOT_PREDICTED + reason);
        LatentForecasts.of(estimates, rows).forEach(progress, run::write);
        Table usual = Clusters.table(Predictor.COLUMNS, run.numbers).with(TextColumn.of(Predictor.BASIS, run.basis));
        return run.more.length == 0 ? usual : usual.append(Clusters.table(run.further, run.more));
    }

    private void write(RowForecast forecast, int row) {
        Design design = rows.design();
        int at = design.layout().tableRows()[row];
        basis[at] = switch (forecast.basis()) {
            case OWN_ROWS -> "own rows";
            case STORED_SUBJECT -> "stored effects";
            case STORED_OTHERS -> "stored effects of other levels";
            case POPULATION -> "population";
        };
        double critical = quantile.at(forecast.df());
        if (response == null) {
            double error =
                    Math.hypot(forecast.error(), Math.sqrt(estimates.standard().variance()));
            numbers[0][at] = design.toUserResponse(row, forecast.fixedPart());
            new PredictionLimits(forecast.mean(), error, critical * error).write(numbers, design, row);
            return;
        }
        double trials = rows.trials()[row];
        numbers[0][at] = trials * response.at(forecast.fixedPart());
        numbers[1][at] = trials * forecast.expected(response);
        numbers[2][at] = trials * response.deviation(forecast.mean(), Math.pow(forecast.error(), 2));
        numbers[3][at] = trials * response.at(forecast.limit(tail, -critical));
        numbers[4][at] = trials * response.at(forecast.limit(tail, critical));
        more[0][at] = trials * response.averaged(forecast.fixedPart(), forecast.priorVariance());
        for (int grade = 0; grade < response.scores().length; grade++) {
            more[grade + 1][at] = forecast.probability(response.distribution(), grade, 1);
        }
        if (hasCounts(estimates.specification()) && Double.isNaN(rows.response()[row])) {
            double widening = critical / quantile.at(Double.POSITIVE_INFINITY);
            more[1][at] = forecast.countAt(tail, response.distribution(), trials, widening);
            more[2][at] = forecast.countAt(1 - tail, response.distribution(), trials, widening);
        }
    }
}
