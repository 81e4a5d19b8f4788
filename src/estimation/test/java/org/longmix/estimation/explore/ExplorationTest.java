package org.longmix.estimation.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.ExploreFinding;
import org.longmix.estimation.findings.ExploreWarning;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.MissingCode;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.TextColumn;

/** Expected values are R's, from lm, t.test and table. */
class ExplorationTest {
    private static final Table DENTAL = ExampleData.DENTAL.table();
    private static final Table GAPPY = DENTAL.where(row -> row % 7 != 3 && row % 11 != 6);
    private static final ExploreOptions BY_SEX =
            ExploreOptions.of("distance", "child", "age").withGroup("sex");

    private static Exploration explore(Table table) {
        return Exploration.of(BY_SEX, table, Progress.NONE);
    }

    private static double[] row(Table table, int row, String... columns) {
        return Stream.of(columns)
                .mapToDouble(name -> table.numbers(name).get(row))
                .toArray();
    }

    private static List<String> texts(Table table, String column) {
        return IntStream.range(0, table.rowCount())
                .mapToObj(table.column(column)::text)
                .toList();
    }

    private static Table withAges(IntToDoubleFunction age) {
        return DENTAL.with(
                NumberColumn.of("age", IntStream.range(0, 108).mapToDouble(age).toArray()));
    }

    private static Table withText(String column, IntFunction<String> cell) {
        return DENTAL.with(
                TextColumn.of(column, IntStream.range(0, 108).mapToObj(cell).toArray(String[]::new)));
    }

    private static Stream<String> kinds(Exploration exploration) {
        return exploration.cautions().stream().map(Finding::kind);
    }

    private static String formula(Exploration exploration) {
        return exploration.suggestion().orElseThrow().formula();
    }

    @Test
    void aCleanTableGetsTheUsualModelAndNoWarning() {
        Exploration dental = explore(DENTAL);
        assertThat(dental.cautions()).isEmpty();
        assertThat(formula(dental)).isEqualTo("distance ~ sex + age + sex:age + (age | child)");
        assertThat(dental.findings(Door.NEUTRAL)).contains("Every subject was measured at every visit.");
    }

    @Test
    void correlationsAndVariogramAreThoseOfThePooledResiduals() {
        Exploration dental = explore(DENTAL);
        assertThat(dental.correlations().numbers("Sample covariance").toArray())
                .startsWith(new double[] {5.415454545, 2.716818182, 3.910227273, 2.710227273}, within(1e-8));
        assertThat(dental.correlations().numbers("Sample correlation").toArray())
                .startsWith(new double[] {1, 0.5706990889, 0.6613198724, 0.5215830862}, within(1e-9));
        assertThat(dental.variogram().numbers("Sample").toArray())
                .containsExactly(new double[] {2.022130682, 1.646732955, 2.490369318}, within(1e-8));
    }

    @Test
    void missedVisitsAreToldFromDropout() {
        Exploration gappy = explore(GAPPY);
        assertThat(row(gappy.visits(), 6, "Time", "Subjects", "Missed", "Dropped out", "Mean", "SD", "Lower", "Upper"))
                .containsExactly(
                        new double[] {12, 13, 3, 0, 25.807692308, 2.832390492, 24.096095864, 27.519288752},
                        within(1e-8));
        Table girls = gappy.patterns().where(row -> row < 7);
        assertThat(texts(girls, "Pattern")).containsExactly("XXXX", "XX.X", "XXX.", "XX..", "X.XX", ".XXX", ".XX.");
        assertThat(texts(girls, "Subjects")).containsExactly("4", "2", "1", "1", "1", "1", "1");
        assertThat(texts(girls, "Kind"))
                .containsExactly("Complete", "Gaps", "Dropout", "Dropout", "Gaps", "Gaps", "Gaps and dropout");
        assertThat(row(gappy.dropout(), 1, "Subjects", "Complete", "With gaps", "Dropped out", "Percent dropped out"))
                .containsExactly(16, 4, 9, 3, 18.75);
        assertThat(gappy.retention().numbers("Percent").toArray()).endsWith(100, 100, 100, 81.25);
        assertThat(Finding.paragraph(gappy.conclusions(), Door.NEUTRAL))
                .contains("6 of 27 (22.2%) dropped out", "3 of 11 (27.3%) in \"Female\"", "13 other subjects missed");
    }

