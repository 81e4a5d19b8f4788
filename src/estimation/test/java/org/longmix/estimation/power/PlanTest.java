package org.longmix.estimation.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.power.StudyPlan.Comparison;
import org.longmix.estimation.power.StudyPlan.Correlation;
import org.longmix.estimation.power.StudyPlan.Response;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Studies;

class PlanTest {
    private static final PowerOptions CURVE_ONLY = PowerOptions.DEFAULT.withTrade(false);
    private static final NormalDistribution NORMAL = new NormalDistribution();

    /** Two-sided at 5%, by averaging the normal's tails over the estimated standard deviation. */
    static double noncentralT(double shift, double df) {
        double critical = new TDistribution(df).inverseCumulativeProbability(0.975);
        ChiSquaredDistribution variance = new ChiSquaredDistribution(df);
        return IntStream.range(0, 200)
                .mapToDouble(i -> critical * Math.sqrt(variance.inverseCumulativeProbability((i + 0.5) / 200) / df))
                .map(limit ->
                        NORMAL.cumulativeProbability(shift - limit) + NORMAL.cumulativeProbability(-shift - limit))
                .average()
                .orElseThrow();
    }

    /** Within three and a half standard errors of the simulation. */
    static void assertPower(Power power, double expected) {
        assertThat(power.power().numbers("Power").get(0))
                .isCloseTo(
                        expected,
                        within(3.5
                                * Math.sqrt(expected
                                        * (1 - expected)
                                        / power.options().replicates())));
    }

    private static Power at(int size, StudyPlan plan, PowerOptions options) {
        return Power.of(plan, options.withSubjects(List.of(size)), Progress.NONE);
    }

    @Test
    void slopesAtUnevenTimesFollowTheNoncentralT() {
        StudyPlan plan = StudyPlan.DEFAULT
                .withTimes(List.of(2.0, 4.0, 12.0))
                .withSpread(8)
                .withCorrelation(Correlation.CONSTANT, 0.6)
                .withEffect(Comparison.SLOPES, -0.7);
        Power power = at(20, plan, CURVE_ONLY.withReplicates(2000));
        // The times' squares about their mean sum to 56.
        assertPower(power, noncentralT(0.7 / Math.sqrt(2 * 64 * 0.4 / 56 / 10), 38));
        assertThat(power.falsePositives().numbers("Rate").get(0)).isCloseTo(0.05, within(0.017));
        assertThat(power.cautions()).isEmpty();
    }

    @Test
    void theSmallestSizeIsThatOfATwoSampleTest() {
        Power power = Power.of(
                StudyPlan.DEFAULT.withVisits(2).withEffect(Comparison.LAST_VISIT, 1),
                CURVE_ONLY.withReplicates(600),
                Progress.NONE);
        // A t test needs 17 in each group.
        assertThat(power.smallestSize().orElseThrow()).isBetween(30, 36).isEven();
        assertThat(power.findings(Door.NEUTRAL).get(0)).contains("80% power", "an estimate");
    }

    @Test
    void withoutCorrelationThoseWhoLeaveAreLostToTheLastVisit() {
        StudyPlan plan = StudyPlan.DEFAULT
                .withVisits(3)
                .withCorrelation(Correlation.CONSTANT, 0)
                .withEffect(Comparison.LAST_VISIT, 0.8);
        assertPower(
                at(60, plan, CURVE_ONLY.withDropout(List.of(0.1, 0.5)).withReplicates(400)),
                NORMAL.cumulativeProbability(0.8 / Math.sqrt(2 / 14.5) - 1.98));
    }

    @Test
    void aYesOrNoResponseAgreesWithTheNormalApproximation() {
        StudyPlan plan = StudyPlan.DEFAULT
                .withResponse(Response.YES_OR_NO)
                .withVisits(2)
                .withControl(0.3)
                .withCorrelation(Correlation.CONSTANT, 0.1)
                .withEffect(Comparison.LAST_VISIT, 0.2);
        assertPower(
                at(100, plan, CURVE_ONLY.withReplicates(200)),
                NORMAL.cumulativeProbability(0.2 / Math.sqrt((0.21 + 0.25) / 50) - 1.98));
    }

