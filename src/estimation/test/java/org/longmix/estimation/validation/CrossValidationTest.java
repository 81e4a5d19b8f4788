package org.longmix.estimation.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.longmix.estimation.validation.Panels.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

class CrossValidationTest {
    private static final double NONE = Double.NaN;
    private static final double[] TIMES = {0, 2, 4, 6, 8};
    private static final double[][] VALUES = growth(12, TIMES, 4);
    private static final Table TABLE = table(TIMES, VALUES);
    private static final ValidationOptions BASELINE = OPTIONS.withMethods(List.of(GrowthMethod.LAST_VALUE));

    @Test
    void scoresAreMeansOfTheLossWithTheirStandardErrors() {
        Table table = table(new double[] {1, 2}, new double[][] {{0, 1}, {5, 3}, {1, 7}});
        Table squared = validate(table, BASELINE).cvae();
        Table absolute = validate(table, BASELINE.withLoss(Loss.ABSOLUTE)).cvae();
        assertThat(squared.numbers("CVAE").get(0)).isCloseTo(41.0 / 3, within(1e-12));
        assertThat(absolute.numbers("CVAE").get(0)).isCloseTo(3, within(1e-12));
        assertThat(absolute.numbers("Std. error").get(0)).isCloseTo(Math.sqrt(7.0 / 3), within(1e-12));
        // The third subject misses by 6, beyond t(2) = 1.886 times the others' root mean square of 1.58.
        assertThat(validate(table, BASELINE.withConfidence(0.8))
                        .cvae()
                        .numbers("Coverage")
                        .get(0))
                .isCloseTo(2.0 / 3, within(1e-12));
    }

    @Test
    void everyTableHasItsDeclaredColumns() {
        CrossValidation result = validate(TABLE, OPTIONS);
        assertThat(result.cvae().schema()).isEqualTo(CrossValidation.CVAE);
        assertThat(result.predictions().schema()).isEqualTo(CrossValidation.PREDICTIONS);
        assertThat(result.predictions().rowCount()).isEqualTo(12 * result.cvae().rowCount());
        assertThat(byMethod(where(result.predictions(1), "Subject", "S0"), "Error"))
                .containsOnlyKeys(method(result.cvae(), 0));
        assertThat(result.cvae().numbers("Rank").toArray()).isSorted();
        assertThat(result.warnings()).isEmpty();
        assertThat(result.verdict()).contains(result.winner().name(), "optimistic");
    }

    @Test
    void methodsThatAreTheSameShareARankAndTheSimplestComesFirst() {
        ValidationOptions options = OPTIONS.withPrevious(2, 2)
                .withMethods(List.of(GrowthMethod.COEFFICIENT_REGRESSION, GrowthMethod.DIRECT_REGRESSION));
        Table cvae = validate(TABLE, options).cvae();
        assertThat(texts(cvae, "Method")).containsExactly("direct-regression", "coefficient-regression");
        assertThat(texts(cvae, "Rank")).containsExactly("1", "1");
    }

    @Test
    void aChosenOccasionIgnoresWhatFollowsIt() {
        assertClose(
                byMethod(validate(TABLE, OPTIONS.withTarget("6.0")).cvae(), "CVAE"),
                byMethod(
                        validate(table(Arrays.copyOf(TIMES, 4), VALUES), OPTIONS)
                                .cvae(),
                        "CVAE"),
                1e-12);
    }

    @Test
    void aHorizonHidesTheMeasurementsInBetween() {
        double[][] gapped = Arrays.stream(VALUES)
                .map(y -> new double[] {y[0], y[1], y[2], NONE, y[4]})
                .toArray(double[][]::new);
        assertClose(
                byMethod(validate(TABLE, OPTIONS.withHorizon(2)).cvae(), "CVAE"),
                byMethod(validate(table(TIMES, gapped), OPTIONS).cvae(), "CVAE"),
                1e-12);
    }

    @Test
    void foldsAreEvenAndFollowTheSeed() {
        List<String> folds = texts(validate(TABLE, BASELINE.withFolds(4)).subjects(), "Fold");
        assertThat(folds.stream()
                        .collect(Collectors.groupingBy(fold -> fold, Collectors.counting()))
                        .values())
                .containsExactly(3L, 3L, 3L, 3L);
        assertThat(texts(validate(TABLE, BASELINE.withFolds(4)).subjects(), "Fold"))
                .isEqualTo(folds);
        assertThat(texts(validate(TABLE, BASELINE.withFolds(4).withSeed(2)).subjects(), "Fold"))
                .isNotEqualTo(folds);
    }

