package org.longmix.estimation.model;

import java.util.List;
import java.util.Map;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Iteration;

/**
 * How a fit went.
 *
 * @param missingByColumn for each column with missing values, in how many rows
 */
public record FitSummary(
        FitOptions options,
        double logLikelihood,
        int rowsUsed,
        int rowsDropped,
        Map<String, Integer> missingByColumn,
        int subjects,
        List<Iteration> history,
        boolean converged,
        boolean singular,
        String verdict) {
    static FitSummary of(Fit fit) {
        return new FitSummary(
                fit.options(),
                fit.logLikelihood(),
                fit.rowsUsed(),
                fit.table().rowCount() - fit.rowsUsed(),
                fit.missingByColumn(),
                fit.subjects(),
                fit.history(),
                fit.converged(),
                fit.singular(),
                fit.verdict());
    }
}
