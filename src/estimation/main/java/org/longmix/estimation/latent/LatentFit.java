package org.longmix.estimation.latent;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.UnitEffect;

/**
 * A generalized or crossed fit with its rows. It stands behind {@code Fit}.
 *
 * @param history with the log-likelihood as its value
 * @param doubts beyond how it ended, and where it is singular
 */
public record LatentFit(
        LatentRows rows,
        LinearEstimates estimates,
        double logLikelihood,
        List<Optimisation.Line> history,
        Outcome outcome,
        Supplier<List<Finding>> doubts) {
    public LatentFit {
        doubts = new Lazy<>(doubts);
    }

    public Factors factors() {
        return Factors.of(estimates.standard().space(), estimates.standard().theta());
    }

    /** Each row's linear predictor with its units' most likely effects, in standard units. */
    public double[] predictors() {
        double[] eta = rows.fixedPart(estimates.standard().coefficients());
        for (int level = 0; level < rows.levels(); level++) {
            Map<String, UnitEffect> effects =
                    estimates.latent().orElseThrow().effects().get().get(level);
            double[][] modes = new double[rows.units(level).count()][];
            for (int unit = 0; unit < modes.length; unit++) {
                modes[unit] = Objects.requireNonNull(effects.get(rows.label(level, unit)))
                        .mode();
            }
            add(level, modes, eta);
        }
        return eta;
    }

    private void add(int level, double[][] effects, double[] eta) {
        int[] units = rows.units(level).ofRow();
        double[][] z = rows.random(level);
        for (int j = 0; j < z.length; j++) {
            for (int row = 0; row < eta.length; row++) {
                eta[row] += z[j][row] * effects[units[row]][j];
            }
        }
    }

    /**
     * New effects and responses, in the user's units and the layout's order. Units draw in the order of their labels.
     *
     * @param normal gives independent standard normal numbers
     */
    public double[] simulate(DoubleSupplier normal) {
        double deviation = Math.sqrt(estimates.standard().variance());
        double[] eta = rows.fixedPart(estimates.standard().coefficients());
        Factors factors = factors();
        for (int level = 0; level < rows.levels(); level++) {
            double[][] effects = new double[rows.units(level).count()][];
            for (int unit : rows.unitsByLabel(level)) {
                Matrix factor = factors.get(level, rows.group(level, unit));
                double[] drawn = new double[factor.rows()];
                Arrays.setAll(drawn, j -> deviation * normal.getAsDouble());
                effects[unit] = factor.times(drawn);
            }
            add(level, effects, eta);
        }
        Distribution distribution =
                estimates.specification().family().isGeneralized() ? estimates.distribution() : null;
        Layout layout = rows.design().layout();
        int[] starts = layout.starts(layout.seriesStratum());
        double[] response = new double[eta.length];
        int[] series = rows.levels() == 0
                ? IntStream.range(0, starts.length - 1).toArray()
                : layout.unitsByLabel(layout.seriesStratum());
        for (int one : series) {
            for (int row = starts[one]; row < starts[one + 1]; row++) {
                double z = normal.getAsDouble();
                response[row] = distribution == null
                        ? rows.design().toUserResponse(row, eta[row] + deviation * z)
                        : distribution.quantile(0.5 * Erf.erfc(-z / Math.sqrt(2)), rows.trials()[row], eta[row]);
            }
        }
        return response;
    }

    /** Of some rows' responses in the user's units or, in a generalized model, of their linear predictors. */
    public double[][] marginalCovariance(int[] chosen) {
        Matrix covariance = new Matrix(chosen.length, chosen.length);
        covariance.addToDiagonal(estimates.specification().family().isGeneralized() ? 0 : 1);
        Factors factors = factors();
        for (int level = 0; level < rows.levels(); level++) {
            int[] units = Vectors.gather(rows.units(level).ofRow(), chosen);
            double[][] loadings = new double[chosen.length][];
            for (int i = 0; i < chosen.length; i++) {
                int row = chosen[i];
                double[] z = Arrays.stream(rows.random(level))
                        .mapToDouble(column -> column[row])
                        .toArray();
                loadings[i] = factors.get(level, rows.group(level, units[i]))
                        .transpose()
                        .times(z);
                for (int j = 0; j <= i; j++) {
                    covariance.setSymmetric(
                            i,
                            j,
                            covariance.get(i, j) + (units[i] == units[j] ? Vectors.dot(loadings[i], loadings[j]) : 0));
                }
            }
        }
        double[][] cells = covariance.times(estimates.standard().variance()).toArray();
        for (int i = 0; i < chosen.length; i++) {
            for (int j = 0; j < chosen.length; j++) {
                cells[i][j] =
                        rows.design().toUserDeviation(chosen[i], rows.design().toUserDeviation(chosen[j], cells[i][j]));
            }
        }
        return cells;
    }
}
