package org.longmix.knime.harness;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A table in plain Java values: String, Double, Integer, Long, Boolean, the {@code java.time}
 * classes, and null for a missing cell.
 */
public record Rows(List<String> columns, List<String> keys, List<List<Object>> values) {

    public static Rows of(List<String> columns, List<List<Object>> values) {
        return new Rows(
                columns,
                IntStream.range(0, values.size()).mapToObj(i -> "Row" + i).toList(),
                values);
    }

    public int size() {
        return values.size();
    }

    public List<Object> column(String name) {
        int index = indexOf(name);
        return values.stream().map(row -> row.get(index)).toList();
    }

    /** A column of numbers, with NaN for a missing cell. */
    public double[] numbers(String name) {
        return column(name).stream()
                .mapToDouble(value -> value == null ? Double.NaN : ((Number) value).doubleValue())
                .toArray();
    }

    /** The rows whose cell in the column reads as the value does. */
    public Rows where(String name, Object value) {
        int index = indexOf(name);
        var keptKeys = new ArrayList<String>();
        var kept = new ArrayList<List<Object>>();
        for (int row = 0; row < size(); row++) {
            if (readsAs(values.get(row).get(index), value)) {
                keptKeys.add(keys.get(row));
                kept.add(values.get(row));
            }
        }
        return new Rows(columns, keptKeys, kept);
    }

    /** The same table with each cell of a column changed. Missing cells stay missing. */
    public Rows with(String name, UnaryOperator<Object> change) {
        int index = indexOf(name);
        return new Rows(
                columns,
                keys,
                values.stream()
                        .<List<Object>>map(row -> {
                            List<Object> changed = new ArrayList<>(row);
                            changed.set(index, row.get(index) == null ? null : change.apply(row.get(index)));
                            return changed;
                        })
                        .toList());
    }

    /** The cell of a table that has one row. */
    public Object value(String name) {
        if (size() != 1) {
            throw new AssertionError("Expected one row, found " + values);
        }
        return values.get(0).get(indexOf(name));
    }

    public double number(String name) {
        return ((Number) value(name)).doubleValue();
    }

    private static boolean readsAs(Object cell, Object value) {
        if (cell instanceof Number a && value instanceof Number b) {
            return a.doubleValue() == b.doubleValue();
        }
        if (cell instanceof ZonedDateTime a && value instanceof ZonedDateTime b) {
            return a.isEqual(b);
        }
        return String.valueOf(cell).equals(String.valueOf(value));
    }

    private int indexOf(String name) {
        int index = columns.indexOf(name);
        if (index < 0) {
            throw new AssertionError("No column " + name + " in " + columns);
        }
        return index;
    }
}
