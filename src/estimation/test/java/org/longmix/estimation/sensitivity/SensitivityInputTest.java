package org.longmix.estimation.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longmix.estimation.sensitivity.Trials.MODEL;
import static org.longmix.estimation.sensitivity.Trials.OPTIONS;
import static org.longmix.estimation.sensitivity.Trials.VISITS;
import static org.longmix.estimation.sensitivity.Trials.analyse;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Columns;
import org.longmix.estimation.testing.Studies;

class SensitivityInputTest {
    private static final Table TABLE = Trials.of(40, 2, 0.5, 0, 7);

    private static Table blanked(String column, IntPredicate rows) {
        return Studies.withNumbers(
                TABLE,
                column,
                row -> rows.test(row) ? Double.NaN : TABLE.numbers(column).get(row));
    }

    private static void assertRefused(Fit fit, SensitivityOptions options, String... words) {
        assertThatThrownBy(() -> Sensitivity.of(fit, options, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y ~ arm * t + (1 | id) + (1 | site); share the random effects of \"site\"",
                "y ~ arm * t + (1 | id) + (1 | rater); share the crossed effects",
                "y ~ arm + lag(y) + ind(t | id); lag(y) is not",
                "y ~ arm * own + car1(own | id); subjects have their own",
                "y ~ arm * t + own + ar1(t | id); \"own\" changes over time",
                "y ~ arm * half + (half | id); has several at",
                "y ~ arm * t; the model has none",
                "y ~ base + t + (t | id); Choose from \"base\"",
                "y ~ arm * t + (1 | id) + varexp(); subject's own mean"
            })
    void whatDoesNotApplyIsRefusedWithItsReason(String formula, String reason) {
        Table table = Studies.withTexts(TABLE, "site", row -> "T" + row / 20);
        table = Studies.withTexts(table, "rater", row -> "R" + row % 7);
        table = Studies.withNumbers(table, "own", row -> row % VISITS + row * 37 % 11 / 20.0);
        table = Studies.withNumbers(table, "half", row -> row % VISITS < 2 ? 0 : 1);
        Specification model = Specification.parse(formula);
        assertRefused(Studies.fit(formula.contains("half") ? model.withTime("half") : model, table), OPTIONS, reason);
    }

    @Test
    void aGeneralizedModelIsRefused() {
        Table counts = Studies.mapped(TABLE, "y", y -> Math.rint(Math.abs(y)));
        assertRefused(
                Studies.fit(Specification.parse("y ~ arm * t + (1 | id)").withFamily(Family.POISSON), counts),
                OPTIONS,
                "generalized");
    }

    @Test
    void wrongOptionsNameTheChoices() {
        Fit fit = Studies.fit(MODEL, TABLE);
        assertRefused(fit, OPTIONS.withControl("placebo"), "no arm \"placebo\"", "\"A\", \"B\"");
        assertRefused(fit, OPTIONS.withOccasion("V9"), "\"V9\"", "\"V3\"");
        assertRefused(fit, OPTIONS.withTipping(Assumption.BY_REASON), "column that holds the reasons");
        assertRefused(fit, OPTIONS.withReasonColumn("visit"), "several reasons");
        assertRefused(fit, SensitivityOptions.of("base"), "at least two measured subjects");
    }

    @ParameterizedTest
    @EnumSource(Imputation.class)
    void withoutDropoutAllAssumptionsAgree(Imputation imputation) {
        Table table = Studies.withNumbers(
                TABLE,
                "y",
                row -> TABLE.column("y").isMissing(row)
                        ? Math.sin(row)
                        : TABLE.numbers("y").get(row));
        Sensitivity result =
                analyse(MODEL, table, OPTIONS.withImputation(imputation).withImputations(3));
        assertThat(String.join(" ", result.findings(Door.NEUTRAL))).contains("Nobody left", "under each");
        assertThat(result.tippingFindings()).isEmpty();
        assertThat(result.tippingGrid().rowCount()).isZero();
        assertThat(result.leavers().rowCount()).isZero();
        assertThat(result.cautions()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Imputation.class)
    void aVisitThatRepeatsTheBaselineHasNoTest(Imputation imputation) {
        Table table = Studies.withNumbers(
                TABLE,
                "y",
                row -> TABLE.numbers(row % VISITS == 0 ? "base" : "y").get(row));
        Fit fit = Studies.fit("y ~ base + arm * t + (1 | id)", table);
        SensitivityOptions options = OPTIONS.withImputation(imputation).withImputations(3);
        double[] p = Studies.numbers(Sensitivity.of(fit, options, Progress.NONE).differences(), "p-value");
        assertThat(p[0]).isNaN();
        assertThat(p[1]).isBetween(0.0, 1.0);
        assertRefused(fit, options.withOccasion("0"), "nothing to test");
    }

    @Test
    void aSubjectWithoutABaselineIsLeftOutAndNamed() {
        Sensitivity result = analyse(blanked("base", row -> row < VISITS));
        assertThat(result.warnings(Door.NEUTRAL).get(0)).contains("1 subject with no value of \"base\"", "\"S0\"");
        Columns.assertSameColumns(
                result.differences(),
                analyse(TABLE.where(row -> row >= VISITS)).differences(),
                1e-9,
                "Estimate",
                "Std. error");
    }

    @Test
    void aMeasurementThatTheModelLeftOutIsNotTakenForAGap() {
        assertRefused(Studies.fit(MODEL, blanked("base", row -> row == 0)), OPTIONS, "\"S0\"", "\"base\" is missing");
    }

    @Test
    void aSubjectWithoutAMeasurementIsKeptAndNamed() {
        Sensitivity result = analyse(blanked("y", row -> row / VISITS == 1));
        assertThat(result.warnings(Door.NEUTRAL).get(0)).contains("includes 1 subject with no measurement", "\"S1\"");
        assertThat(result.dropout().columns())
                .extracting(column -> column.text(VISITS))
                .containsExactly("B", "V0", "20", "19", "0", "1");
    }

    @Test
    void reasonsWithoutAnAssumptionAndTheReverseAreNamed() {
        Sensitivity result = analyse(
                MODEL, TABLE, OPTIONS.withReasonColumn("why").withReason("side efect", Assumption.COPY_REFERENCE));
        assertThat(result.warnings(Door.NEUTRAL).get(0)).contains("\"side efect\"", "spelling");
        assertThat(result.warnings(Door.NEUTRAL).get(1))
                .contains("\"side effect\"")
                .doesNotContain("CIR");
    }

    @Test
    void anotherControlReversesTheDifferenceUnderMissingAtRandom() {
        Table other = analyse(MODEL, TABLE, OPTIONS.withControl("B")).differences();
        assertThat(other.column("Contrast").text(0)).isEqualTo("A - B");
        Columns.assertColumn(
                other.select(new int[] {3}),
                "Estimate",
                1e-9,
                -analyse(TABLE).differences().numbers("Estimate").get(3));
    }
}