    @Test
    void withDropoutMethodsAreRankedOnTheSubjectsTheyShare() {
        double[][] values = growth(12, TIMES, 4);
        values[0][4] = NONE;
        values[1][3] = NONE;
        IntStream.range(2, 6).forEach(subject -> values[subject][0] = NONE);
        ValidationOptions options = OPTIONS.withLeastShare(0.6)
                .withMethods(List.of(GrowthMethod.LAST_VALUE, GrowthMethod.DIRECT_REGRESSION));
        CrossValidation result = validate(table(TIMES, values), options);

        assertThat(byMethod(result.cvae(), "Subjects"))
                .containsEntry("last-value 1", 12.0)
                .containsEntry("direct-regression 3", 10.0);
        Map<String, Double> shared = byMethod(
                validate(table(TIMES, Arrays.copyOfRange(values, 2, 12)), options)
                        .cvae(),
                "CVAE");
        for (String method : List.of("last-value 1", "direct-regression 3")) {
            assertThat(byMethod(result.cvae(), "Shared CVAE").get(method)).isCloseTo(shared.get(method), within(1e-10));
        }
        assertThat(texts(where(result.subjects(), "Shared", "false"), "Subject"))
                .containsExactly("S0", "S1");
        assertThat(result.subjects().column("Reason").text(0)).contains("not at the common occasions");
        assertThat(byMethod(where(result.methods(), "Status", "not ranked"), "Subjects"))
                .containsExactly(Map.entry("direct-regression 4", 6.0));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("10 of 12 subjects"));
    }

    @Test
    void atIrregularTimesEachSubjectIsExtrapolatedAtItsOwn() {
        var random = new Random(5);
        double[] times = Arrays.stream(TABLE.numbers("t").toArray())
                .map(t -> t + random.nextDouble())
                .toArray();
        CrossValidation result = validate(TABLE.with(NumberColumn.of("t", times)), OPTIONS);

        assertThat(texts(result.cvae(), "Method")).containsOnly("last-value", "individual-polynomial");
        assertThat(texts(where(result.methods(), "Status", "not used"), "Reason"))
                .hasSize(15)
                .allMatch(reason -> reason.contains("common occasions"));
        assertThat(result.partCorrelations().rowCount()).isZero();
        double slope = (VALUES[1][3] - VALUES[1][2]) / (times[8] - times[7]);
        assertThat(byMethod(where(result.predictions(), "Subject", "S1"), "Predicted")
                        .get("individual-polynomial 2 1"))
                .isCloseTo(VALUES[1][3] + slope * (times[9] - times[8]), within(1e-10));
    }

    @Test
    void labelsAndDatesAreTimesToo() {
        double[] weeks = {1, 2, 4, 10, 12};
        Table numeric = table(weeks, VALUES);
        Map<String, Double> expected = byMethod(validate(numeric, OPTIONS).cvae(), "CVAE");
        Table labelled = numeric.with(TextColumn.of(
                "t", texts(numeric, "t").stream().map(week -> "Week " + week).toArray(String[]::new)));
        Table dated = numeric.with(NumberColumn.of(
                "t",
                ColumnType.DATE,
                Arrays.stream(numeric.numbers("t").toArray())
                        .map(week -> 20_000 + 7 * week)
                        .toArray()));
        assertClose(byMethod(validate(labelled, OPTIONS.withTarget("week 12")).cvae(), "CVAE"), expected, 1e-9);
        assertClose(byMethod(validate(dated, OPTIONS.withTarget("2024-12-27")).cvae(), "CVAE"), expected, 1e-9);
        assertThat(texts(
                        validate(labelled, BASELINE.withOccasionOrder(List.of("Week 12")))
                                .subjects(),
                        "Occasion"))
                .containsOnly("Week 10");
    }

    @Test
    void theNestedEstimateRepeatsTheSelectionWithoutEachSubject() {
        ValidationOptions options = OPTIONS;
        CrossValidation result = validate(TABLE, options.withNested(true));
        double sum = 0;
        int same = 0;
        for (int subject = 0; subject < VALUES.length; subject++) {
            List<double[]> others = new ArrayList<>(List.of(VALUES));
            others.remove(subject);
            String chosen = method(
                    validate(table(TIMES, others.toArray(double[][]::new)), options)
                            .cvae(),
                    0);
            sum += Math.pow(
                    byMethod(where(result.predictions(), "Subject", "S" + subject), "Error")
                            .get(chosen),
                    2);
            same += chosen.equals(method(result.cvae(), 0)) ? 1 : 0;
        }
        assertThat(same).as("the choice must vary for this test to tell").isLessThan(12);
        assertThat(result.selection().numbers("CVAE").get(1)).isCloseTo(sum / 12, withinPercentage(1e-7));
        assertThat(result.selection().numbers("Same winner").get(1)).isEqualTo(same / 12.0);
    }

    @Test
    void aSubjectWithTwoLastRowsHasNoTarget() {
        CrossValidation result = validate(withValue(TABLE, "t", 3, 8), BASELINE);
        assertThat(result.cvae().numbers("Subjects").get(0)).isEqualTo(11);
        assertThat(result.warnings()).singleElement().asString().contains("\"S0\": several measurements");
    }

    @Test
    void badInputNamesItsCause() {
        assertRefused(TABLE, OPTIONS.withTarget("7"), "\"7\"", "\"6\"");
        assertRefused(TABLE, OPTIONS.withFolds(13), "13 folds for 12 subjects");
        assertRefused(TABLE, OPTIONS.withHorizon(5), "shorter horizon");
        assertRefused(TABLE, OPTIONS.withMethods(List.of()), "nothing to cross-validate");
        assertRefused(TABLE, ValidationOptions.of("id", "t", "z"), "no column \"z\"");
        assertRefused(TABLE.select(new int[] {0, 1, 2}), OPTIONS, "at least 2 subjects");
        assertRefused(TABLE.select(new int[0]), OPTIONS, "at least 2 subjects");
        assertRefused(withValue(TABLE, "y", 6, Double.POSITIVE_INFINITY), OPTIONS, "\"y\"", "row 7");
        assertRefused(withValue(TABLE, "y", 6, 1e200), OPTIONS, "\"y\"", "row 7");
        String[] times = texts(TABLE, "t").toArray(String[]::new);
        times[11] = "2?";
        assertRefused(TABLE.with(TextColumn.of("t", times)), OPTIONS, "row 12", "\"2?\"");
    }

    @Test
    void stopsWhenCancelled() {
        Progress cancelled = new Progress() {
            @Override
            public void report(double fraction, String message) {}

            @Override
            public boolean isCancelled() {
                return true;
            }
        };
        assertThatThrownBy(() -> CrossValidation.of(TABLE, List.of(), OPTIONS, cancelled))
                .isInstanceOf(CancellationException.class);
    }

    private static void assertRefused(Table table, ValidationOptions options, String... words) {
        assertThatThrownBy(() -> validate(table, options))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }
}
