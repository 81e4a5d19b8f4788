package org.longmix.estimation.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.DiscreteStudy;

class LatentDiagnosticsTest {
    private static final String MODEL = "y ~ t + arm + (1 | id)";

    private static Diagnostics diagnose(Specification model, Table table) {
        return Diagnostics.of(
                Analysis.of(
                        Fit.of(model, table, FitOptions.DEFAULT, Progress.NONE),
                        DfMethod.SATTERTHWAITE,
                        0.95,
                        Progress.NONE),
                0.05,
                Progress.NONE);
    }

    private static List<String> kinds(DiscreteStudy study, long seed) {
        return diagnose(study.model(MODEL), study.table(seed)).conclusions().stream()
                .map(Finding::kind)
                .toList();
    }

    @Test
    void aQuantileResidualLiesInItsResponsesStepOfTheMarginalDistribution() {
        DiscreteStudy study = DiscreteStudy.of(Family.BINOMIAL, 30, 4);
        Table table = study.table(1);
        Diagnostics diagnostics = diagnose(study.model(MODEL), table);
        Table rows = diagnostics.rowColumns();
        assertThat(rows.schema()).isEqualTo(Diagnostics.rowSchema(study.model(MODEL)));
        double[] beta = diagnostics.model().parameters().coefficients();
        double deviation = Math.sqrt(diagnostics.model().parameters().covarianceEstimates()[0]);
        double[] residuals = rows.numbers(Diagnostics.QUANTILE_RESIDUAL).toArray();
        for (int row = 0; row < residuals.length; row++) {
            double eta = beta[0]
                    + beta[1] * table.numbers("t").get(row)
                    + (table.column("arm").text(row).equals("B") ? beta[2] : 0);
            double none = IntStream.range(0, 200)
                    .mapToDouble(i -> 1 / (1 + Math.exp(eta + deviation * NormalPlot.quantile((i + 0.5) / 200))))
                    .average()
                    .orElseThrow();
            // Three standard errors of a share of 250 simulations.
            assertThat((residuals[row] - none) * (2 * table.numbers("y").get(row) - 1))
                    .isGreaterThan(-0.1);
        }
        assertThat(StatUtils.variance(residuals)).isCloseTo(1.0 / 12, within(0.02));
        assertThat(diagnostics.conclusions()).extracting(Finding::kind).containsExactly("NoDiscrepancy", "NoDeletion");
        diagnostics
                .tables()
                .forEach(result -> assertThat(result.table().get().columns()).isNotEmpty());

        Diagnostics reversed = diagnose(study.model(MODEL), DiscreteStudy.reversed(table));
        assertThat(DiscreteStudy.reversed(reversed.rowColumns())
                        .numbers(Diagnostics.QUANTILE_RESIDUAL)
                        .toArray())
                .containsExactly(residuals);
        assertThat(reversed.responseChecks().numbers("p-value").toArray())
                .containsExactly(diagnostics.responseChecks().numbers("p-value").toArray(), within(1e-4));
    }

    @Test
    void eachFaultIsNamed() {
        assertThat(kinds(new DiscreteStudy(Family.POISSON, 20, 4, 1.5, 0.4, 0, 0), 1))
                .contains("Overdispersion");
        assertThat(kinds(new DiscreteStudy(Family.POISSON, 20, 4, 1.5, 0, 0.25, 0), 1))
                .contains("ExcessZeros");
        assertThat(kinds(new DiscreteStudy(Family.POISSON, 20, 4, 1, 0, 0, 0.8), 1))
                .contains("Bend");
    }

    @Test
    void aCrossedModelSaysWhatNeedsIndependentSubjects() {
        DiscreteStudy study = DiscreteStudy.of(Family.GAUSSIAN, 30, 4);
        Table table = study.table(1);
        double[] y = table.numbers("y").toArray();
        y[7] += 12;
        Table spoilt = table.with(NumberColumn.of("y", y));
        Diagnostics diagnostics = diagnose(study.model(MODEL + " + (1 | rater)"), spoilt);
        assertThat(diagnostics.conclusions())
                .extracting(Finding::kind)
                .contains("OddShape", "OutlyingRows", "SharedEffects");
        assertThat(diagnostics.rowColumns().numbers("Outlier").get(7)).isEqualTo(1);
        assertThat(diagnostics.subjectEffects().rowCount()).isEqualTo(36);
        assertThat(diagnostics.variogram().rowCount()
                        + diagnostics.covariances().rowCount()
                        + diagnostics.subjects().rowCount())
                .isZero();
        assertThatThrownBy(() -> Diagnostics.of(diagnostics.model(), spoilt, 0.05, List.of("x"), Progress.NONE))
                .hasMessageContaining("independent subjects");
    }

    @Test
    @EnabledIfSystemProperty(named = "studies", matches = "\\d+")
    void alarmsAreRareInSoundStudiesAndCommonInFaultyOnes() {
        int studies = Integer.getInteger("studies");
        for (DiscreteStudy study : List.of(
                DiscreteStudy.of(Family.POISSON, 30, 4),
                new DiscreteStudy(Family.POISSON, 30, 4, -1, 0, 0, 0),
                DiscreteStudy.of(Family.BINOMIAL, 30, 4),
                new DiscreteStudy(Family.POISSON, 30, 4, 1, 0.2, 0, 0),
                new DiscreteStudy(Family.POISSON, 30, 4, 1, 0, 0.15, 0))) {
            Map<String, Integer> counts = new TreeMap<>();
            IntStream.range(0, studies)
                    .forEach(seed -> kinds(study, seed).forEach(kind -> counts.merge(kind, 1, Integer::sum)));
            System.out.println(study + ": " + counts);
            double clear = counts.getOrDefault("NoDiscrepancy", 0) / (double) studies;
            assertThat(study.extra() + study.zeros() == 0 ? clear : 1 - clear).isGreaterThan(0.85);
        }
    }
}
