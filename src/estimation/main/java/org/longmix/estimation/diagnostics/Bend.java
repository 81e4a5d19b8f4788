package org.longmix.estimation.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.findings.DiagnosticFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.fitted.Responses;
import org.longmix.estimation.numeric.Vectors;

/** The sum, over the bins of a column, of their squared standardized residuals. */
record Bend(Bins bins, boolean isTime) implements Discrepancy {
    private static final double NOTICEABLE = 2;

    @Override
    public String name() {
        return "Bend over " + bins.column();
    }

    @Override
    public double of(Responses responses) {
        double[] residuals = ofBins(responses);
        return Vectors.dot(residuals, residuals);
    }

    @Override
    public double normalised(double value) {
        return Math.cbrt(value);
    }

    private double[] ofBins(Responses responses) {
        double[] sums = new double[bins.count()];
        double[] counts = new double[bins.count()];
        for (int row = 0; row < bins.of().length; row++) {
            sums[bins.of()[row]] += responses.standardized(row);
            counts[bins.of()[row]]++;
        }
        Arrays.setAll(sums, bin -> sums[bin] / Math.sqrt(counts[bin]));
        return sums;
    }

    @Override
    public Optional<Finding> finding(Responses responses, double observed, double usual) {
        double[] residuals = ofBins(responses);
        return IntStream.range(0, residuals.length)
                .boxed()
                .max(Comparator.comparingDouble(bin -> Math.abs(residuals[bin])))
                .filter(bin -> Math.abs(residuals[bin]) > NOTICEABLE)
                .map(bin -> new DiagnosticFinding.Bend(
                        bins.column(), isTime, bins.labels().get(bin), residuals[bin] > 0));
    }
}
