package org.longmix.estimation.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longmix.estimation.sensitivity.Trials.MODEL;
import static org.longmix.estimation.sensitivity.Trials.OPTIONS;
import static org.longmix.estimation.sensitivity.Trials.VISITS;
import static org.longmix.estimation.sensitivity.Trials.analyse;
import static org.longmix.estimation.sensitivity.Trials.rows;
import static org.longmix.estimation.testing.Studies.numbers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Columns;
import org.longmix.estimation.testing.Studies;

class SensitivityTest {
    /** The usual model, with the numeric time that the dense computation needs. */
    private static final String DENSE = "y ~ base * visit + arm * visit + us(t | id)";

    /** With gaps before leaving, and S4 never measured. */
    private static final Table THREE_ARMS = emptied(Trials.of(60, 3, 0.4, 0.08, 1), "S4");

    private static final Table TWO_ARMS = Trials.of(60, 2, 0.5, 0.03, 2);

    private static Table emptied(Table table, String id) {
        return Studies.withNumbers(
                table,
                "y",
                row -> table.column("id").text(row).equals(id)
                        ? Double.NaN
                        : table.numbers("y").get(row));
    }

    private static Assumption ofSubject(Assumption assumption, Table subject) {
        return assumption != Assumption.BY_REASON
                ? assumption
                : switch (subject.column("why").text(0)) {
                    case "side effect" -> Assumption.JUMP_TO_REFERENCE;
                    case "CIR" -> Assumption.COPY_INCREMENTS;
                    case "copy reference" -> Assumption.COPY_REFERENCE;
                    default -> Assumption.MISSING_AT_RANDOM;
                };
    }

    /** In the order of the result's table. */
    private static double[] dense(Fit fit, Table table) {
        DoubleStream.Builder estimates = DoubleStream.builder();
        for (Assumption assumption : Assumption.values()) {
            double[] completed = DenseSensitivity.completed(fit, table, subject -> ofSubject(assumption, subject));
            for (int visit = 0; visit < VISITS; visit++) {
                double[] beta =
                        DenseSensitivity.regression(table, completed, visit).estimateRegressionParameters();
                Arrays.stream(beta, 1, beta.length - 1).forEach(estimates);
            }
        }
        return estimates.build().toArray();
    }

