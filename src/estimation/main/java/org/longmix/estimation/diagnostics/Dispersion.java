package org.longmix.estimation.diagnostics;

import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.LatentDiagnosis;
import org.longmix.estimation.fitted.Responses;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;

/** The mean square of Pearson's residuals. */
record Dispersion(Specification model) implements Discrepancy {
    private static final double NOTICEABLE_RATIO = 1.1;

    @Override
    public String name() {
        return "Overdispersion";
    }

    @Override
    public double of(Responses responses) {
        return IntStream.range(0, responses.observed().length)
                .mapToDouble(row -> Math.pow(responses.standardized(row), 2))
                .average()
                .orElseThrow();
    }

    @Override
    public double normalised(double value) {
        return Math.log(value);
    }

    @Override
    public Optional<Finding> finding(Responses responses, double observed, double usual) {
        return observed > NOTICEABLE_RATIO * usual
                ? Optional.of(new LatentDiagnosis.Overdispersion(
                        model.response().label(), observed / usual, model.family() == Family.POISSON))
                : Optional.empty();
    }
}