    @Test
    void oneSubjectsExtraVisitMakesNobodyADropout() {
        Table extra = DENTAL.select(
                IntStream.rangeClosed(0, 108).map(row -> row % 108).toArray());
        double[] ages = extra.numbers("age").toArray();
        ages[108] = 16;
        Exploration result = explore(extra.with(NumberColumn.of("age", ages)));
        assertThat(result.regularVisits()).containsExactly("8", "10", "12", "14");
        assertThat(result.dropout().numbers("Dropped out").toArray()).containsOnly(0);
        assertThat(kinds(result)).containsExactly("SparseOccasion");
    }

    @Test
    void eachSubjectsCurveIsItsLeastSquaresPolynomial() {
        Table curves =
                Exploration.of(BY_SEX.withDegree(2), DENTAL, Progress.NONE).subjectCurves();
        int boy = texts(curves, "Subject").indexOf("M09");
        assertThat(curves.column("Origin").text(boy)).isEqualTo("8");
        assertThat(row(
                        curves,
                        boy,
                        "Level",
                        "Slope",
                        "Quadratic",
                        "Level std. error",
                        "Slope std. error",
                        "Quadratic std. error",
                        "Residual SD"))
                .containsExactly(
                        new double[] {21.575, 1.9125, -0.15625, 6.211430995, 4.9875, 0.796599217, 6.372793736},
                        within(1e-8));
        assertThat(row(explore(GAPPY).curveMeans(), 2, "Subjects", "Mean", "SD", "Lower", "Upper"))
                .containsExactly(
                        new double[] {11, 0.5467532468, 0.3310252108, 0.3243674842, 0.7691390093}, within(1e-9));
    }

    @Test
    void aSubjectWithTooFewTimesKeepsItsRowButHasNoCurve() {
        Exploration result = Exploration.of(BY_SEX.withDegree(2), GAPPY, Progress.NONE);
        assertThat(texts(result.subjectCurves(), "Slope"))
                .hasSize(27)
                .filteredOn(String::isEmpty)
                .hasSize(4);
        assertThat(result.conclusions()).contains(new ExploreFinding.TooShortForCurve(4, 27, 2));
    }

    @Test
    void ownTimesGetSpansAndAVariogram() {
        Exploration own = explore(withAges(row -> 8 + 2 * (row % 4) + row * 37 % 101 / 101.0));
        assertThat(own.sharesVisits()).isFalse();
        assertThat(own.correlations().rowCount() + own.patterns().rowCount()).isZero();
        assertThat(Arrays.stream(own.visits().numbers("Rows").toArray()).sum()).isEqualTo(108);
        assertThat(own.retention().numbers("Percent").toArray())
                .startsWith(100, 100)
                .contains(100.0 / 11);
        assertThat(own.variance()).isCloseTo(5.298832715, within(1e-8));
        assertThat(row(own.variogram(), 1, "Distance", "Pairs", "Sample"))
                .containsExactly(new double[] {2.366336634, 51, 2.191162796}, within(1e-8));
    }

    @Test
    void aVisitHeldOnEitherOfTwoDaysIsNotMissedOnTheOther() {
        assertThat(explore(withAges(row -> 8 + 2 * (row % 4) + (row % 3 == 0 ? 0.01 : 0)))
                        .sharesVisits())
                .isFalse();
    }

    @Test
    void labelsAreOrderedAndSpacedByWhatTheySay() {
        List<String> labels = List.of("Baseline", "Week 2", "Week 4", "Week 6");
        Exploration labelled = explore(withText("age", row -> labels.get(row % 4)));
        assertThat(labelled.regularVisits()).isEqualTo(labels);
        assertThat(labelled.timeUnit()).isEqualTo("weeks");
        assertThat(labelled.subjectCurves().numbers("Slope").toArray())
                .containsExactly(
                        explore(DENTAL).subjectCurves().numbers("Slope").toArray(), within(1e-12));
        assertThat(formula(labelled)).isEqualTo("distance ~ sex + age + sex:age + us(age | child)");
    }

