package org.longmix.estimation.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Columns;
import org.longmix.estimation.testing.Studies;

class DenseAgreementTest {
    private static final Table TABLE = Studies.of(24, 12);

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "(time | id); w",
                "(1 | site) + (1 | id);",
                "(1 | id, by = arm) + ind(1 | id, by = arm);",
                "(1 | site) + car1(day | id); w",
                "cs(time | id);",
                "us(time | id);"
            })
    void everyMethodAgreesWithItsPrintedFormulas(String covariance, String weights) {
        Fit fit = Studies.fit(
                Specification.parse("y ~ arm * time + " + covariance).withWeights(weights), TABLE);
        assertThat(fit.singular()).isFalse();
        var dense = new DenseInference(fit);
        RealMatrix observed = dense.parameterCovariance(true);
        RealMatrix w = fit.specification().residual().isPresent() ? observed : dense.parameterCovariance(false);
        RealMatrix adjusted = dense.kenwardRogerCovariance(w);
        List<String> clusters = Studies.texts(TABLE, covariance.contains("site") ? "site" : "id");

        // The observed information is that of a point within the convergence criterion of the maximum.
        assertEffects(fit, DfMethod.SATTERTHWAITE, 5e-4, j ->
                new double[] {Math.sqrt(dense.phi.getEntry(j, j)), dense.satterthwaiteDf(j, observed)});
        assertEffects(fit, DfMethod.KENWARD_ROGER, w == observed ? 5e-4 : 1e-6, j ->
                new double[] {Math.sqrt(adjusted.getEntry(j, j)), dense.satterthwaiteDf(j, w)});
        assertEffects(fit, DfMethod.ROBUST, 1e-8, j -> dense.sandwich(j, clusters));
    }

    private static void assertEffects(Fit fit, DfMethod method, double share, IntFunction<double[]> expected) {
        Table effects = Inference.of(fit, method, Progress.NONE).fixedEffects(0.95);
        List<double[]> rows = IntStream.range(0, 4).mapToObj(expected).toList();
        Columns.assertColumn(
                effects,
                "Std. error",
                share,
                rows.stream().mapToDouble(row -> row[0]).toArray());
        Columns.assertColumn(
                effects, "df", share, rows.stream().mapToDouble(row -> row[1]).toArray());
    }

    @Test
    void aStackKeepsTheCrossProductOfItsRows() {
        var random = new Random(1);
        var stack = new Stack(4, Progress.NONE);
        Matrix expected = new Matrix(4, 4);
        for (int i = 0; i < 1000; i++) {
            double a = random.nextGaussian();
            double[] row = {a, 2 * a, random.nextGaussian(), 1};
            stack.add(row);
            expected.addOuter(1, row, row);
        }
        Matrix kept = stack.matrix();
        assertThat(kept.rows()).isEqualTo(3);
        assertThat(kept.transposeTimes(kept).cells()).containsExactly(expected.cells(), within(1e-9));
    }
}
