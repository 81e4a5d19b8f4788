package org.longmix.estimation.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.Studies;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y~a*b; y ~ a + b + a:b",
                "y ~ a:b + a - 1; y ~ 0 + a + a:b",
                "y ~ (a + b):c; y ~ a:c + b:c",
                "y ~ a * b - a:b; y ~ a + b",
                "log(y) ~ I(t^2) + sin(2*pi*t); log(y) ~ I(t^2) + sin(2 * pi * t)",
                "`Body weight (kg)` ~ `t`; `Body weight (kg)` ~ t",
                "y ~ (1 + t || id); y ~ 1 + (t || id)",
                "y ~ t + (1 | site/id); y ~ t + (1 | site) + (1 | site:id)",
                "y ~ ar1(t|id, by=arm) + (0 + t | id, by=arm); y ~ 1 + (0 + t | id, by = arm) + ar1(t | id, by = arm)",
                "y ~ arma(t | id, q = 2, p = 0); y ~ 1 + arma(t | id, p = 0, q = 2)"
            })
    void isWrittenOutInFullAndKeepsItsTypedName(String typed, String written) {
        Specification spec = Specification.parse(typed);
        assertThat(spec.formula()).isEqualTo(written);
        assertThat(spec).isEqualTo(Specification.parse(written));
        assertThat(spec.withWeights("w").label()).isEqualTo(typed);
        assertThat(spec.withRandom(spec.random()).label()).isEqualTo(written);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y + x; ~",
                "y ~ x + (1 | id; )",
                "y ~ Body weight; back-ticks",
                "y ~ system(x); system",
                "y ~ ar1(t | id) + us(t | id); one"
            })
    void aMistakeIsNamed(String formula, String word) {
        assertThatThrownBy(() -> Specification.parse(formula))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(word);
    }

    @Test
    void formulasBeyondTheLimitsAreRefused() {
        String product = IntStream.range(0, 40).mapToObj(i -> "x" + i).collect(Collectors.joining(" * "));
        for (String right : List.of(
                "x + ".repeat(3000) + "x",
                "(".repeat(4000) + "x" + ")".repeat(4000),
                "I(" + "-".repeat(5000) + "x)",
                "I(x" + "+x".repeat(4000) + ")",
                product)) {
            assertThatThrownBy(() -> Specification.parse("y ~ " + right))
                    .isInstanceOf(InputException.class)
                    .hasMessageMatching(".*(more than|limit is) [0-9]+.*");
        }
    }

    @Test
    void anyTextEitherIsRefusedClearlyOrSurvivesBeingWrittenAndFitted() {
        List<String> pieces = List.of(
                "y",
                "~",
                "+",
                "-",
                "*",
                ":",
                "/",
                "^",
                "(",
                ")",
                "|",
                "||",
                ",",
                "=",
                "`",
                "\\",
                "0",
                "1",
                "2.5",
                "1e999",
                "pi",
                " ",
                "\n",
                "é",
                "time",
                "id",
                "arm",
                "x",
                "by",
                "p",
                "I(",
                "log(",
                "factor(",
                "within(",
                "ar1(",
                "us(",
                "arma(",
                "+ (1 | id)",
                "");
        Table table = Studies.of(16, 1);
        Random random = new Random(1);
        int parsed = 0;
        for (int trial = 0; trial < 12_000; trial++) {
            List<String> tokens = new ArrayList<>(List.of(
                    Studies.MODELS.get(random.nextInt(Studies.MODELS.size())).split("\\b")));
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(tokens.size());
                tokens.set(
                        at, (random.nextBoolean() ? tokens.get(at) : "") + pieces.get(random.nextInt(pieces.size())));
            }
            Specification spec = orRefusal(() -> Specification.parse(String.join("", tokens)));
            if (spec != null) {
                parsed++;
                assertThat(Specification.parse(spec.formula())).isEqualTo(spec);
                orRefusal(() -> Fit.of(spec, table, FitOptions.DEFAULT.withMaxIterations(3), Progress.NONE));
            }
        }
        assertThat(parsed).isBetween(500, 6000);
    }

    private static <T> T orRefusal(Supplier<T> attempt) {
        try {
            return attempt.get();
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).hasSizeGreaterThan(20).doesNotContain("null", "Exception");
            return null;
        }
    }
}
