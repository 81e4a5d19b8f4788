package org.longmix.report.chart;

import java.util.List;
import org.longmix.estimation.table.NumberColumn;

/** A labelled axis. A category's position is its index. */
public record Axis(String label, Kind kind, List<String> categories) {
    /** Dates and date-times are days since 1970, as in a table. */
    public enum Kind {
        NUMBER,
        INTEGER,
        LOG,
        DATE,
        DATE_TIME,
        CATEGORY
    }

    public static Axis number(String label) {
        return new Axis(label, Kind.NUMBER, List.of());
    }

    public static Axis integer(String label) {
        return new Axis(label, Kind.INTEGER, List.of());
    }

    public static Axis log(String label) {
        return new Axis(label, Kind.LOG, List.of());
    }

    public static Axis categories(String label, List<String> categories) {
        return new Axis(label, Kind.CATEGORY, List.copyOf(categories));
    }

    public static Axis of(NumberColumn column) {
        Kind kind =
                switch (column.type()) {
                    case DATE -> Kind.DATE;
                    case DATE_TIME -> Kind.DATE_TIME;
                    case INTEGER -> Kind.INTEGER;
                    default -> Kind.NUMBER;
                };
        return new Axis(column.name(), kind, List.of());
    }
}
