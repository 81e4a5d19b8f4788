package org.longmix.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.longmix.cli.input.Echo;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;

/** Writes a table as UTF-8 CSV, with numbers in as many digits as it takes to read them back exactly. */
final class CsvFile {
    private static final int BLOCK_ROWS = 1_000;
    private static final int BLOCKS = 32;

    private CsvFile() {}

    /** The input's own columns come first. Both parts have the same rows. */
    static void write(Echo input, Table results, OutputStream out) throws IOException {
        List<String> names = new ArrayList<>(input.names());
        List<String> unique = new Schema(names.stream().map(Field::text).toList())
                .append(results.schema())
                .names();
        names.addAll(unique.subList(names.size(), unique.size()));
        List<IntFunction<String>> columns = new ArrayList<>();
        input.columns().forEach(column -> columns.add(row -> asText(column.apply(row))));
        for (Column column : results.columns()) {
            columns.add(column.type().isQuantity() ? column::text : row -> asText(column.text(row)));
        }
        out.write(lines(
                names.stream()
                        .<IntFunction<String>>map(name -> row -> asText(name))
                        .toList(),
                0,
                1));
        // Spelling numbers is most of the work, so the cores share it.
        int rows = results.rowCount();
        for (int from = 0; from < rows; from += BLOCKS * BLOCK_ROWS) {
            int first = from;
            int blocks = Math.min(BLOCKS, (rows - from - 1) / BLOCK_ROWS + 1);
            for (byte[] block : Parallel.map(
                    blocks,
                    i -> lines(columns, first + i * BLOCK_ROWS, Math.min(rows, first + (i + 1) * BLOCK_ROWS)))) {
                out.write(block);
            }
        }
    }

    private static byte[] lines(List<IntFunction<String>> columns, int from, int to) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(bytes, StandardCharsets.UTF_8)) {
            String[] cells = new String[columns.size()];
            for (int row = from; row < to; row++) {
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = columns.get(i).apply(row);
                }
                writer.writeRecord(cells);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. A signed number is safe. */
    private static String asText(String cell) {
        String bare = cell.stripLeading();
        boolean formula =
                bare.length() > 1 && "=+-@".indexOf(bare.charAt(0)) >= 0 && Double.isNaN(NumbersInText.parse(bare));
        return formula ? "'" + cell : cell;
    }
}
