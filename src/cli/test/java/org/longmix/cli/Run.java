package org.longmix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.longmix.cli.output.ResultFolder;
import org.longmix.cli.output.Terminal;
import org.longmix.estimation.table.ExampleData;

/** One run of the program, and ways to read what it wrote. */
record Run(int status, String out, String err) {
    static Run of(Object... words) {
        return capturing(
                terminal -> Main.run(Stream.of(words).map(String::valueOf).toList(), terminal));
    }

    static Run capturing(ToIntFunction<Terminal> program) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = program.applyAsInt(
                new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static Run succeeding(Object... words) {
        Run run = of(words);
        assertThat(run.status).as(run.err).isZero();
        return run;
    }

    /** The message of a run that refuses its input: one line, and nothing else on either stream. */
    static String refusal(Object... words) {
        Run run = of(words);
        assertThat(run.status).as(run.err).isEqualTo(2);
        assertThat(run.out).isEmpty();
        assertThat(run.err).startsWith("Error: ").hasLineCount(1).doesNotContain("Exception");
        return run.err;
    }

    static Path example(ExampleData data, Path folder) {
        try (ResultFolder files = ResultFolder.open(folder, List.of())) {
            files.table(data.id(), data.table()).commit();
        }
        return folder.resolve(data.id() + ".csv");
    }

    static List<Map<String, String>> rows(Path file) {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> column(Path file, String name) {
        return rows(file).stream().map(row -> row.get(name)).toList();
    }

    /** A number in the only row that has all the given cells. */
    static double number(Path file, String column, String... cells) {
        List<Map<String, String>> found = rows(file).stream()
                .filter(row -> row.values().containsAll(List.of(cells)))
                .toList();
        assertThat(found).hasSize(1);
        return Double.parseDouble(found.get(0).get(column));
    }
}
