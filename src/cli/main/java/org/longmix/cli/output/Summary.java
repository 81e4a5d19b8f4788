package org.longmix.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;

/** What a command has to say, as blocks of plain text, and its warnings. */
public final class Summary {
    private static final int WIDTH = 110;
    private static final int TERM_WIDTH = 28;
    private static final int ROWS_SHOWN = 60;
    private static final int RECORDS_SHOWN = 10;

    private final List<String> blocks = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public Summary paragraph(String text) {
        blocks.add(wrapped(text, 0));
        return this;
    }

    /** Lines that belong together, each kept whole. */
    public Summary lines(String... lines) {
        blocks.add(String.join("\n", lines));
        return this;
    }

    /** Shows nothing for a table without rows. */
    public Summary table(String title, Table table) {
        return table(title, table, ROWS_SHOWN);
    }

    public Summary table(String title, Table table, int mostRows) {
        if (table.rowCount() > 0) {
            blocks.add(title + "\n" + TextTable.of(table, mostRows));
        }
        return this;
    }

    /** A table too wide for a terminal, with each row as a block of its cells that are not empty. */
    public Summary records(String title, Table table) {
        int rows = Math.min(table.rowCount(), RECORDS_SHOWN);
        for (int row = 0; row < rows; row++) {
            Map<String, String> cells = new LinkedHashMap<>();
            for (Column column : table.columns()) {
                cells.put(column.name(), TextTable.cell(column, row));
            }
            cells.values().removeIf(String::isEmpty);
            definitions(title + (table.rowCount() > 1 ? " " + (row + 1) + " of " + table.rowCount() : ""), cells);
        }
        return rows < table.rowCount() ? paragraph(TextTable.remainder(table.rowCount() - rows)) : this;
    }

    public Summary definitions(String title, Map<String, String> meanings) {
        StringBuilder block = new StringBuilder(title);
        meanings.forEach((term, meaning) -> {
            int gap = TERM_WIDTH - term.length() - 2;
            block.append("\n  ")
                    .append(term)
                    .append(gap < 2 ? "\n" + " ".repeat(TERM_WIDTH) : " ".repeat(gap))
                    .append(wrapped(meaning, TERM_WIDTH));
        });
        blocks.add(block.toString());
        return this;
    }

    public void warn(List<String> more) {
        warnings.addAll(more);
    }

    String text() {
        return String.join("\n\n", blocks);
    }

    Set<String> warnings() {
        return warnings;
    }

    private static String wrapped(String text, int indent) {
        StringBuilder lines = new StringBuilder();
        int start = 0;
        while (text.length() - start > WIDTH - indent) {
            int space = text.lastIndexOf(' ', start + WIDTH - indent);
            if (space <= start) {
                break;
            }
            lines.append(text, start, space).append('\n').append(" ".repeat(indent));
            start = space + 1;
        }
        return lines.append(text, start, text.length()).toString();
    }
}
