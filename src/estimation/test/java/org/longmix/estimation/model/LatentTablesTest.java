package org.longmix.estimation.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.CrossedStudy;

class LatentTablesTest {
    private static final Table TABLE = CrossedStudy.draw(1, 20, 6, false);

    private static Analysis fit(Specification specification) {
        return Analysis.of(specification, TABLE, FitOptions.DEFAULT, DfMethod.SATTERTHWAITE, 0.95, Progress.NONE);
    }

    @Test
    void aLogisticFitSplitsItsLatentVarianceAndSpeaksInOddsRatios() {
        Analysis analysis =
                fit(Specification.parse("event ~ x + (1 | id) + (1 | rater)").withFamily(Family.BINOMIAL));
        MixedModel model = analysis.model();
        double[] variances = model.parameters().covarianceEstimates();
        double rest = variances[0] + variances[1] + Math.PI * Math.PI / 3;
        double slope = model.parameters().coefficients()[1];
        double fixed = slope * slope * StatUtils.variance(TABLE.numbers("x").toArray());
        double fitted = analysis.rowColumns().numbers(Predictor.SUBJECT).get(0);

        assertThat(model.explainedVariance().marginal()).isCloseTo(fixed / (fixed + rest), within(1e-9));
        assertThat(model.ratios().numbers("Ratio").toArray())
                .containsExactly(new double[] {Math.exp(slope)}, within(1e-12));
        assertThat(analysis.rowColumns().numbers(Residuals.STANDARDIZED).get(0))
                .isCloseTo((TABLE.numbers("event").get(0) - fitted) / Math.sqrt(fitted * (1 - fitted)), within(1e-9));
        assertThat(String.join(" ", Finding.texts(model.conclusions())))
                .contains(
                        "odds ratio per unit of x is " + Format.number(Math.exp(slope)),
                        "\"rater\" crosses \"id\"",
                        "\"rater\" " + Format.percent(variances[0] / rest),
                        "Laplace");
        assertThat(model.warnings()).noneMatch(warning -> warning.contains("linear model"));
    }

    @Test
    void aCrossedLevelWithASlopeGetsItsMeanShareOverTheRows() {
        MixedModel model =
                fit(Specification.parse("y ~ t + (t | id) + (1 | rater)")).model();
        double[] v = model.parameters().covarianceEstimates();
        double ofSubjects = Arrays.stream(TABLE.numbers("t").toArray())
                .map(t -> v[1] + 2 * t * v[2] + t * t * v[3])
                .average()
                .orElseThrow();

        assertThat(String.join(" ", Finding.texts(model.conclusions())))
                .contains("\"id\" " + Format.percent(ofSubjects / (v[0] + ofSubjects + v[4])));
        assertThatThrownBy(model::ratios).isInstanceOf(InputException.class).hasMessageContaining("measurement");
    }
}
