package org.longmix.estimation.predict;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.fit.ModelParameters;

/**
 * The prediction of a row that is coded already, from the measured rows of its design and nothing stored. Refits use
 * it, because they share their coding and need only a few rows each. Not public API.
 */
public record RowForecast(double mean, double standardError) {
    /** @param rows of the design, ascending; their responses are NaN */
    public static List<RowForecast> of(ModelParameters parameters, Design design, int[] rows) {
        Estimates estimates = Estimates.of(parameters);
        List<RowForecast> forecasts = new ArrayList<>();
        int next = 0;
        while (next < rows.length) {
            int cluster = design.layout().unitAt(0, rows[next]);
            Conditional conditional = new Conditional(design, estimates.covariances(), cluster, null);
            for (; next < rows.length && rows[next] < design.layout().starts(0)[cluster + 1]; next++) {
                Combination observation = conditional.observation(rows[next]);
                forecasts.add(new RowForecast(
                        design.toUserResponse(rows[next], observation.mean(estimates)),
                        design.toUserDeviation(rows[next], Math.sqrt(observation.variance(estimates)))));
            }
        }
        return forecasts;
    }
}
