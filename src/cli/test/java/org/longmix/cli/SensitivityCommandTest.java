package org.longmix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensitivityCommandTest {
    private static final String MODEL = "y ~ arm * factor(week) + (1 | id)";

    @TempDir
    static Path folder;

    @TempDir
    Path out;

    /** Every third subject leaves after the second visit, for a reason that has a code. */
    @BeforeAll
    static void fit() throws IOException {
        Random random = new Random(4);
        List<String> lines = new ArrayList<>(List.of("id,arm,week,why,y"));
        for (int id = 0; id < 30; id++) {
            double level = random.nextGaussian();
            for (int week = 1; week <= (id % 3 == 0 ? 2 : 3); week++) {
                lines.add("S" + id + "," + (id % 2 == 0 ? "Drug" : "Placebo") + "," + week + ","
                        + (id % 3 == 0 ? "01" : "") + "," + (level - (1 - id % 2) * week + random.nextGaussian()));
            }
        }
        Run.succeeding("fit", Files.write(folder.resolve("trial.csv"), lines), "--model", MODEL, "--out", folder);
    }

    private Object[] words(Path model, String flags) {
        return Stream.concat(
                        Stream.of(
                                "sensitivity", model.resolve("model.json"), folder.resolve("trial.csv"), "--out", out),
                        Stream.of(flags.split(" ")))
                .toArray();
    }

    private List<String> column(String flags, String name) {
        Run.succeeding(words(folder, flags));
        return Run.column(out.resolve("sensitivity.csv"), name);
    }

    @Test
    void theControlIsTheOneChosenOrElseTheReferenceOrElseThePlacebo(@TempDir Path other) {
        assertThat(column("--of arm", "Contrast")).containsOnly("Drug - Placebo");
        assertThat(column("--of arm --control Drug", "Contrast")).containsOnly("Placebo - Drug");
        assertThat(out.resolve("completed.csv")).doesNotExist();

        Run.succeeding("fit", folder.resolve("trial.csv"), "--model", MODEL, "--reference", "arm=Drug", "--out", other);
        assertThat(Run.succeeding(words(other, "--of arm")).out()).contains("Placebo - Drug");
    }

    @Test
    void aReasonTakesTheAssumptionThatItIsGiven() {
        Run run = Run.succeeding(
                words(folder, "--of arm --reasons why --assume 01=jump-to-reference --tipping by-reason"));

        Path table = out.resolve("sensitivity.csv");
        assertThat(run.err()).isEmpty();
        assertThat(Run.number(table, "Estimate", "by-reason", "3"))
                .isEqualTo(Run.number(table, "Estimate", "jump-to-reference", "3"))
                .isGreaterThan(Run.number(table, "Estimate", "missing-at-random", "3"));
        assertThat(Run.column(out.resolve("tipping-points.csv"), "Assumption")).containsOnly("by-reason");
    }

    @Test
    void theSeedFixesTheImputations() {
        String flags = "--of arm --occasion 2 --completed --imputations 3 --seed ";

        assertThat(column(flags + 5, "Estimate"))
                .isEqualTo(column(flags + 5, "Estimate"))
                .isNotEqualTo(column(flags + 6, "Estimate"));
        assertThat(Run.rows(out.resolve("completed.csv"))).hasSize(4 * 3 * 30 * 3);
        assertThat(Run.column(out.resolve("tipping-points.csv"), "Occasion")).containsOnly("2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --control Drug                           ; needs --of COLUMN
            --of arm --control Nothing               ; has no arm "Nothing"
            --of arm --seed 2                        ; Give multiple
            --of arm --assume 01=copy-reference      ; needs --reasons
            --of arm --tipping by-reason             ; needs --reasons
            --of arm --reasons why --assume 01=worse ; copy-increments
            --of arm --reasons cause                 ; "cause"
            """)
    void aMistakeGetsOneMessage(String flags, String message) {
        assertThat(Run.refusal(words(folder, flags))).contains(message);
    }
}
