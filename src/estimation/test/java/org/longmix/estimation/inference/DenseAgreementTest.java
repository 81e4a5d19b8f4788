package org.longmix.estimation.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

class DenseAgreementTest {
    private static final Table TABLE = Studies.unbalanced(24, 11);
    private static final double[] T = Studies.numbers(TABLE, "t");
    private static final double[] W = Studies.numbers(TABLE, "w");
    private static final List<String> IDS = Studies.texts(TABLE, "id");
    private static final List<String> SITES = Studies.texts(TABLE, "site");

    private record Model(String covariance, boolean weighted, DenseInference.Cell cell) {
        @Override
        public String toString() {
            return covariance + (weighted ? ", weighted" : "");
        }
    }

    private static double same(List<String> labels, int i, int j) {
        return labels.get(i).equals(labels.get(j)) ? 1 : 0;
    }

    static Stream<Model> models() {
        return Stream.of(
                new Model(
                        "(t | id)",
                        true,
                        (p, i, j) -> same(IDS, i, j) * (p[0] + p[1] * (T[i] + T[j]) + p[2] * T[i] * T[j])
                                + (i == j ? p[3] / W[i] : 0)),
                new Model(
                        "(1 | site) + (1 | id)",
                        false,
                        (p, i, j) -> same(SITES, i, j) * p[0] + same(IDS, i, j) * p[1] + (i == j ? p[2] : 0)),
                new Model(
                        "(1 | site) + ar1(t | id)",
                        false,
                        (p, i, j) -> same(SITES, i, j) * p[0]
                                + same(IDS, i, j) * p[1] * Math.pow(p[2], Math.abs(T[i] - T[j]))),
                new Model("us(t | id)", false, (p, i, j) -> {
                    int later = (int) Math.max(T[i], T[j]);
                    return same(IDS, i, j) * p[later * (later + 1) / 2 + (int) Math.min(T[i], T[j])];
                }));
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyMethodAgreesWithItsPrintedFormulas(Model model) {
        Fit fit = Studies.fit(
                Specification.parse("y ~ arm * t + " + model.covariance()).withWeights(model.weighted() ? "w" : null),
                TABLE);
        assertThat(fit.singular()).isFalse();
        var dense = new DenseInference(TABLE, model.cell(), fit.parameters().covarianceEstimates());
        RealMatrix observed = dense.parameterCovariance(true);
        RealMatrix w = fit.specification().residual().isPresent() ? observed : dense.parameterCovariance(false);
        RealMatrix adjusted = dense.kenwardRogerCovariance(w);
        List<String> clusters = model.covariance().contains("site") ? SITES : IDS;

        // The observed information is that of a point within the convergence criterion of the maximum.
        assertEffects(fit, DfMethod.SATTERTHWAITE, 5e-4, j ->
                new double[] {Math.sqrt(dense.phi.getEntry(j, j)), dense.satterthwaiteDf(j, observed)});
        assertEffects(fit, DfMethod.KENWARD_ROGER, w == observed ? 5e-4 : 1e-6, j ->
                new double[] {Math.sqrt(adjusted.getEntry(j, j)), dense.satterthwaiteDf(j, w)});
        assertEffects(fit, DfMethod.ROBUST, 1e-8, j -> dense.sandwich(j, clusters));
    }

    private static void assertEffects(Fit fit, DfMethod method, double share, IntFunction<double[]> expected) {
        Table effects = Inference.of(fit, method, Progress.NONE).fixedEffects(0.95);
        List<double[]> rows = IntStream.range(0, 6).mapToObj(expected).toList();
        Studies.assertColumn(
                effects,
                "Std. error",
                share,
                rows.stream().mapToDouble(row -> row[0]).toArray());
        Studies.assertColumn(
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
