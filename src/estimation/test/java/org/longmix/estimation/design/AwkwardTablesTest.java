package org.longmix.estimation.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longmix.estimation.testing.Studies.fit;
import static org.longmix.estimation.testing.Studies.where;
import static org.longmix.estimation.testing.Studies.withNumbers;
import static org.longmix.estimation.testing.Studies.withTexts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.spec.Formulas;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Studies;

/** Untidy tables that have a right answer: that of the tidy dental table. */
class AwkwardTablesTest {
    private static final Table DENTAL = ExampleData.DENTAL.table();
    private static final NumberColumn AGE = DENTAL.numbers("age");
    private static final String MODEL = "distance ~ sex * age + (age | child)";
    private static final Fit TIDY = fit(MODEL, DENTAL);

    @Test
    void theTidyTableGivesLme4sValues() {
        assertThat(TIDY.logLikelihood()).isCloseTo(-216.2908, within(1e-4));
        assertThat(TIDY.parameters().coefficientNames())
                .containsExactly("Intercept", "sex=Male", "age", "sex=Male:age");
        assertThat(TIDY.parameters().coefficients())
                .containsExactly(new double[] {17.37273, -1.03210, 0.47955, 0.30483}, within(1e-5));
        assertThat(TIDY.warnings()).isEmpty();
    }

    @Test
    void columnsMayHaveAnyName() {
        List<String> names = List.of("Kind `nr.` \\ 1", "性别 | (m/f)", "<b>âge</b> ~ 2 + x:y", "=SUM(A1)\n\"mm\"");
        Table renamed = Table.of(IntStream.range(0, 4)
                .mapToObj(j -> DENTAL.columns().get(j).renamed(names.get(j)))
                .toList());
        Fit fit = fit(
                "%4$s ~ %2$s * %3$s + (%3$s | %1$s)"
                        .formatted(names.stream().map(Formulas::quote).toArray()),
                renamed);
        assertThat(fit.logLikelihood()).isEqualTo(TIDY.logLikelihood());
        assertThat(fit.parameters().coefficientNames()).contains(names.get(1) + "=Male:" + names.get(2));
    }

    @ParameterizedTest
    @EnumSource(names = {"DATE", "DATE_TIME"})
    void datesCountInDays(ColumnType type) {
        double[] days = Arrays.stream(AGE.toArray()).map(age -> 20_000 + age).toArray();
        Table dated = DENTAL.with(NumberColumn.of("age", type, days));
        Fit fit = fit(MODEL, dated);
        assertThat(fit.logLikelihood()).isCloseTo(TIDY.logLikelihood(), within(1e-7));
        assertThat(fit.parameters().coefficients()[2]).isCloseTo(0.47955, within(1e-5));
        assertThat(fit("distance ~ sex + car1(age | child)", dated).logLikelihood())
                .isCloseTo(fit("distance ~ sex + ar1(age | child)", DENTAL).logLikelihood(), within(1e-7));
    }

