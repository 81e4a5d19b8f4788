package org.longmix.estimation.diagnostics;

import java.util.Optional;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.LatentDiagnosis;
import org.longmix.estimation.fitted.Responses;

/** @param later the rows that follow another of their series */
record SerialCorrelation(int[] later) implements Discrepancy {
    private static final double NOTICEABLE = 0.1;

    @Override
    public String name() {
        return "Serial correlation";
    }

    @Override
    public double of(Responses responses) {
        double products = 0;
        double squares = 0;
        for (int row : later) {
            double one = responses.standardized(row - 1);
            double next = responses.standardized(row);
            products += one * next;
            squares += (one * one + next * next) / 2;
        }
        return squares > 0 ? products / squares : 0;
    }

    @Override
    public Optional<Finding> finding(Responses responses, double observed, double usual) {
        return observed - usual > NOTICEABLE
                ? Optional.of(new LatentDiagnosis.Persistence(observed - usual))
                : Optional.empty();
    }
}