    @Test
    void aGivenOrderHoldsInTheDescriptionAndTheSuggestion() {
        List<String> order = List.of("d", "c", "b", "a");
        Exploration result = Exploration.of(
                BY_SEX.withOrder("age", order), withText("age", row -> order.get(row % 4)), Progress.NONE);
        assertThat(result.placedLabels()).isEqualTo(order);
        assertThat(row(result.visits(), 0, "Mean"))
                .isEqualTo(row(explore(DENTAL).visits(), 0, "Mean"));
        assertThat(result.suggestion().orElseThrow().orders()).containsEntry("age", order);
    }

    @Test
    void subjectsNumberedAfreshInEachGroupAreKeptApart() {
        Exploration result = explore(
                withText("child", row -> DENTAL.column("child").text(row).substring(1)));
        assertThat(kinds(result)).containsExactly("NumberedAfresh");
        assertThat(result.subjectCurves().rowCount()).isEqualTo(27);
        assertThat(formula(result)).endsWith("(age | sex:child)");
    }

    @Test
    void replicatesCountOnceInAMeanAndGetALevelInTheModel() {
        Table twice = DENTAL.select(IntStream.range(0, 216).map(row -> row / 2).toArray());
        double[] values = twice.numbers("distance").toArray();
        Arrays.setAll(values, row -> values[row] + (row % 2 == 0 ? 0.1 : -0.1));
        Exploration result = explore(twice.with(NumberColumn.of("distance", values)));
        assertThat(kinds(result)).containsExactly("RowsAtOneVisit");
        assertThat(result.visits().numbers("Std. error").toArray())
                .containsExactly(explore(DENTAL).visits().numbers("Std. error").toArray(), within(1e-12));
        assertThat(formula(result)).endsWith("(1 | child:age)");
    }

    @Test
    void columnsWithoutARoleAreCheckedToo() {
        Table table = withText("clinic", row -> row < 4 ? "Nroth" : "North")
                .with(NumberColumn.of(
                        "height",
                        IntStream.range(0, 108)
                                .mapToDouble(row -> row % 4 == 0 ? 120 + row : Double.NaN)
                                .toArray()))
                .with(NumberColumn.of(
                        "arm",
                        IntStream.range(0, 108)
                                .mapToDouble(row -> 1 + row / 4 % 3)
                                .toArray()));
        Exploration result = explore(table);
        assertThat(texts(result.problems(), "Kind")).containsExactly("RareLabel", "FilledOnce", "NumericCodes");
        assertThat(texts(result.problems(), "Columns")).containsExactly("clinic", "height", "arm");
        assertThat(result.measurements().rowCount()).isEqualTo(108);
    }

    @Test
    void aTableThatAFitRefusesIsStillDescribed() {
        Exploration stray = explore(withText(
                "distance", row -> row == 5 ? "lost" : DENTAL.column("distance").text(row)));
        assertThat(stray.measurements().rowCount()).isEqualTo(107);
        assertThat(stray.suggestion()).isEmpty();
        assertThat(kinds(stray)).contains("UnreadableCells", "NoModel");
        assertThat(stray.warnings(Door.NEUTRAL).get(0)).contains("\"lost\" in row 6");

        Exploration yesOrNo = explore(withText("distance", row -> row < 44 && row % 8 == 0 ? "yes" : "no"));
        assertThat(yesOrNo.visits().numbers("Mean").get(0)).isCloseTo(6 / 11.0, within(1e-12));
        assertThat(kinds(yesOrNo)).contains("ResponseAsShare").doesNotContain("TwoValues");
    }

    @Test
    void aGroupThatCannotSortSubjectsIsSetAside() {
        Exploration once = explore(
                withText("sex", row -> row % 4 == 0 ? DENTAL.column("sex").text(row) : ""));
        assertThat(kinds(once)).containsExactly("GroupSetAside", "FilledOnce");
        assertThat(once.measurements().rowCount()).isEqualTo(108);

        Table twice = DENTAL.select(IntStream.range(0, 216).map(row -> row / 2).toArray());
        Table eyes = twice.with(TextColumn.of(
                "eye",
                IntStream.range(0, 216)
                        .mapToObj(row -> row % 2 == 0 ? "L" : "R")
                        .toArray(String[]::new)));
        Exploration parts = Exploration.of(BY_SEX.withGroup("eye"), eyes, Progress.NONE);
        assertThat(parts.cautions()).contains(new ExploreWarning.GroupSetAside("eye", true));
        assertThat(parts.dropout().numbers("Subjects").toArray()).containsExactly(27);
    }