    @Test
    void labelsOfTimeSortNaturallyOrAsTheUserOrdersThem() {
        double expected =
                fit("distance ~ factor(age) + ar1(age | child)", DENTAL).logLikelihood();
        Fit weeks = fit(
                "distance ~ age + ar1(age | child)",
                withTexts(
                        Studies.shuffled(DENTAL, 1),
                        "age",
                        row -> "Week "
                                + Studies.shuffled(DENTAL, 1).column("age").text(row)));
        assertThat(weeks.logLikelihood()).isCloseTo(expected, within(1e-8));
        assertThat(weeks.parameters().coefficientNames())
                .containsExactly("Intercept", "age=Week 10", "age=Week 12", "age=Week 14");

        List<String> order = List.of("start", "early", "late", "end");
        Fit ordered = Fit.of(
                Specification.parse("distance ~ age + ar1(age | child)")
                        .withOrder("age", order)
                        .withReference("age", "end"),
                withTexts(DENTAL, "age", row -> order.get((int) AGE.get(row) / 2 - 4)),
                FitOptions.DEFAULT,
                Progress.NONE);
        assertThat(ordered.logLikelihood()).isCloseTo(expected, within(1e-8));
        assertThat(ordered.parameters().coefficientNames())
                .containsExactly("Intercept", "age=start", "age=early", "age=late");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1e15})
    void predictorsMayHaveHugeOrTinyUnits(double unit) {
        Fit fit = fit(MODEL, withNumbers(DENTAL, "age", row -> unit * AGE.get(row)));
        assertThat(fit.parameters().coefficients()[2] * unit).isCloseTo(0.47955, within(1e-5));
        assertThat(fit.logLikelihood() + 2 * Math.log(unit)).isCloseTo(TIDY.logLikelihood(), within(1e-7));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void constantZeroAndDuplicatedPredictorsAreDroppedByName() {
        Table table = withNumbers(
                withNumbers(withNumbers(DENTAL, "five", row -> 5), "zero", row -> 0),
                "months",
                row -> 12 * AGE.get(row));
        Fit fit = fit(
                "distance ~ five + zero + sex + age + months + lone + sex:age + (age | child)",
                withTexts(table, "lone", row -> "only"));
        assertThat(fit.parameters().coefficientNames())
                .isEqualTo(TIDY.parameters().coefficientNames());
        assertThat(fit.parameters().coefficients())
                .containsExactly(TIDY.parameters().coefficients(), within(1e-8));
        assertThat(fit.warnings()).singleElement().asString().contains("\"five\", \"zero\", \"months\", \"lone=only\"");
    }

    @Test
    void anEmptyCellLosesOnlyItsOwnCoefficient() {
        Table table = where(
                DENTAL,
                row -> !(AGE.get(row) == 10 && DENTAL.column("sex").text(row).equals("Male")));
        Fit fit = fit("distance ~ sex * factor(age) + (1 | child)", table);
        assertThat(fit.warnings()).singleElement().asString().contains("\"sex=Male:factor(age)=10\"");
        int last = fit.parameters().coefficientNames().indexOf("sex=Male:factor(age)=14");
        // The four cell means of the complete table.
        assertThat(fit.parameters().coefficients()[last])
                .isCloseTo((27.46875 - 22.875) - (24.090909 - 21.181818), within(1e-5));
    }

    @Test
    void rowsWithAMissingValueAreCountedByColumn() {
        Table table = withTexts(
                withNumbers(DENTAL, "age", row -> row < 3 ? Double.NaN : AGE.get(row)),
                "sex",
                row -> row == 2 || row == 50 ? " " : DENTAL.column("sex").text(row));
        Fit fit = fit(MODEL, table);
        assertThat(fit.missingByColumn()).containsOnly(Map.entry("age", 3), Map.entry("sex", 2));
        assertThat(fit.logLikelihood())
                .isCloseTo(
                        fit(MODEL, where(DENTAL, row -> row >= 3 && row != 50)).logLikelihood(), within(1e-9));
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("4 of 108 rows were left out"));
    }

    @Test
    void labelsThatDifferOnlyInCaseGetAWarning() {
        Table table = withTexts(
                DENTAL, "sex", row -> row < 4 ? "female " : DENTAL.column("sex").text(row));
        assertThat(fit("distance ~ sex + (1 | child)", table).warnings())
                .singleElement()
                .asString()
                .contains("\"female \"", "\"Female\"");
    }

    @Test
    void unevenTimesUnderAr1PointToCar1() {
        Table table = withNumbers(DENTAL, "age", row -> AGE.get(row) == 14 ? 20 : AGE.get(row));
        assertThat(fit("distance ~ age + ar1(age | child)", table).warnings())
                .singleElement()
                .asString()
                .contains("unevenly", "car1");
    }

    @Test
    void centringAndSplittingMatchColumnsComputedByHand() {
        Table study = Studies.of(20, 1);
        NumberColumn x = study.numbers("x");
        double mean = Arrays.stream(study.numbers("time").toArray()).average().orElseThrow();
        Table byHand = withNumbers(
                study,
                "own",
                row -> Arrays.stream(where(
                                        study,
                                        other -> study.column("id")
                                                .text(other)
                                                .equals(study.column("id").text(row)))
                                .numbers("x")
                                .toArray())
                        .average()
                        .orElseThrow());
        byHand = withNumbers(byHand, "centred", row -> study.numbers("time").get(row) - mean);
        NumberColumn own = byHand.numbers("own");
        byHand = withNumbers(byHand, "change", row -> x.get(row) - own.get(row));
        assertThat(fit("y ~ center(time) + between(x) + within(x) + (1 | id)", study)
                        .parameters()
                        .coefficients())
                .containsExactly(
                        fit("y ~ centred + own + change + (1 | id)", byHand)
                                .parameters()
                                .coefficients(),
                        within(1e-9));
    }

    @Test
    void nestingIsRecognisedHoweverItIsWritten() {
        Table study = Studies.of(32, 1);
        Table repeating = withTexts(
                study,
                "id",
                row -> "n" + Integer.parseInt(study.column("id").text(row).substring(1)) % 4);
        double expected = fit("y ~ time + (1 | id) + (1 | site)", study).logLikelihood();
        assertThat(fit("y ~ time + (1 | site / id)", repeating).logLikelihood()).isCloseTo(expected, within(1e-8));
        assertThat(fit("y ~ time + (1 | site) + (1 | site:id)", repeating).logLikelihood())
                .isCloseTo(expected, within(1e-8));
    }
}
