package org.longmix.estimation.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.LatentComparison;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Tails;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.DiscreteStudy;

class LatentComparisonTest {
    private static final DiscreteStudy COUNTS = DiscreteStudy.of(Family.NEGATIVE_BINOMIAL, 30, 4);
    private static final Table TABLE = COUNTS.table(1);
    private static final Specification SPREAD = COUNTS.model("y ~ t + (1 | id)");
    private static final Specification POISSON = SPREAD.withFamily(Family.POISSON);

    private static Comparison compare(Table table, ComparisonOptions options, Specification... models) {
        return Comparison.fit(List.of(models), table, FitOptions.DEFAULT, options, Progress.NONE);
    }

    /** Without the table, so that nothing is simulated. */
    private static Comparison compare(Specification... models) {
        return Comparison.of(
                Arrays.stream(models).map(LatentComparisonTest::fitted).toList(),
                null,
                ComparisonOptions.DEFAULT,
                Progress.NONE);
    }

    private static MixedModel fitted(Specification model) {
        return MixedModel.of(Fit.of(model, TABLE, FitOptions.DEFAULT, Progress.NONE));
    }

    @Test
    void poissonLiesOnTheBoundaryOfTheNegativeBinomial() {
        Table tests = compare(SPREAD, POISSON).tests();
        double ratio = 2 * (fitted(SPREAD).logLikelihood() - fitted(POISSON).logLikelihood());
        assertThat(tests.column("Null").text(0)).endsWith(", Poisson");
        assertThat(tests.numbers("LR").get(0)).isCloseTo(ratio, within(1e-9));
        assertThat(tests.numbers("p-value").get(0) / Tails.upperChiSquare(ratio, 1))
                .isCloseTo(0.5, within(1e-9));
        assertThat(compare(SPREAD, COUNTS.model("y ~ t + x + arm + (1 | id)").withFamily(Family.POISSON))
                        .tests()
                        .column("Note")
                        .text(0))
                .startsWith("Not nested");
    }

    @Test
    void anOffsetIsNestedOnlyInItsOwnCoefficient() {
        Specification offset = COUNTS.model("y ~ t + offset(log(n)) + (1 | id)");
        assertThat(compare(offset, COUNTS.model("y ~ t + x + (1 | id)"))
                        .tests()
                        .column("Note")
                        .text(0))
                .contains("different offsets");
        assertThat(compare(offset, COUNTS.model("y ~ t + log(n) + (1 | id)"))
                        .tests()
                        .column("Distribution")
                        .text(0))
                .isEqualTo("chi-square(1)");
    }

    @Test
    void likelihoodsOfDifferentDataAreRefused() {
        assertThatThrownBy(() -> compare(POISSON, POISSON.withFamily(Family.GAUSSIAN)))
                .hasMessageContaining("a density and the other a probability");
        Specification events = POISSON.withFamily(Family.BINOMIAL);
        assertThatThrownBy(() -> compare(TABLE, ComparisonOptions.DEFAULT, events, events.withTrials("n")))
                .hasMessageContaining("different trials");
        assertThatThrownBy(() -> compare(
                        DiscreteStudy.of(Family.BINOMIAL, 30, 4).table(1),
                        ComparisonOptions.DEFAULT,
                        events,
                        events.withOrder("y", List.of("1", "0"))))
                .hasMessageContaining("same event");
    }

    @Test
    void unlikeQuadratureIsMendedWithTheTableAndReportedWithout() {
        Specification slopes = COUNTS.model("y ~ x + (t | id)").withFamily(Family.POISSON);
        Comparison mended = compare(TABLE, ComparisonOptions.DEFAULT, POISSON, slopes);
        var notice = (LatentComparison.RefittedAlike) mended.conclusions().get(1);
        assertThat(mended.models().numbers("Log-likelihood").get(1))
                .isCloseTo(
                        Fit.of(slopes, TABLE, FitOptions.DEFAULT.withQuadrature(notice.points()), Progress.NONE)
                                .logLikelihood(),
                        within(1e-6));
        assertThat(Comparison.of(
                                List.of(fitted(POISSON), fitted(slopes)),
                                null,
                                ComparisonOptions.DEFAULT,
                                Progress.NONE)
                        .cautions())
                .contains(new LatentComparison.UnlikeQuadrature());
    }

    @Test
    void aSmallStudyIsSimulatedOrWarnedOfButNeverCorrected() {
        DiscreteStudy study = DiscreteStudy.of(Family.POISSON, 12, 4);
        List<MixedModel> models = Stream.of("y ~ t + (1 | id)", "y ~ t + arm + (1 | id)")
                .map(formula -> MixedModel.of(study.fit(formula, 2)))
                .toList();
        Comparison alone = Comparison.of(models, null, ComparisonOptions.DEFAULT, Progress.NONE);
        assertThat(alone.tests().column("Small-sample p-value").isMissing(0)).isTrue();
        assertThat(alone.cautions()).hasAtLeastOneElementOfType(LatentComparison.FewUnits.class);
        Table simulated = Comparison.of(models, study.table(2), ComparisonOptions.DEFAULT, Progress.NONE)
                .tests();
        assertThat(simulated.column("Note").text(0)).contains("simulated");
        assertThat(Comparison.of(
                                models,
                                DiscreteStudy.reversed(study.table(2)),
                                ComparisonOptions.DEFAULT,
                                Progress.NONE)
                        .tests()
                        .numbers("Small-sample p-value")
                        .get(0))
                .isEqualTo(simulated.numbers("Small-sample p-value").get(0));
    }

    @Test
    void aCrossedFactorIsTestedAgainstTheNestedModel() {
        DiscreteStudy study = DiscreteStudy.of(Family.GAUSSIAN, 20, 4);
        Specification crossed = study.model("y ~ t + (1 | id) + (1 | rater)");
        Table tests = compare(
                        study.table(3),
                        ComparisonOptions.DEFAULT.withBootstrap(19, 1),
                        study.model("y ~ t + (1 | id)"),
                        crossed)
                .tests();
        assertThat(tests.column("Distribution").text(0)).startsWith("50:50 mixture of chi-square(0)");
        assertThat(tests.numbers("Bootstrap p-value").get(0)).isEqualTo(0.05);

        assertThatThrownBy(() -> StructureSearch.of(crossed, study.table(3), SearchOptions.DEFAULT, Progress.NONE))
                .hasMessageContaining("\"rater\" crosses the subjects");
        assertThatThrownBy(() -> StructureSearch.of(POISSON, TABLE, SearchOptions.DEFAULT, Progress.NONE))
                .hasMessageContaining("is Poisson, so it has none");
    }
}
