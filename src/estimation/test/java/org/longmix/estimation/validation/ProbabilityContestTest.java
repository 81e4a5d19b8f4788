package org.longmix.estimation.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;
import org.longmix.estimation.testing.DiscreteStudy;

class ProbabilityContestTest {
    private static final String MODEL = "y ~ t + (1 | id)";
    private static final ValidationOptions OPTIONS = ValidationOptions.of("id", "t", "y");
    private static final DiscreteStudy EVENTS = DiscreteStudy.of(Family.BINOMIAL, 12, 5);

    private static double cvae(CrossValidation validation, String method) {
        Table cvae = validation.cvae();
        return cvae.where(row -> cvae.column("Method").text(row).equals(method))
                .numbers("CVAE")
                .get(0);
    }

    /** The probability of an event at a subject's last visit, by a fit of the others and a plain sum over its effect. */
    private static double direct(Table table, int subject) {
        ModelParameters fitted = Fit.of(
                        EVENTS.model(MODEL), table.where(row -> row / 5 != subject), FitOptions.DEFAULT, Progress.NONE)
                .parameters();
        double[] beta = fitted.coefficients();
        double deviation = Math.sqrt(fitted.covarianceEstimates()[0]);
        double joint = 0;
        double earlier = 0;
        for (double u = -8; u < 8; u += 0.02) {
            double weight = Math.exp(-u * u / 2);
            for (int visit = 0; visit < 4; visit++) {
                double sign = 2 * table.numbers("y").get(5 * subject + visit) - 1;
                weight /= 1 + Math.exp(-sign * (beta[0] + beta[1] * visit + deviation * u));
            }
            earlier += weight;
            joint += weight / (1 + Math.exp(-(beta[0] + beta[1] * 4 + deviation * u)));
        }
        return joint / earlier;
    }

    @Test
    void scoresAreThoseOfADirectComputation() {
        Table table = EVENTS.table(1);
        double[] y = table.numbers("y").toArray();
        double log = 0;
        double brier = 0;
        double baseline = 0;
        for (int subject = 0; subject < 12; subject++) {
            double event = y[5 * subject + 4];
            double p = direct(table, subject);
            double share = (StatUtils.sum(y) - StatUtils.sum(y, 5 * subject, 5)) / 55;
            log -= Math.log(event == 1 ? p : 1 - p) / 12;
            brier += (event - p) * (event - p) / 12;
            baseline += (event - share) * (event - share) / 12;
        }
        List<Specification> models = List.of(EVENTS.model(MODEL));
        assertThat(cvae(CrossValidation.of(table, models, OPTIONS, Progress.NONE), MODEL))
                .isCloseTo(log, within(1e-3));
        CrossValidation byBrier =
                CrossValidation.of(DiscreteStudy.reversed(table), models, OPTIONS.withLoss(Loss.BRIER), Progress.NONE);
        assertThat(cvae(byBrier, MODEL)).isCloseTo(brier, within(1e-3));
        assertThat(cvae(byBrier, "y ~ 1")).isCloseTo(baseline, within(1e-5));
        assertThat(byBrier.verdict()).contains("Brier score", "The baseline, y ~ 1", "left out");
    }

    @Test
    void labelledGradesAreScoredByRankAndTheWinnerPredicts() {
        DiscreteStudy study = DiscreteStudy.of(Family.ORDINAL, 20, 3);
        double[] y = study.table(1).numbers("y").toArray();
        List<String> grades = List.of("none", "mild", "bad", "worst");
        Table table = study.table(1)
                .with(TextColumn.of(
                        "y",
                        Arrays.stream(y)
                                .mapToObj(grade -> grades.get((int) grade))
                                .toArray(String[]::new)));
        double baseline = 0;
        for (int subject = 0; subject < 20; subject++) {
            for (int grade = 0; grade < 3; grade++) {
                double below = 0;
                for (int row = 0; row < y.length; row++) {
                    below += row / 3 != subject && y[row] <= grade ? 1.0 / 57 : 0;
                }
                baseline += Math.pow(below - (y[3 * subject + 2] <= grade ? 1 : 0), 2) / 20;
            }
        }
        List<Specification> models = List.of(study.model(MODEL).withOrder("y", grades));
        assertThat(cvae(CrossValidation.of(table, models, OPTIONS.withLoss(Loss.BRIER), Progress.NONE), "y ~ 1"))
                .isCloseTo(baseline, within(1e-5));

        CrossValidation nested =
                CrossValidation.of(table, models, OPTIONS.withFolds(3).withNested(true), Progress.NONE);
        assertThat(nested.selection().numbers("Subjects").toArray()).containsExactly(20, 20);
        WinnerForecast forecast = WinnerForecast.of(nested.winner(), table, true, 0.95, Progress.NONE);
        assertThat(forecast.rows().predicted().schema()).isEqualTo(Predictor.COLUMNS);
        assertThat(forecast.rows().forecasts()).hasSize(20);
        assertThat(forecast.rows().predicted().numbers(Predictor.SUBJECT).get(60))
                .isStrictlyBetween(1.0, 4.0);
    }

    @Test
    void whatCannotBeScoredIsRefused() {
        Specification counts = EVENTS.model(MODEL).withFamily(Family.POISSON);
        assertThatThrownBy(() -> CrossValidation.check(List.of(counts), OPTIONS.withLoss(Loss.BRIER)))
                .hasMessageContaining("scored by log loss");
        assertThatThrownBy(() -> CrossValidation.check(List.of(counts, Specification.parse(MODEL)), OPTIONS))
                .hasMessageContaining("different kinds");
        assertThatThrownBy(() -> CrossValidation.check(List.of(), OPTIONS.withLoss(Loss.LOG)))
                .hasMessageContaining("Add a model of that kind");
        DiscreteStudy crossed = DiscreteStudy.of(Family.GAUSSIAN, 20, 4);
        assertThatThrownBy(() -> CrossValidation.of(
                        crossed.table(1),
                        List.of(crossed.model(MODEL + " + (1 | rater)")),
                        OPTIONS.withMethods(List.of()),
                        Progress.NONE))
                .hasMessageContaining("share the effects of \"rater\"");
    }
}
