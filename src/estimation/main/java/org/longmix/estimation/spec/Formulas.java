package org.longmix.estimation.spec;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How a formula spells column names. */
public final class Formulas {
    private Formulas() {}

    /** The name as is if it is a plain word, otherwise in back-ticks, with a backslash before a back-tick or backslash. */
    public static String quote(String column) {
        boolean plain = !column.isEmpty()
                && !column.equals("pi")
                && startsName(column.charAt(0))
                && column.chars().allMatch(next -> continuesName((char) next));
        return plain ? column : "`" + column.replace("\\", "\\\\").replace("`", "\\`") + "`";
    }

    static boolean startsName(char first) {
        return Character.isLetter(first) || first == '_';
    }

    static boolean continuesName(char next) {
        return Character.isLetterOrDigit(next) || next == '_' || next == '.';
    }

    static String unit(List<String> columns) {
        return columns.stream().map(Formulas::quote).collect(Collectors.joining(":"));
    }

    static String by(@Nullable String column) {
        return column == null ? "" : ", by = " + quote(column);
    }
}
