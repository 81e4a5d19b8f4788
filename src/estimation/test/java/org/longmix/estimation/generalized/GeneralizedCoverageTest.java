package org.longmix.estimation.generalized;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Coverage;
import org.longmix.estimation.testing.OutcomeStudy;
import org.longmix.estimation.testing.Studies;

/** How often the default 95% intervals hold the difference between arms, and the trend. {@code -Dstudies=2000} is the long run. */
class GeneralizedCoverageTest {
    @ParameterizedTest
    @CsvSource({
        "BINOMIAL, 2, 0",
        "POISSON, 0.6, 0",
        "NEGATIVE_BINOMIAL, 0.6, 0",
        "ORDINAL, 1.5, 0",
        "BINOMIAL, 1.5, 0.3",
        "POISSON, 0.6, 0.15"
    })
    void theDefaultIntervalsCover(Family family, double levelSd, double slopeSd) {
        for (int subjects : Coverage.LONG ? new int[] {16, 60} : new int[] {30}) {
            OutcomeStudy study = new OutcomeStudy(family, subjects, 5, levelSd, slopeSd, 0.1, false);
            int studies = Integer.getInteger("studies", 25);
            List<double[]> held = Parallel.map(studies, seed -> held(study, seed)).stream()
                    .flatMap(Optional::stream)
                    .toList();
            assertThat(held.size()).isGreaterThan(studies * 9 / 10);
            String name = study + ", " + (studies - held.size()) + " refused";
            Coverage.of(name + ", arm", held, 0).assertBetween(0.92, 1);
            Coverage.of(name + ", trend", held, 1).assertBetween(0.92, 1);
            Coverage.of(name + ", arm by the normal quantile", held, 2);
        }
    }

    private static Optional<double[]> held(OutcomeStudy study, int seed) {
        try {
            Table effects = Inference.of(
                            Studies.fit(study.specification(), study.draw(seed)), DfMethod.SATTERTHWAITE, Progress.NONE)
                    .fixedEffects(0.95);
            int arm = effects.rowCount() - 2;
            return Optional.of(new double[] {
                Coverage.held(effects.where(row -> row == arm), OutcomeStudy.ARM),
                Coverage.held(effects.where(row -> row == arm + 1), OutcomeStudy.TREND),
                Math.abs(effects.numbers("Estimate").get(arm) - OutcomeStudy.ARM)
                                < 1.96 * effects.numbers("Std. error").get(arm)
                        ? 1
                        : 0
            });
        } catch (InputException refusal) {
            return Optional.empty();
        }
    }
}
