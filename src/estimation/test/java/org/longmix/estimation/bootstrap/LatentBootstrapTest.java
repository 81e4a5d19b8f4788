package org.longmix.estimation.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.DiscreteStudy;

class LatentBootstrapTest {
    private static Bootstrap run(Fit fit, Resampling resampling, int replicates) {
        return Bootstrap.of(
                fit, BootstrapOptions.DEFAULT.withResampling(resampling).withReplicates(replicates), Progress.NONE);
    }

    @Test
    void theReplicatesSpreadAsTheModelSays() {
        for (Family family : List.of(Family.NEGATIVE_BINOMIAL, Family.ORDINAL)) {
            Fit fit = DiscreteStudy.of(family, 50, 4).fit("y ~ t + arm + (1 | id)", 1);
            for (Resampling resampling : Resampling.values()) {
                Bootstrap bootstrap = run(fit, resampling, 40);
                Table intervals = bootstrap.intervals();
                assertThat(intervals.rowCount()).isEqualTo(fit.parameterCount());
                for (int row = 0; row < intervals.rowCount(); row++) {
                    assertThat(intervals.numbers("Std. error").get(row)
                                    / intervals.numbers("Model std. error").get(row))
                            .isBetween(0.6, 1.5);
                    assertThat(intervals.numbers("Estimate").get(row))
                            .isStrictlyBetween(
                                    intervals.numbers("Lower").get(row),
                                    intervals.numbers("Upper").get(row));
                }
                int time = fit.parameters().coefficientNames().indexOf("t");
                assertThat(bootstrap.ratios().rowCount()).isEqualTo(2);
                assertThat(bootstrap.ratios().numbers("Upper").get(0))
                        .isEqualTo(Math.exp(intervals.numbers("Upper").get(time)));
                assertThat(bootstrap.verdict()).doesNotContain("Threshold");
            }
        }
    }

    @Test
    void aVarianceOfZeroHasAnIntervalAboveIt() {
        Fit fit = DiscreteStudy.of(Family.BINOMIAL, 30, 4).fit("y ~ t + (1 | rater)", 1);
        assertThat(fit.singular()).isTrue();
        assertThat(run(fit, Resampling.MODEL, 40).intervals().numbers("Upper").get(2))
                .isBetween(0.1, 5.0);
    }

    @Test
    void separatedSamplesAreCountedAndExplained() {
        Bootstrap bootstrap = run(
                new DiscreteStudy(Family.BINOMIAL, 12, 3, -2.5, 0, 0, 0).fit("y ~ t + (1 | id)", 1),
                Resampling.MODEL,
                60);
        assertThat(bootstrap.failed()).isPositive();
        assertThat(bootstrap.warnings())
                .anyMatch(text -> text.startsWith(bootstrap.failed() + " of 60") && text.contains("Separation"));
    }

    @Test
    void crossedFactorsAreSimulatedButNotResampled() {
        Fit fit = DiscreteStudy.of(Family.GAUSSIAN, 30, 4).fit("y ~ t + (1 | id) + (1 | rater)", 1);
        Table intervals = run(fit, Resampling.MODEL, 100).intervals();
        for (int row = 0; row < intervals.rowCount(); row++) {
            assertThat(intervals.numbers("Std. error").get(row)
                            / intervals.numbers("Model std. error").get(row))
                    .isCloseTo(1, within(0.35));
        }
        assertThatThrownBy(() -> run(fit, Resampling.SUBJECTS, 20))
                .hasMessageContaining("share the effects of \"rater\"");
    }
}
