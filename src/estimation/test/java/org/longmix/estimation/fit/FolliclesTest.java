package org.longmix.estimation.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.TableBuilder;

/** The example of Lindstrom and Bates. Its data may not ship with Longmix, so the test needs them beside the checkout. */
class FolliclesTest {
    private static final Path DATA = Path.of("../../../shared/data/ovary.csv");
    private static final String WAVE = "sin(2 * pi * time) + cos(2 * pi * time)";

    @ParameterizedTest
    @CsvSource({"NEWTON_RAPHSON, 6", "EM, 100", "EM_AITKEN, 20"})
    void eachAlgorithmReachesLme4sMaximum(Algorithm algorithm, int mostIterations) throws IOException {
        assumeTrue(Files.exists(DATA), "The follicle data are not there.");
        TableBuilder rows = Schema.of(
                        Field.text("mare"), Field.text("day"), Field.number("time"), Field.number("follicles"))
                .builder();
        Files.readAllLines(DATA).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> rows.add(cells[0], cells[1], Double.valueOf(cells[2]), Double.valueOf(cells[3])));
        Fit fit = Fit.of(
                Specification.parse("follicles ~ " + WAVE + " + (" + WAVE + " | mare)"),
                rows.build(),
                FitOptions.DEFAULT.withAlgorithm(algorithm),
                Progress.NONE);
        assertThat(fit.logLikelihood()).isCloseTo(-805.016613, within(1e-5));
        assertThat(fit.iterations()).isLessThanOrEqualTo(mostIterations);
    }
}
