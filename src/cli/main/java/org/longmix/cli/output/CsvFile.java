package org.longmix.cli.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.longmix.cli.input.Echo;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;

/** Writes a table as UTF-8 CSV, with numbers in as many digits as it takes to read them back exactly. */
final class CsvFile {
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
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, StandardCharsets.UTF_8)) {
            writer.writeRecord(names.stream().map(CsvFile::asText).toList());
            String[] cells = new String[columns.size()];
            for (int row = 0; row < results.rowCount(); row++) {
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = columns.get(i).apply(row);
                }
                writer.writeRecord(cells);
            }
        }
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. A signed number is safe. */
    private static String asText(String cell) {
        String bare = cell.stripLeading();
        boolean formula =
                bare.length() > 1 && "=+-@".indexOf(bare.charAt(0)) >= 0 && Double.isNaN(NumbersInText.parse(bare));
        return formula ? "'" + cell : cell;
    }
}
