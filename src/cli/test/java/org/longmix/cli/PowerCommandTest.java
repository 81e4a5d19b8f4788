package org.longmix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.table.ExampleData;

class PowerCommandTest {
    @TempDir
    Path folder;

    private static Object[] power(String flags, Object... more) {
        return Stream.concat(Stream.of(("power " + flags).split(" ", -1)), Stream.of(more))
                .toArray();
    }

    /** Without correlation, the last visit is a t test, which needs 64 a group for half a standard deviation. */
    @Test
    void aPlanNeedsNoFiles() throws IOException {
        Run run = Run.succeeding(power(
                "--effect 5 --sd 10 --visits 2 --correlation 0 --subjects 40,128,170 --replicates 400 --other-visits none --out",
                folder));

        assertThat(run.err()).isEmpty();
        assertThat(Run.number(folder.resolve("power.csv"), "Power", "128")).isCloseTo(0.8, within(0.06));
        assertThat(Files.readString(folder.resolve("report.html")))
                .containsSubsequence(
                        "subjects in all give 80% power",
                        "For the protocol",
                        "The standard deviation of a measurement is 10",
                        "Power by the number of subjects",
                        "significant with no effect");
    }

    @Test
    void everyFlagReachesTheParagraph() {
        Run run = Run.succeeding(power("--family binomial --control-mean 0.2 --effect 0.05 --test slopes --groups 3"
                + " --times 0,1,4 --correlation 0.3 --dropout 0.1,0.25 --power 0.9 --level 0.1 --subjects 60"
                + " --replicates 10 --seed 7 --other-visits none"));

        assertThat(run.out().replaceAll("\\s+", " "))
                .contains("90% power", "10% level", "3 groups", "0, 1 and 4", "stays at 0.2", "reaches 0.4", "is 0.3")
                .contains("10% and 25%", "10 simulated studies (seed 7)", "in slope")
                .doesNotContain("Other numbers of visits");
    }

    @Test
    void aPilotsCoefficientMayHoldAnEqualsSign() {
        Path data = Run.example(ExampleData.DENTAL, folder);
        Run.succeeding("fit", data, "--model", "distance ~ sex * age + (1 | child)", "--out", folder);
        Path model = folder.resolve("model.json");
        String flags = "--term sex:age --subjects 30 --replicates 20";

        Run chosen = Run.succeeding(power(flags + " --effect sex=Male:age=0.25", model, data));
        assertThat(chosen.out().replaceAll("\\s+", " ")).contains("\"sex=Male:age\" at 0.25");
        assertThat(chosen.err()).doesNotContain("own estimate");
        assertThat(Run.succeeding(power(flags, model, data)).err()).contains("own estimate", "(--effect)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --subjects 20                        ; needs --effect
            model.json                           ; needs MODEL.json and DATA
            model.json data.csv --sd 2           ; --sd describes a study without a pilot
            model.json data.csv --effect 2       ; COEFFICIENT=VALUE
            --effect 1 --effect 2                ; more than once
            --effect 1 --term t                  ; --term needs a pilot
            --effect 1 --visits 3 --times 0,1    ; exclude each other
            --effect 1 --control-mean 2          ; needs --family
            --effect 1 --family poisson          ; needs --control-mean
            --effect 1 --family poisson --sd 2   ; only for a measurement
            --effect 1 --subjects 20,many        ; "many"
            """)
    void whatDoesNotApplyIsRefused(String flags, String message) {
        assertThat(Run.refusal(power(flags))).contains(message);
    }
}
