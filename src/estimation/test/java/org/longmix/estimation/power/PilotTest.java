package org.longmix.estimation.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.CrossedStudy;
import org.longmix.estimation.testing.DiscreteStudy;
import org.longmix.estimation.testing.Studies;

class PilotTest {
    private static final PowerOptions FEW =
            PowerOptions.DEFAULT.withTrade(false).withReplicates(40).withSubjects(List.of(45));
    private static final Table UNTIDY = Studies.of(30, 1);
    private static final Table DENTAL = ExampleData.DENTAL.table();

    private static Power power(String formula, Table table, PowerOptions options) {
        return Power.of(MixedModel.of(Studies.fit(formula, table)), table, options, Progress.NONE);
    }

    @Test
    void aBalancedPilotFollowsTheNoncentralT() {
        MixedModel pilot = MixedModel.of(Studies.fit("distance ~ age + (age | child)", DENTAL));
        Power power = Power.of(
                pilot,
                DENTAL,
                FEW.withEffect("age", 0.12).withSubjects(List.of(54)).withReplicates(1000),
                Progress.NONE);
        PlanTest.assertPower(
                power,
                PlanTest.noncentralT(
                        0.12 / pilot.fixedEffects().numbers("Std. error").get(1) * Math.sqrt(2), 53));
        assertThat(power.cautions()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y ~ arm * time + x + (time | id); arm:time; REML; SATTERTHWAITE",
                "y ~ arm * time + (1 | id); arm; ML; SATTERTHWAITE",
                "y ~ arm * factor(time) + us(time | id); time:arm; REML; KENWARD_ROGER",
                "y ~ arm * time + (1 | id) + car1(day | id, by = arm); arm:time; REML; ROBUST",
                "y ~ arm * spline(day, df = 2) + within(x) + (1 | id); arm:day; REML; SATTERTHWAITE",
                "y ~ arm + time + (1 | id) + varexp(time); arm; REML; SATTERTHWAITE"
            })
    void aStudyGetsTheLearnersPValue(String formula, String term, Method method, DfMethod df) {
        Fit fit = Fit.of(Specification.parse(formula), UNTIDY, FitOptions.DEFAULT.withMethod(method), Progress.NONE);
        assertLearnersPValue(MixedModel.of(fit, df, 0.95, Progress.NONE), UNTIDY, term, 1e-3);
    }

    @ParameterizedTest
    @EnumSource(names = {"BINOMIAL", "POISSON", "NEGATIVE_BINOMIAL", "ORDINAL"})
    void soDoesAGeneralizedOne(Family family) {
        Fit fit = DiscreteStudy.of(family, 30, 5).fit("y ~ arm * t + (1 | id)", 2);
        assertLearnersPValue(MixedModel.of(fit), fit.table(), "arm:t", 1e-3);
    }

    /** Of twice the pilot, whose means and knots are the pilot's, so that the Learner tests the same hypothesis. */
    private static void assertLearnersPValue(MixedModel pilot, Table table, String term, double tolerance) {
        PilotScenario scenario = PilotScenario.of(pilot, table, FEW.withTerm(term), Progress.NONE);
        Study study = scenario.study(60, Progress.NONE);
        double[] response = study.withoutEffect().draw(new SplittableRandom(5)::nextGaussian);
        double ours = study.rows()
                .test(
                        response,
                        IntStream.range(0, study.rows().tableRows().length).toArray(),
                        scenario.hypothesis(),
                        pilot.dfMethod(),
                        Progress.NONE)
                .pValue();
        Table simulated = scenario.roster().repeated(60).table().with(NumberColumn.of("y", response));
        Fit fit = Fit.of(pilot.specification(), simulated, pilot.summary().options(), Progress.NONE);
        Table tests = MixedModel.of(fit, pilot.dfMethod(), 0.95, Progress.NONE).jointTests();
        assertThat(fit.subjects()).isEqualTo(60);
        assertThat(ours)
                .isGreaterThan(0.005)
                .isCloseTo(
                        tests.numbers("p-value")
                                .get(Studies.texts(tests, "Term")
                                        .indexOf(scenario.effect().term())),
                        within(tolerance));
    }

