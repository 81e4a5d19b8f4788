package org.longmix.estimation.means;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Tails;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.OutcomeStudy;

class OutcomeMeansTest {
    private static MixedModel fit(Specification specification, Table table) {
        return MixedModel.of(Fit.of(specification, table, FitOptions.DEFAULT, Progress.NONE));
    }

    private static double overSubjects(double level, double deviation, DoubleUnaryOperator ofProbability) {
        double sum = 0;
        for (int k = -80; k <= 80; k++) {
            double u = k / 10.0;
            sum += Math.exp(-u * u / 2) * ofProbability.applyAsDouble(1 / (1 + Math.exp(-level - deviation * u)));
        }
        return sum / 10 / Math.sqrt(2 * Math.PI);
    }

    /** The likelihood, its information and the gradient all come from sums and differences here. */
    @Test
    void theAveragesIntervalCarriesTheVariancesUncertainty() {
        Table table = new OutcomeStudy(Family.BINOMIAL, 60, 5, 2, 0, 0, false).draw(4);
        MixedModel model = fit(Specification.parse("y ~ 1 + (1 | id)").withFamily(Family.BINOMIAL), table);
        double[] y = table.numbers("y").toArray();
        double[] events = IntStream.range(0, 60)
                .mapToDouble(i -> Arrays.stream(y, 5 * i, 5 * i + 5).sum())
                .toArray();
        double level = model.parameters().coefficients()[0];
        double deviation = Math.sqrt(model.parameters().covarianceEstimates()[0]);
        double h = 1e-3;
        ToDoubleBiFunction<Integer, Integer> log = (i, j) -> Arrays.stream(events)
                .map(k -> Math.log(
                        overSubjects(level + i * h, deviation + j * h, p -> Math.pow(p, k) * Math.pow(1 - p, 5 - k))))
                .sum();
        ToDoubleBiFunction<Integer, Integer> logit =
                (i, j) -> -Math.log(1 / overSubjects(level + i * h, deviation + j * h, p -> p) - 1);
        double a = 2 * log.applyAsDouble(0, 0) - log.applyAsDouble(1, 0) - log.applyAsDouble(-1, 0);
        double c = 2 * log.applyAsDouble(0, 0) - log.applyAsDouble(0, 1) - log.applyAsDouble(0, -1);
        double b = (log.applyAsDouble(1, -1)
                        + log.applyAsDouble(-1, 1)
                        - log.applyAsDouble(1, 1)
                        - log.applyAsDouble(-1, -1))
                / 4;
        double byLevel = (logit.applyAsDouble(1, 0) - logit.applyAsDouble(-1, 0)) / 2;
        double byDeviation = (logit.applyAsDouble(0, 1) - logit.applyAsDouble(0, -1)) / 2;
        double error = Math.sqrt((c * byLevel * byLevel - 2 * b * byLevel * byDeviation + a * byDeviation * byDeviation)
                / (a * c - b * b));

        Table means = MarginalMeans.of(model, MeansOptions.of(List.of())).means();

        double critical = Tails.criticalT(0.95, means.numbers("df").get(0));
        assertThat(means.numbers("Average estimate").get(0))
                .isCloseTo(overSubjects(level, deviation, p -> p), within(1e-9));
        assertThat(-Math.log(1 / means.numbers("Average upper").get(0) - 1))
                .isCloseTo(logit.applyAsDouble(0, 0) + critical * error, within(1e-4));
    }

    @Test
    void aGradesProbabilityFollowsFromItsThreshold() {
        OutcomeStudy study = new OutcomeStudy(Family.ORDINAL, 40, 4, 1, 0, 0.1, false);
        MixedModel model = fit(study.specification(), study.draw(2));
        MarginalMeans means =
                MarginalMeans.of(model, MeansOptions.of(List.of("arm")).withAt("t", List.of("0")));
        Table grades = means.grades();
        double threshold = model.parameters().coefficients()[0];
        double margin = Tails.criticalT(0.95, means.means().numbers("df").get(0))
                * model.fixedEffects().numbers("Std. error").get(0);

        assertThat(grades.rowCount()).isEqualTo(8);
        assertThat(grades.numbers("Probability").get(0)).isCloseTo(1 / (1 + Math.exp(-threshold)), within(1e-9));
        assertThat(grades.numbers("Upper").get(0)).isCloseTo(1 / (1 + Math.exp(-threshold - margin)), within(1e-6));
        assertThat(grades.numbers("Average probability").get(0))
                .isCloseTo(
                        overSubjects(threshold, Math.sqrt(model.parameters().covarianceEstimates()[0]), p -> p),
                        within(1e-9));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(k -> k
                                * means.means()
                                        .numbers("Average probability of " + k)
                                        .get(1))
                        .sum())
                .isCloseTo(means.means().numbers("Average estimate").get(1), within(1e-9));
        assertThat(model.ratios().rowCount()).isEqualTo(2);
    }

    @Test
    void countsAreAtAnExposureAndChangesAreRatios() {
        OutcomeStudy study = new OutcomeStudy(Family.POISSON, 40, 4, 0.8, 0.3, 0.1, true);
        MixedModel model = fit(study.specification(), study.draw(2));
        double[] beta = model.parameters().coefficients();
        double[] d = model.parameters().covarianceEstimates();
        MeansOptions options = MeansOptions.of(List.of("arm")).withBy(List.of("t"));

        MarginalMeans late =
                MarginalMeans.of(model, options.withAt("t", List.of("3")).withAt("n", List.of("10")));
        MarginalMeans changes = MarginalMeans.of(model, options.withChangeFrom("0"));

        assertThat(late.means().numbers("Average estimate").get(0))
                .isCloseTo(10 * Math.exp(beta[0] + 3 * beta[2] + (d[0] + 6 * d[1] + 9 * d[2]) / 2), within(1e-8));
        assertThat(late.verdict()).contains("at n = 10", "The rate ratio for B - A", "Averaged over subjects");
        assertThat(late.means().schema())
                .isEqualTo(MarginalMeans.meansSchema(model.specification(), late.options())
                        .orElseThrow());
        assertThat(changes.means().numbers("Ratio").get(0)).isCloseTo(Math.exp(beta[2]), within(1e-9));
        assertThat(changes.means().numbers("Response estimate").isMissing(0)).isTrue();
        assertThat(changes.verdict()).contains("The log rate of");
    }
}