    @ParameterizedTest
    @CsvSource({
        "MEASUREMENT, CONSTANT, 0, 0.4",
        "MEASUREMENT, FADING, 0, 0.2530",
        "YES_OR_NO, CONSTANT, 0.3, 0.4",
        "COUNT, CONSTANT, 0.3, 0.4"
    })
    void responsesHaveThePlansMeansAndCorrelation(
            Response kind, Correlation pattern, double control, double correlation) {
        StudyPlan plan = StudyPlan.DEFAULT
                .withResponse(kind)
                .withTimes(List.of(0.0, 3.0, 4.0))
                .withControl(0.3)
                .withCorrelation(pattern, 0.4)
                .withEffect(Comparison.SLOPES, 0.1);
        int each = 30_000;
        double[] drawn = PlannedResponses.of(plan)
                .draw(2 * each, 2, new double[] {0, 0.75, 1}, new SplittableRandom(3)::nextGaussian);
        double[][] cells = IntStream.range(0, 6)
                .mapToObj(cell -> IntStream.range(0, each)
                        .mapToDouble(i -> drawn[6 * i + cell])
                        .toArray())
                .toArray(double[][]::new);
        assertThat(StatUtils.mean(cells[2])).isCloseTo(control, within(0.02));
        assertThat(StatUtils.mean(cells[3])).isCloseTo(control, within(0.02));
        assertThat(StatUtils.mean(cells[5])).isCloseTo(control + 0.4, within(0.03));
        assertThat(new PearsonsCorrelation().correlation(cells[0], cells[1])).isCloseTo(correlation, within(0.04));
    }

    @Test
    void moreVisitsSaveSubjectsAsTheSpreadOfTheTimesSays() {
        StudyPlan plan = StudyPlan.DEFAULT.withVisits(2).withEffect(Comparison.SLOPES, 0.8);
        Table trade = Power.of(plan, PowerOptions.DEFAULT.withVisits(List.of(9)).withReplicates(300), Progress.NONE)
                .trade();
        assertThat(Studies.numbers(trade, "Visits")).containsExactly(2, 9);
        double[] subjects = Studies.numbers(trade, "Subjects");
        // 4 × 7.85 × 0.5 / 0.64, over sums of squares of 0.5 and 0.9375.
        assertThat(subjects[0]).isCloseTo(51, within(8.0));
        assertThat(subjects[1]).isCloseTo(27, within(5.0));
        assertThat(Studies.numbers(trade, "Measurements")).containsExactly(2 * subjects[0], 9 * subjects[1]);
    }

    @Test
    void failedFitsCountAsFindingNothing() {
        Power power = at(
                12,
                StudyPlan.DEFAULT
                        .withResponse(Response.YES_OR_NO)
                        .withControl(0.05)
                        .withEffect(Comparison.LAST_VISIT, 0.9),
                CURVE_ONLY.withReplicates(20));
        double failed = power.power().numbers("Failed").get(0);
        assertThat(failed).isGreaterThan(10);
        assertThat(power.power().numbers("Power").get(0)).isLessThanOrEqualTo(1 - failed / 20);
        assertThat(power.cautions()).extracting(Finding::kind).contains("ManyFailed");
    }

    @Test
    void theLimitsAreWilsons() {
        // R's prop.test(81, 263, correct = FALSE).
        Tally tally = new Tally(10, 263, 81, 0, "", 0, 0);
        assertThat(tally.lower()).isCloseTo(0.2553, within(1e-4));
        assertThat(tally.upper()).isCloseTo(0.3662, within(1e-4));
    }

    @Test
    void aRunCanBeCancelled() {
        AtomicInteger reports = new AtomicInteger();
        Progress impatient = new Progress() {
            @Override
            public void report(double fraction, String message) {
                reports.incrementAndGet();
            }

            @Override
            public boolean isCancelled() {
                return reports.get() > 20;
            }
        };
        assertThatThrownBy(() -> Power.of(StudyPlan.DEFAULT, CURVE_ONLY, impatient))
                .isInstanceOf(CancellationException.class);
        assertThat(reports.get()).isLessThan(200);
    }

    @Test
    void contradictionsAreRefused() {
        StudyPlan events = StudyPlan.DEFAULT.withResponse(Response.YES_OR_NO);
        assertRefused(events.withControl(0.7), CURVE_ONLY, "probability of yes is 1.2");
        assertRefused(events.withCorrelation(Correlation.FADING, 0.5), CURVE_ONLY, "only for a measurement");
        assertRefused(StudyPlan.DEFAULT.withEffect(Comparison.SLOPES, 0), CURVE_ONLY, "effect is zero");
        assertRefused(StudyPlan.DEFAULT, CURVE_ONLY.withDropout(List.of(0.1, 0.2)), "3 visits after the first");
        assertRefused(StudyPlan.DEFAULT, CURVE_ONLY.withTerm("arm"), "pilot model");
    }

    private static void assertRefused(StudyPlan plan, PowerOptions options, String words) {
        assertThatThrownBy(() -> Power.of(plan, options, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
