package org.longmix.cli.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longmix.estimation.table.TextColumn;

/** The cells of one column as written, end to end in one string, so that millions of them are two objects. */
final class Cells {
    private final String text;
    private final int[] ends;

    private Cells(String text, int[] ends) {
        this.text = text;
        this.ends = ends;
    }

    static Cells of(List<Builder> parts) {
        int[] ends = new int[parts.stream().mapToInt(part -> part.size).sum()];
        int row = 0;
        int before = 0;
        for (Builder part : parts) {
            for (int i = 0; i < part.size; i++) {
                ends[row++] = before + part.ends[i];
            }
            before += part.text.length();
        }
        return new Cells(String.join("", parts.stream().map(part -> part.text).toList()), ends);
    }

    static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
    }

    static String strip(String cell) {
        Cells one = new Cells(cell, new int[] {cell.length()});
        return one.stripped(0);
    }

    int size() {
        return ends.length;
    }

    String text() {
        return text;
    }

    /** Where the cell begins in {@link #text()}, after its leading spaces. */
    int from(int row) {
        int at = start(row);
        while (at < ends[row] && isSpace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    /** Where the cell that begins at {@code from} ends, before its trailing spaces. */
    int to(int row, int from) {
        int at = ends[row];
        while (at > from && isSpace(text.charAt(at - 1))) {
            at--;
        }
        return at;
    }

    String stripped(int row) {
        int from = from(row);
        return text.substring(from, to(row, from));
    }

    String asWritten(int row) {
        return text.substring(start(row), ends[row]);
    }

    /** The first of so many rows that holds a whole number with a zero before it, such as 01; or -1. */
    int firstPadded(int rows) {
        for (int row = 0; row < Math.min(rows, ends.length); row++) {
            int from = from(row);
            if (from + 1 < ends[row] && text.charAt(from) == '0' && Character.isDigit(text.charAt(from + 1))) {
                if (stripped(row).chars().allMatch(Character::isDigit)) {
                    return row;
                }
            }
        }
        return -1;
    }

    /** Every cell as written, with no cell missing. */
    TextColumn coded(String name) {
        Map<String, Integer> known = new LinkedHashMap<>();
        int[] codes = new int[ends.length];
        String cell = "";
        for (int row = 0; row < ends.length; row++) {
            int start = start(row);
            if (row > 0 && ends[row] - start == cell.length() && text.startsWith(cell, start)) {
                codes[row] = codes[row - 1];
            } else {
                cell = asWritten(row);
                codes[row] = known.computeIfAbsent(cell, first -> known.size());
            }
        }
        return TextColumn.coded(name, codes, List.copyOf(known.keySet()));
    }

    private int start(int row) {
        return row == 0 ? 0 : ends[row - 1];
    }

    static final class Builder {
        private final StringBuilder text = new StringBuilder();
        private int[] ends = new int[64];
        private int size;

        void append(char[] buffer, int offset, int length) {
            text.append(buffer, offset, length);
        }

        void endCell() {
            if (size == ends.length) {
                ends = Arrays.copyOf(ends, 2 * size);
            }
            ends[size++] = text.length();
        }

        void discardCell() {
            text.setLength(size == 0 ? 0 : ends[size - 1]);
        }
    }
}