    @Test
    void aPilotOfCountsAgreesWithItsOwnStandardError() {
        Fit fit = DiscreteStudy.of(Family.POISSON, 40, 4).fit("y ~ arm * t + (1 | id)", 4);
        MixedModel pilot = MixedModel.of(fit);
        double effect = 2 * pilot.fixedEffects().numbers("Std. error").get(3);
        Power power = Power.of(
                pilot,
                fit.table(),
                FEW.withEffect("arm=B:t", effect).withSubjects(List.of(40)).withReplicates(150),
                Progress.NONE);
        PlanTest.assertPower(power, 0.52);
    }

    @Test
    void groupsKeepTheirProportions() {
        Roster roster = PilotScenario.of(
                        MixedModel.of(Studies.fit("distance ~ sex * age + (1 | child)", DENTAL)),
                        DENTAL,
                        FEW,
                        Progress.NONE)
                .roster();
        for (int size = 4; size < 70; size++) {
            long girls = Studies.texts(roster.repeated(size).table(), "sex").stream()
                    .filter("Female"::equals)
                    .count();
            assertThat(girls / 4.0).isCloseTo(size * 11.0 / 27, within(0.5001));
        }
    }

    @Test
    void rowOrderLabelsAndUnitsChangeNothing() {
        String formula = "y ~ arm * time + x + (time | id)";
        PowerOptions options = FEW.withDropout(List.of(0.3)).withSubjects(List.of(20, 45));
        Power plain = power(formula, UNTIDY, options.withEffect("arm=B:time", 0.5));
        Table renamed = Studies.withTexts(
                UNTIDY,
                "id",
                row -> new StringBuilder(UNTIDY.column("id").text(row))
                        .reverse()
                        .toString());
        Power changed = power(
                formula,
                Studies.shuffled(Studies.mapped(renamed, "y", y -> 1000 * y + 7), 9),
                options.withEffect("arm=B:time", 500));
        assertThat(Studies.cells(changed.power())).isEqualTo(Studies.cells(plain.power()));
        assertThat(Studies.cells(changed.falsePositives())).isEqualTo(Studies.cells(plain.falsePositives()));
        assertThat(Studies.cells(power(
                                formula,
                                UNTIDY,
                                options.withEffect("arm=B:time", 0.5).withSeed(2))
                        .power()))
                .isNotEqualTo(Studies.cells(plain.power()));
    }

