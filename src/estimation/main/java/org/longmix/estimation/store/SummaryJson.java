package org.longmix.estimation.store;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Iteration;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.model.FitSummary;

/** How a fit went. */
final class SummaryJson {
    private SummaryJson() {}

    static Fields fields(FitSummary summary) {
        Fields fields = new Fields()
                .put("method", summary.options().method().name())
                .put("algorithm", summary.options().algorithm().name())
                .put("maxIterations", summary.options().maxIterations())
                .put("logLikelihood", summary.logLikelihood())
                .put("rowsUsed", summary.rowsUsed())
                .put("rowsDropped", summary.rowsDropped())
                .putEach(
                        "missing",
                        summary.missingByColumn().entrySet(),
                        entry -> new Fields()
                                .put("column", entry.getKey())
                                .put("rows", entry.getValue().intValue()))
                .put("subjects", summary.subjects())
                .putEach(
                        "iterations",
                        summary.history(),
                        line -> new Fields()
                                .put("logLikelihood", line.logLikelihood())
                                .put("criterion", line.criterion())
                                .put("step", line.step()))
                .put("converged", summary.converged())
                .put("singular", summary.singular())
                .put("verdict", summary.verdict());
        if (!summary.options().startingValues().isEmpty()) {
            fields.putEach(
                    "startingValues",
                    summary.options().startingValues().entrySet(),
                    entry -> new Fields()
                            .put("parameter", entry.getKey())
                            .put("value", entry.getValue().doubleValue()));
        }
        if (summary.options().quadrature() > 0) {
            fields.put("quadrature", summary.options().quadrature());
        }
        return summary.options().profileIntervals() ? fields.put("profileIntervals", true) : fields;
    }

    static FitSummary from(Stored stored) {
        List<Iteration> history = new ArrayList<>();
        stored.at("iterations")
                .items()
                .forEach(line -> history.add(new Iteration(
                        history.size(),
                        line.at("logLikelihood").number(),
                        line.at("criterion").number(),
                        line.at("step").number())));
        FitOptions options = FitOptions.DEFAULT.withProfileIntervals(
                !stored.at("profileIntervals").isAbsent()
                        && stored.at("profileIntervals").truth());
        if (!stored.at("quadrature").isAbsent()) {
            options = options.withQuadrature(stored.at("quadrature").count());
        }
        if (!stored.at("startingValues").isAbsent()) {
            for (Stored start : stored.at("startingValues").items().toList()) {
                options = options.withStartingValue(
                        start.at("parameter").text(), start.at("value").number());
            }
        }
        return new FitSummary(
                options.withMethod(stored.at("method").choice(Method.class))
                        .withAlgorithm(stored.at("algorithm").choice(Algorithm.class))
                        .withMaxIterations(stored.at("maxIterations").count()),
                stored.at("logLikelihood").number(),
                stored.at("rowsUsed").count(),
                stored.at("rowsDropped").count(),
                stored.at("missing").map("column", entry -> entry.at("rows").count()),
                stored.at("subjects").count(),
                List.copyOf(history),
                stored.at("converged").truth(),
                stored.at("singular").truth(),
                stored.at("verdict").text());
    }
}
