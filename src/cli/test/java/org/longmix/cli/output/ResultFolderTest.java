package org.longmix.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longmix.cli.input.Echo;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

class ResultFolderTest {
    private static final Table ONE_NUMBER = Table.of(NumberColumn.of("Residual", -0.1 - 0.2));

    @TempDir
    Path root;

    @Test
    void formulasStayTextAndNumbersStayNumbers() throws IOException {
        Table table = Table.of(TextColumn.of("=name", "=1+1", " @SUM(A1)", "-2+3", "-2.5", "+", "a \"b\", c"));

        try (ResultFolder folder = ResultFolder.open(root, List.of())) {
            folder.table("t", table).commit();
        }

        assertThat(Files.readAllLines(root.resolve("t.csv")))
                .containsExactly("'=name", "'=1+1", "' @SUM(A1)", "'-2+3", "-2.5", "+", "\"a \"\"b\"\", c\"");
    }

    @Test
    void resultsFollowTheInputAtFullPrecisionUnderFreeNames() throws IOException {
        Echo input = new Echo(List.of("Residual"), List.of(row -> "007"));

        try (ResultFolder folder = ResultFolder.open(root.resolve("a/b"), List.of())) {
            folder.table("rows", input, ONE_NUMBER).commit();
        }

        assertThat(root.resolve("a/b/rows.csv")).hasContent("Residual,Residual (2)\n007,-0.30000000000000004");
        assertThat(root.toFile().list()).containsExactly("a");
    }

    @Test
    void aLongTableKeepsItsRowsInOrder() throws IOException {
        List<String> numbers =
                IntStream.range(0, 65_001).mapToObj(String::valueOf).toList();

        try (ResultFolder folder = ResultFolder.open(root, List.of())) {
            folder.table("t", Table.of(TextColumn.of("n", numbers.toArray(String[]::new))))
                    .commit();
        }

        assertThat(Files.readString(root.resolve("t.csv"))).isEqualTo("n\n" + String.join("\n", numbers) + "\n");
    }

    @Test
    void aFailureHalfwayLeavesEarlierOutputWhole() throws IOException {
        Files.writeString(root.resolve("fit.csv"), "earlier");

        assertThatThrownBy(() -> {
                    try (ResultFolder folder = ResultFolder.open(root, List.of())) {
                        folder.table("fit", ONE_NUMBER).file("rows.csv", out -> {
                            throw new IOException("No space left on device");
                        });
                    }
                })
                .isInstanceOf(InputException.class)
                .hasMessageContaining("No space left");
        assertThat(root.resolve("fit.csv")).hasContent("earlier");
        assertThat(root.toFile().list()).containsExactly("fit.csv");
    }

    @Test
    void anInputIsNeverReplaced() throws IOException {
        Path input = Files.writeString(root.resolve("rows.csv"), "mine");

        try (ResultFolder folder = ResultFolder.open(root, List.of(input))) {
            assertThatThrownBy(() -> folder.table("rows", ONE_NUMBER)).hasMessageContaining("would replace the input");
        }
        assertThat(input).hasContent("mine");
    }
}