    @Test
    void rowsWithoutAResponseStayUnmeasured() {
        String formula = "y ~ arm * time + (1 | id)";
        Table gappy = Studies.withNumbers(
                UNTIDY,
                "y",
                row -> row % 5 == 0 ? Double.NaN : UNTIDY.numbers("y").get(row));
        PilotScenario scenario =
                PilotScenario.of(MixedModel.of(Studies.fit(formula, gappy)), gappy, FEW, Progress.NONE);
        assertThat(scenario.study(2 * scenario.fit().subjects(), Progress.NONE)
                        .rows()
                        .tableRows())
                .hasSize(2 * scenario.fit().rowsUsed());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void dropoutGoesByVisitAlsoAtTimesOfASubjectsOwn(boolean own) {
        Table table = Studies.withNumbers(
                DENTAL,
                "age",
                row -> DENTAL.numbers("age").get(row)
                        + (own ? DENTAL.column("child").text(row).hashCode() % 50 / 7.0 : 0));
        PowerOptions options = FEW.withDropout(List.of(0.1, 0.2, 0.6));
        Scenario scenario = PilotScenario.of(
                MixedModel.of(Studies.fit("distance ~ age + (1 | child)", table)), table, options, Progress.NONE);
        assertThat(new Simulator(scenario, options)
                        .withEffect(100, Progress.NONE)
                        .measurements())
                .isCloseTo(310, within(6.0));
    }

    @Test
    void anEffectInTheWrongUnitsIsRefused() {
        Fit fit = DiscreteStudy.of(Family.POISSON, 20, 4).fit("y ~ arm * t + (1 | id)", 4);
        assertThatThrownBy(
                        () -> Power.of(MixedModel.of(fit), fit.table(), FEW.withEffect("arm=B:t", 30), Progress.NONE))
                .hasMessageContaining("logarithm of a rate ratio");
    }

    @Test
    void thePilotsOwnEffectIsWarnedOf() {
        assertThat(power("distance ~ sex * age + (1 | child)", DENTAL, FEW.withEffect("age", 1))
                        .warnings(Door.NEUTRAL))
                .singleElement()
                .asString()
                .contains("\"sex:age\" rests on the pilot's own estimate of \"sex=Male:age\"");
    }

    @Test
    void aTestThatFindsTooMuchIsWarnedOf() {
        Fit fit = Fit.of(
                Specification.parse("distance ~ sex + age + (1 | child)"),
                DENTAL,
                FitOptions.DEFAULT.withMethod(Method.ML),
                Progress.NONE);
        Power power = Power.of(
                MixedModel.of(fit),
                DENTAL,
                FEW.withEffect("sex=Male", 2).withSubjects(List.of(4)).withReplicates(300),
                Progress.NONE);
        assertThat(power.warnings(Door.NEUTRAL)).singleElement().asString().contains("finds too much");
    }

    @Test
    void visitsAreTradedWhereTheModelKnowsOtherTimes() {
        PowerOptions options = PowerOptions.DEFAULT.withReplicates(100).withVisits(List.of(12));
        double[] subjects = Studies.numbers(
                power("distance ~ sex * age + (1 | child)", DENTAL, options).trade(), "Subjects");
        // The ages' squares about their mean sum to 20 and to 42.5.
        assertThat(subjects[1] / subjects[0]).isCloseTo(0.47, within(0.15));
        Power fixed = power("distance ~ sex * age + ar1(age | child)", DENTAL, FEW.withTrade(true));
        assertThat(fixed.trade().rowCount()).isZero();
        assertThat(fixed.findings(Door.NEUTRAL)).last().asString().contains("only at the pilot's visits");
        assertThat(power("y ~ arm * time + x + (1 | id)", UNTIDY, FEW.withTrade(true))
                        .findings(Door.NEUTRAL))
                .last()
                .asString()
                .contains("\"x\" changes within subjects");
    }

    @Test
    void whatCannotBePlannedIsRefused() {
        assertRefused("y ~ time + (1 | site) + (1 | id)", UNTIDY, FEW, "lie within \"site\"");
        assertRefused("y ~ t + (1 | id) + (1 | rater)", CrossedStudy.draw(1, 20, 5, false), FEW, "rater");
        assertRefused("y ~ time + lag(y) + (1 | id)", UNTIDY, FEW, "previous response");
        assertRefused("y ~ time", UNTIDY, FEW, "no subjects");
        assertRefused("y ~ 1 + (1 | id)", UNTIDY, FEW, "no term");
        assertRefused("y ~ time + (1 | id)", UNTIDY, FEW.withTerm("arm"), "Choose among \"time\"");
        assertRefused("y ~ time + (1 | id)", UNTIDY, FEW.withEffect("arm=B", 1), "no coefficient \"arm=B\"");
    }

    private static void assertRefused(String formula, Table table, PowerOptions options, String words) {
        MixedModel pilot = MixedModel.of(
                Studies.fit(Specification.parse(formula).withTime(formula.contains("lag") ? "time" : null), table));
        assertThatThrownBy(() -> Power.of(pilot, table, options, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
