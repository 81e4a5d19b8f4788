package org.longmix.estimation.linear;

import java.util.Arrays;
import java.util.List;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.Scorer;
import org.longmix.estimation.latent.LatentForecasts;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.latent.MeanResponse;
import org.longmix.estimation.latent.RowForecast;
import org.longmix.estimation.solution.LinearEstimates;

/** Scores rows that are coded already, as the {@link LinearForecaster} forecasts them. */
record LatentScorer(LatentRows all) implements Scorer {
    @Override
    public List<Scored> of(Fit refit, int[] visible, int[] targets) {
        LinearEstimates estimates = Faces.ESTIMATES.of(refit.parameters());
        LatentForecasts forecasts = LatentForecasts.given(
                estimates, all.select(visible), row -> Arrays.binarySearch(targets, visible[row]) < 0);
        MeanResponse response = MeanResponse.of(estimates);
        return Arrays.stream(targets)
                .mapToObj(row -> scored(
                        forecasts.row(Arrays.binarySearch(visible, row)),
                        response,
                        all.response()[row],
                        all.trials()[row]))
                .toList();
    }

    private static Scored scored(RowForecast forecast, MeanResponse response, double y, double trials) {
        double mean = forecast.expected(response);
        double brier =
                switch (response.family()) {
                    case BINOMIAL -> (y * (1 - mean) * (1 - mean) + (trials - y) * mean * mean) / trials;
                    case ORDINAL -> rankedProbabilityScore(forecast, response, y);
                    default -> Double.NaN;
                };
        return new Scored(
                response.observed(y),
                trials * mean,
                -forecast.logProbability(response.distribution(), y, trials),
                brier);
    }

    private static double rankedProbabilityScore(RowForecast forecast, MeanResponse response, double y) {
        double cumulative = 0;
        double sum = 0;
        for (int grade = 0; grade + 1 < response.scores().length; grade++) {
            cumulative += forecast.probability(response.distribution(), grade, 1);
            sum += Math.pow(cumulative - (y <= grade ? 1 : 0), 2);
        }
        return sum;
    }
}