    private static Sensitivity byReason(String formula, Table table) {
        return analyse(
                formula,
                table,
                OPTIONS.withReasonColumn("why").withReason("side effect", Assumption.JUMP_TO_REFERENCE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                DENSE,
                "y ~ base + arm * visit + ar1(t | id, by = arm)",
                "y ~ base * arm + arm * t + (t | id, by = arm)",
                "y ~ base + arm * visit + (1 | id) + car1(t | id)",
                "y ~ base + arm * t + (1 + base | id)"
            })
    void theEstimatesAreThoseOfADenseComputation(String formula) {
        assertThat(numbers(byReason(formula, THREE_ARMS).differences(), "Estimate"))
                .containsExactly(dense(Studies.fit(formula, THREE_ARMS), THREE_ARMS), within(1e-9));
    }

    @Test
    void theStandardErrorsAreThoseOfADenseComputationWithoutEachSubject() {
        String formula = "y ~ base + arm * visit + ar1(t | id, by = arm)";
        Table table = THREE_ARMS.where(row -> row < 27 * VISITS);
        Fit fit = Studies.fit(formula, table);
        List<double[]> without = IntStream.range(0, 27)
                .mapToObj(i -> dense(
                        fit.refitWithout(
                                IntStream.range(i * VISITS, (i + 1) * VISITS).toArray(), Progress.NONE),
                        table.where(row -> row / VISITS != i)))
                .toList();
        double[] errors = IntStream.range(0, without.get(0).length)
                .mapToDouble(j -> Math.sqrt(26
                        * StatUtils.populationVariance(
                                without.stream().mapToDouble(one -> one[j]).toArray())))
                .toArray();
        Columns.assertColumn(byReason(formula, table).differences(), "Std. error", 1e-8, errors);
    }

    @Test
    void aLevelWithinSubjectsHoldsAtTheVisitsThatWereMissed() {
        Table table = Studies.withTexts(TWO_ARMS, "phase", row -> row % VISITS < 2 ? "early" : "late");
        Table nested = analyse("y ~ base + arm * t + (1 | id) + (1 | id:phase)", table, OPTIONS)
                .completed();
        Fit fit = Studies.fit(
                "y ~ base + arm * t + (1 | id) + (1 | part)",
                Studies.withTexts(
                        table,
                        "part",
                        row -> row / VISITS + table.column("phase").text(row)));
        assertThat(numbers(rows(nested, "Assumption", "copy-increments"), "Response"))
                .containsExactly(
                        DenseSensitivity.completed(fit, fit.table(), subject -> Assumption.COPY_INCREMENTS),
                        within(1e-6));
    }

    @Test
    void aVarianceFunctionOfTimeScalesTheCovariance() {
        // With two visits, a variance function is a variance for each.
        Table table = TWO_ARMS.where(row -> row % VISITS == 0 || row % VISITS == 3);
        Columns.assertSameColumns(
                analyse("y ~ base + arm * visit + ar1(visit | id) + varexp(t)", table, OPTIONS)
                        .differences(),
                analyse("y ~ base + arm * visit + us(visit | id)", table, OPTIONS)
                        .differences(),
                1e-3,
                "Estimate",
                "Std. error");
    }

    @ParameterizedTest
    @EnumSource(Imputation.class)
    void absentRowsOrderLabelsAndUnitsChangeNothing(Imputation imputation) {
        SensitivityOptions options = OPTIONS.withImputation(imputation).withImputations(10);
        Sensitivity plain = analyse(MODEL, TWO_ARMS, options);
        Table present =
                Studies.shuffled(TWO_ARMS.where(row -> !TWO_ARMS.column("y").isMissing(row)), 3);
        Table renamed = Studies.withTexts(
                present,
                "id",
                row -> new StringBuilder(present.column("id").text(row))
                        .reverse()
                        .toString());
        Sensitivity other = analyse(MODEL, Studies.mapped(renamed, "y", y -> 1000 * y + 5e4), options);
        Columns.assertSameColumns(
                Studies.mapped(other.differences(), "Estimate", value -> value / 1000),
                plain.differences(),
                1e-5,
                "Estimate",
                "p-value");
        Columns.assertSameColumns(
                Studies.mapped(other.tippingPoints(), "Shift", value -> value / 1000),
                plain.tippingPoints(),
                1e-5,
                "Shift");
        assertThat(Studies.cells(other.dropout())).isEqualTo(Studies.cells(plain.dropout()));
    }

    @Test
    void subjectsMayBeNumberedWithinTheirArms() {
        Table table = Studies.withTexts(TWO_ARMS, "id", row -> "S" + row / VISITS / 2);
        Columns.assertSameColumns(
                analyse(MODEL.replace("| id", "| arm:id"), table, OPTIONS).differences(),
                analyse(TWO_ARMS).differences(),
                1e-5,
                "Estimate",
                "Std. error");
    }

    @Test
    void theResponsesBaselineIsAPredictorWhetherOrNotLaterRowsAreThere() {
        Table table = Trials.of(60, 2, 0.5, 0, 4);
        Table own = Studies.withNumbers(table, "base", row -> table.numbers("y").get(row - row % VISITS))
                .where(row -> row % VISITS > 0);
        Sensitivity expected = analyse(MODEL, own, OPTIONS);
        assertThat(expected.leavers().column("Last occasion").asLabels().labels())
                .doesNotContain("V0");
        for (Table given : List.of(table, table.where(row -> !table.column("y").isMissing(row)))) {
            Sensitivity found = analyse(MODEL.replace("base", "baseline(y)"), given, OPTIONS);
            Columns.assertSameColumns(found.differences(), expected.differences(), 1e-5, "Estimate", "Std. error");
            assertThat(found.cautions()).extracting(finding -> finding.kind()).contains("NeverMeasured");
        }
    }

    @Test
    void theOnlySubjectOfACategoryTellsNothingOfTheArms() {
        Table table = Studies.withTexts(TWO_ARMS, "site", row -> row < VISITS ? "lone" : "main");
        String formula = "y ~ site + base + arm * visit + (1 | id)";
        Table lone = analyse(formula, table, OPTIONS).differences();
        Table without = analyse(formula.replace("site + ", ""), table.where(row -> row >= VISITS), OPTIONS)
                .differences();
        Columns.assertSameColumns(lone, without, 0.01, "Std. error");
    }

    @Test
    void rubinsRulesPoolTheCompletedTables() {
        int count = 8;
        Sensitivity result = analyse(
                MODEL, THREE_ARMS, OPTIONS.withImputation(Imputation.MULTIPLE).withImputations(count));
        Table all = rows(result.completed(), "Assumption", "copy-increments");
        double[] estimates = new double[count];
        double within = 0;
        for (int m = 0; m < count; m++) {
            OLSMultipleLinearRegression regression = DenseSensitivity.regression(
                    THREE_ARMS, numbers(rows(all, "Imputation", String.valueOf(m + 1)), "Response"), 3);
            estimates[m] = regression.estimateRegressionParameters()[2];
            within += Math.pow(regression.estimateRegressionParametersStandardErrors()[2], 2) / count;
        }
        double total = within + (1 + 1.0 / count) * StatUtils.variance(estimates);
        double share = 1 - within / total;
        double old = (count - 1) / (share * share);
        double observed = 57.0 / 59 * 56 * (1 - share);
        double quantile = new TDistribution(old * observed / (old + observed)).inverseCumulativeProbability(0.975);
        Table last = result.differences().select(new int[] {31});
        Columns.assertColumn(last, "Estimate", 1e-9, StatUtils.mean(estimates));
        Columns.assertColumn(last, "Std. error", 1e-9, Math.sqrt(total));
        Columns.assertColumn(last, "Upper", 1e-7, StatUtils.mean(estimates) + quantile * Math.sqrt(total));
    }

    @Test
    void manyImputationsAverageToTheConditionalMeansAndHaveTheModelsError() {
        Table table = Trials.of(150, 2, 0.5, 0.03, 5);
        Table means = analyse(table).differences();
        Table drawn = analyse(
                        MODEL,
                        table,
                        OPTIONS.withImputation(Imputation.MULTIPLE).withImputations(300))
                .differences();
        assertThat(numbers(drawn, "Estimate")).containsExactly(numbers(means, "Estimate"), within(0.04));
        assertThat(numbers(drawn, "Std. error")[3] / numbers(means, "Std. error")[3])
                .isBetween(0.93, 1.07);
        assertThat(numbers(drawn, "Std. error")[7] / numbers(means, "Std. error")[7])
                .isGreaterThan(1.1);
    }

    @ParameterizedTest
    @EnumSource(Imputation.class)
    void shiftingTheCompletedValuesByTheTippingPointReachesTheLevel(Imputation imputation) {
        int count = imputation == Imputation.MULTIPLE ? 5 : 1;
        Sensitivity result =
                analyse(MODEL, TWO_ARMS, OPTIONS.withImputation(imputation).withImputations(5));
        double[] shifts = numbers(result.tippingPoints(), "Shift");
        assertThat(shifts[0]).isNegative();
        assertThat(shifts[1]).isPositive();
        assertThat(result.tippingFindings().get(0).text()).contains("would no longer be significant", " lower in the ");
        List<double[]> samples = new ArrayList<>();
        if (imputation == Imputation.MULTIPLE) {
            Table all = rows(result.completed(), "Assumption", "missing-at-random");
            for (int m = 1; m <= count; m++) {
                samples.add(
                        shifted(TWO_ARMS, numbers(rows(all, "Imputation", String.valueOf(m)), "Response"), shifts[0]));
            }
        } else {
            for (int i = -1; i < 60; i++) {
                int out = i;
                Table table = TWO_ARMS.where(row -> row / VISITS != out);
                samples.add(shifted(
                        table,
                        DenseSensitivity.completed(
                                Studies.fit(DENSE, table), table, subject -> Assumption.MISSING_AT_RANDOM),
                        shifts[0]));
            }
        }
        double[] estimates = samples.stream().mapToDouble(one -> one[0]).toArray();
        if (imputation == Imputation.MULTIPLE) {
            double within = samples.stream()
                    .mapToDouble(one -> one[1] * one[1])
                    .average()
                    .orElseThrow();
            double total = within + 1.2 * StatUtils.variance(estimates);
            double df = 1 / (Math.pow(1 - within / total, 2) / 4 + total / (58.0 / 60 * 57 * within));
            assertThat(new TDistribution(df).cumulativeProbability(StatUtils.mean(estimates) / Math.sqrt(total)))
                    .isCloseTo(0.975, within(1e-7));
        } else {
            assertThat(estimates[0] / Math.sqrt(59 * StatUtils.populationVariance(estimates, 1, 60)))
                    .isCloseTo(1.959964, within(1e-4));
        }
        Table grid = rows(result.tippingGrid(), "Shift in control", "0");
        assertThat(numbers(grid, "Shift in arm")[0]).isLessThan(shifts[0]);
        for (int row = 0; row < grid.rowCount(); row++) {
            double shift = grid.numbers("Shift in arm").get(row);
            if (shift <= 0 && grid.numbers("Estimate").get(row) > 0) {
                assertThat(grid.numbers("Significant").get(row) == 1).isEqualTo(shift > shifts[0]);
            }
        }
    }

    /** The last visit's difference and its error, after a shift of those who left arm B. */
    private static double[] shifted(Table table, double[] completed, double shift) {
        Arrays.setAll(
                completed,
                row -> completed[row]
                        + (table.column("y").isMissing(row)
                                        && table.column("arm").text(row).equals("B")
                                ? shift
                                : 0));
        OLSMultipleLinearRegression regression = DenseSensitivity.regression(table, completed, VISITS - 1);
        return new double[] {
            regression.estimateRegressionParameters()[1], regression.estimateRegressionParametersStandardErrors()[1]
        };
    }

    @Test
    void aDifferenceThatIsNotSignificantIsMovedAwayFromNone() {
        Sensitivity result = analyse(Trials.of(80, 2, 0, 0, 6));
        assertThat(result.findings(Door.NEUTRAL).get(0))
                .contains("holds under all 4 assumptions", "is not significant");
        assertThat(result.findings(Door.NEUTRAL).get(1)).contains("would become so if \"y\" were");
        double estimate = numbers(result.differences(), "Estimate")[3];
        assertThat(numbers(result.tippingPoints(), "Shift")[0] * estimate).isPositive();
        assertThat(numbers(result.tippingPoints(), "Shift")[1] * estimate).isNegative();
    }

    @Test
    void theVerdictNamesTheAssumptionsThatDisagree() {
        double[] p = numbers(rows(analyse(TWO_ARMS).differences(), "Occasion", "V3"), "p-value");
        double level = Math.sqrt(StatUtils.min(p) * StatUtils.max(p));
        String verdict = analyse(MODEL, TWO_ARMS, OPTIONS.withConfidence(1 - level))
                .verdicts()
                .get(0)
                .text();
        assertThat(verdict).startsWith("The conclusion depends");
        for (Assumption assumption : Assumption.STANDARD) {
            assertThat(verdict.indexOf(assumption.words()) < verdict.indexOf("but not under"))
                    .isEqualTo(p[assumption.place()] < level);
        }
    }
}
