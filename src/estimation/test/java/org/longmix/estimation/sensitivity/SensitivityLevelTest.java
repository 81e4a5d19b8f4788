package org.longmix.estimation.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.testing.Studies;

/**
 * How often the last visit's test rejects where the arms are alike, which makes every assumption true. It runs with
 * {@code -Dstudies=N}, and prints the figures of docs/reference/validation.md.
 */
@EnabledIfSystemProperty(named = "studies", matches = ".+")
class SensitivityLevelTest {
    private static final int STUDIES = Integer.getInteger("studies", 1000);

    @ParameterizedTest
    @CsvSource({"CONDITIONAL_MEAN, 40", "CONDITIONAL_MEAN, 100", "MULTIPLE, 100"})
    void theTestsHoldTheirLevel(Imputation imputation, int subjects) {
        SensitivityOptions options = Trials.OPTIONS.withImputation(imputation).withImputations(20);
        List<double[]> studies = Parallel.map(STUDIES, study -> {
            SplittableRandom seeds = new SplittableRandom(study);
            Sensitivity result = Trials.analyse(
                    Trials.MODEL, Trials.of(subjects, 2, 0, 0, seeds.nextLong()), options.withSeed(seeds.nextLong()));
            return Studies.numbers(Trials.rows(result.differences(), "Occasion", "V3"), "p-value");
        });
        double margin = 0.01 + 3 * Math.sqrt(0.05 * 0.95 / STUDIES);
        for (Assumption assumption : Assumption.STANDARD) {
            double rate = (double) studies.stream()
                            .filter(p -> p[assumption.place()] <= 0.05)
                            .count()
                    / STUDIES;
            System.out.printf(
                    Locale.ROOT,
                    "%s, %d subjects, %s: %.1f%%%n",
                    imputation.id(),
                    subjects,
                    assumption.id(),
                    100 * rate);
            // Rubin's rules are conservative where the values are borrowed from the control.
            boolean exact = imputation == Imputation.CONDITIONAL_MEAN || assumption == Assumption.MISSING_AT_RANDOM;
            assertThat(rate).isBetween(exact ? 0.05 - margin : 0, 0.05 + margin);
        }
    }
}