    @Test
    void aSubjectWhoChangesGroupCountsInTheFirst() {
        Exploration result = explore(
                withText("sex", row -> row == 3 ? "Male" : DENTAL.column("sex").text(row)));
        assertThat(result.cautions()).containsExactly(new ExploreWarning.GroupChanges("sex", List.of("F01")));
        assertThat(Finding.paragraph(result.conclusions(), Door.NEUTRAL))
                .contains("those who start in \"Female\" goes from 21.18 at 8 to 24.09 at 14");
    }

    @Test
    void aMissingCodeIsSuspectedUntilItIsDeclaredAndTheSuggestionKeepsIt() {
        double[] values = DENTAL.numbers("distance").toArray();
        values[3] = -999;
        Table coded = DENTAL.with(NumberColumn.of("distance", values));
        assertThat(kinds(explore(coded))).containsExactly("SuspiciousCode");

        TableReading reading = TableReading.GUESSED.with(new MissingCode("-999", null));
        Exploration declared = Exploration.of(BY_SEX.withReading(reading), coded, Progress.NONE);
        assertThat(kinds(declared)).containsExactly("RowsLeftOut");
        assertThat(declared.dropout().numbers("Dropped out").toArray()).containsExactly(1, 0);
        assertThat(Fit.of(declared.suggestion().orElseThrow(), coded, FitOptions.DEFAULT, Progress.NONE)
                        .rowsUsed())
                .isEqualTo(107);
    }

    @Test
    void signsAndCompactDatesAreReadAsAFitReadsThem() {
        Table table = withAges(row -> 20211201 + 7 * (row % 4))
                .with(withText("distance", row -> DENTAL.column("distance").text(row) + "%")
                        .column("distance"));
        Exploration result = explore(table);
        assertThat(kinds(result)).containsExactly("Converted", "Converted");
        assertThat(result.regularVisits()).startsWith("2021-12-01", "2021-12-08");
        assertThat(result.curveMeans().numbers("Mean").get(2)).isCloseTo(0.4795454545 * 2 / 7, within(1e-9));
        assertThat(formula(result)).contains("center(age)");

        Exploration stray = explore(withText(
                "distance", row -> row == 5 ? "lost" : DENTAL.column("distance").text(row) + "%"));
        assertThat(stray.measurements().rowCount()).isEqualTo(107);
    }

    @Test
    void aGuessedOrderOfVisitsIsAWarning() {
        assertThat(kinds(explore(withText(
                        "age", row -> List.of("Home", "Clinic", "Ward", "Phone").get(row % 4)))))
                .containsExactly("GuessedOrder");
    }

    @Test
    void aBendIsSuggestedAndItsPeakIsNamed() {
        double[] values = DENTAL.numbers("distance").toArray();
        Arrays.setAll(values, row -> values[row] + (row % 4 == 1 || row % 4 == 2 ? 8 : 0));
        Exploration result = explore(DENTAL.with(NumberColumn.of("distance", values)));
        assertThat(formula(result)).contains("sex:I(age^2)");
        assertThat(Finding.paragraph(result.conclusions(), Door.NEUTRAL))
                .contains("goes from 21.18 at 8 to 31.09 at 12 to 24.09 at 14");
    }

    @Test
    void badChoicesAreRefusedWithTheirRemedy() {
        assertThatThrownBy(() -> BY_SEX.withGroup("child")).hasMessageContaining("\"child\" is chosen twice");
        assertThatThrownBy(() -> BY_SEX.withDegree(5)).hasMessageContaining("from 1, a straight line, to 4");
        assertThatThrownBy(() -> explore(withText("sex", row -> "G" + row)))
                .hasMessageContaining("\"sex\" has 108 groups");
        assertThatThrownBy(() -> explore(DENTAL.where(row -> false))).hasMessageContaining("The table has no rows");
    }
}
