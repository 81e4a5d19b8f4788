package org.longmix.estimation.diagnostics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.LatentDiagnosis;
import org.longmix.estimation.fitted.Responses;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;

/** The zeros beyond those that the fit expects. */
record Zeros(Specification model) implements Discrepancy {
    private static final double NOTICEABLE_SHARE = 0.01;

    @Override
    public String name() {
        return "Excess zeros";
    }

    @Override
    public double of(Responses responses) {
        return zeros(responses)
                - IntStream.range(0, responses.observed().length)
                        .mapToDouble(row -> responses.cumulative(0, row))
                        .sum();
    }

    private static int zeros(Responses responses) {
        return (int) Arrays.stream(responses.observed()).filter(y -> y == 0).count();
    }

    @Override
    public Optional<Finding> finding(Responses responses, double observed, double usual) {
        double excess = observed - usual;
        return excess > Math.max(1, NOTICEABLE_SHARE * responses.observed().length)
                ? Optional.of(new LatentDiagnosis.ExcessZeros(
                        model.response().label(),
                        zeros(responses),
                        (int) Math.max(0, Math.round(zeros(responses) - excess)),
                        model.family() == Family.POISSON))
                : Optional.empty();
    }
}
