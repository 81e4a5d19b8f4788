package org.longmix.estimation.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

/**
 * How often 95% intervals hold the fifth measurement of new subjects. With {@code -Dstudies=N} it prints the figures of
 * docs/prediction.md.
 */
class ForecastCoverageTest {
    private static final int STUDIES = Integer.getInteger("studies", 60);
    private static final int NEWCOMERS = 10;
    private static final double[] TIMES = {0, 1, 2, 3, 4};

    private static double[][] draw(int subjects, boolean serial, Random random) {
        double[][] values = new double[subjects][TIMES.length];
        for (double[] series : values) {
            double level = serial ? 0 : 2 * random.nextGaussian();
            double slope = serial ? 0 : 0.5 * random.nextGaussian();
            double rho = serial ? 0.7 : 0;
            double error = random.nextGaussian();
            for (int t = 0; t < series.length; t++) {
                series[t] = 10 + level + (1 + slope) * t + error;
                error = rho * error + Math.sqrt(1 - rho * rho) * random.nextGaussian();
            }
        }
        return values;
    }

    /** Over the studies, the share of each one's new subjects whose interval holds. */
    private static DescriptiveStatistics coverage(
            String name, int subjects, boolean serial, BiFunction<Table, Table, Table> predictor) {
        var shares = new DescriptiveStatistics();
        Parallel.map(STUDIES, study -> {
                    var random = new Random(new SplittableRandom(study).nextLong());
                    Table past = Panels.table(TIMES, draw(subjects, serial, random));
                    double[][] newcomers = draw(NEWCOMERS, serial, random);
                    Table question = Panels.table(TIMES, newcomers);
                    for (int i = 0; i < NEWCOMERS; i++) {
                        question = Panels.withValue(question, "y", 5 * i + 4, Double.NaN);
                    }
                    Table answer = predictor.apply(past, question);
                    return IntStream.range(0, NEWCOMERS)
                            .filter(i -> answer.numbers(Predictor.LOWER).get(5 * i + 4) <= newcomers[i][4]
                                    && newcomers[i][4]
                                            <= answer.numbers(Predictor.UPPER).get(5 * i + 4))
                            .count();
                })
                .forEach(held -> shares.addValue((double) held / NEWCOMERS));
        if (System.getProperty("studies") != null) {
            System.out.printf(
                    Locale.ROOT,
                    "%s, %d subjects: %.1f%% (%.2f)%n",
                    name,
                    subjects,
                    100 * shares.getMean(),
                    100 * error(shares));
        }
        return shares;
    }

    private static double error(DescriptiveStatistics shares) {
        return shares.getStandardDeviation() / Math.sqrt(STUDIES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"y ~ t + (t | id)", "y ~ t + ar1(t | id)"})
    void drawingTheCovarianceParametersBringsASmallStudyNearerTheLevel(String formula) {
        for (int subjects : new int[] {8, 30}) {
            List<DescriptiveStatistics> found = new ArrayList<>();
            for (int draws : new int[] {0, 100}) {
                found.add(coverage(
                        formula + (draws == 0 ? ", EMPRED" : ", BAYPRED"),
                        subjects,
                        formula.contains("ar1"),
                        (past, question) -> Predictor.of(
                                        Fit.of(Specification.parse(formula), past, FitOptions.DEFAULT, Progress.NONE)
                                                .parameters())
                                .predict(
                                        question,
                                        PredictOptions.DEFAULT.withParameterUncertainty(draws, 1),
                                        Progress.NONE)));
            }
            assertThat(found.get(1).getMean())
                    .isGreaterThanOrEqualTo(found.get(0).getMean())
                    .isCloseTo(0.95, within(0.01 + 3 * error(found.get(1))));
        }
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "DIRECT_REGRESSION",
                "INDIVIDUAL_POLYNOMIAL",
                "CALIBRATED_POLYNOMIAL",
                "EMPIRICAL_BAYES",
                "PRINCIPAL_COMPONENTS",
                "FACTOR_COVARIANCE"
            })
    void raosMethodsHoldTheirLevel(GrowthMethod method) {
        ValidationOptions options = Panels.OPTIONS
                .withMethods(List.of(method))
                .withPrevious(4, 4)
                .withDegrees(1, 1)
                .withComponents(2, 2);
        for (int subjects : new int[] {8, 30}) {
            DescriptiveStatistics found =
                    coverage(method.id(), subjects, false, (past, question) -> forecast(past, question, options));
            boolean exact = method == GrowthMethod.DIRECT_REGRESSION || method == GrowthMethod.INDIVIDUAL_POLYNOMIAL;
            double slack = (exact ? 0 : 0.02) + 3 * error(found);
            assertThat(found.getMean()).isGreaterThan(0.95 - slack);
            // Factor covariance forces the mean curve into its factors, and its intervals are widened by that bias.
            if (method != GrowthMethod.FACTOR_COVARIANCE) {
                assertThat(found.getMean()).isLessThan(0.95 + slack);
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "studies", matches = ".+")
    void theWinnerOfManyCoversLessInASmallStudy() {
        List<DescriptiveStatistics> found = Stream.of(8, 30)
                .map(subjects -> coverage(
                        "winner", subjects, false, (past, question) -> forecast(past, question, Panels.OPTIONS)))
                .toList();
        assertThat(found.get(0).getMean()).isLessThan(found.get(1).getMean());
    }

    private static Table forecast(Table past, Table question, ValidationOptions options) {
        return Panels.validate(past, options).winner().predict(question, 0.95, Progress.NONE);
    }
}
