package org.longmix.report.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/** Ways to read and cut a result table. */
public final class Tables {
    private Tables() {}

    public static double[] numbers(Table table, String column) {
        return table.numbers(column).toArray();
    }

    public static double number(Table table, String column, int row) {
        return table.numbers(column).get(row);
    }

    public static String text(Table table, String column, int row) {
        return table.column(column).text(row);
    }

    public static List<String> texts(Table table, String column) {
        return IntStream.range(0, table.rowCount())
                .mapToObj(table.column(column)::text)
                .toList();
    }

    /** In the order of their first rows. */
    public static List<String> distinct(Table table, String column) {
        return texts(table, column).stream().distinct().toList();
    }

    /** 0, 1, ...: the positions of so many categories. */
    public static double[] positions(int count) {
        return IntStream.range(0, count).asDoubleStream().toArray();
    }

    /** The position of each row's text among the categories, or NaN. */
    public static double[] positions(Table table, String column, List<String> categories) {
        Map<String, Double> index = new HashMap<>();
        categories.forEach(category -> index.putIfAbsent(category, (double) index.size()));
        return texts(table, column).stream()
                .mapToDouble(text -> index.getOrDefault(text, Double.NaN))
                .toArray();
    }

    public static double[] at(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }

    public static double[] at(NumberColumn column, int[] rows) {
        return column.select(rows).toArray();
    }

    /** The rows that have a value in the column. */
    public static Table having(Table table, String column) {
        Column cells = table.column(column);
        return table.where(row -> !cells.isMissing(row));
    }

    /** The places of one of several series, moved aside so that together they fill the room and hide none. */
    public static double[] dodged(double[] places, int index, int count, double room) {
        double shift = count < 2 ? 0 : room * (index / (count - 1.0) - 0.5);
        return Arrays.stream(places).map(place -> place + shift).toArray();
    }

    /** Each value plus so many times its margin. */
    public static double[] shifted(double[] values, double[] margins, double times) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + times * margins[i])
                .toArray();
    }

    public static Table first(Table table, int rows) {
        return table.select(IntStream.range(0, Math.min(rows, table.rowCount())).toArray());
    }

    /** Ascending, with missing values last. */
    public static Table sorted(Table table, IntToDoubleFunction key) {
        return table.select(order(IntStream.range(0, table.rowCount()), key));
    }

    /** The rows of each combination of the columns' texts, in the order of first rows, named by the texts that are not empty. */
    public static Map<String, Table> split(Table table, List<String> columns) {
        List<Column> keys = columns.stream().map(table::column).toList();
        Map<String, IntStream.Builder> rows = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            rows.computeIfAbsent(label(keys, row, ", "), name -> IntStream.builder())
                    .add(row);
        }
        Map<String, Table> parts = new LinkedHashMap<>();
        rows.forEach((name, part) -> parts.put(name, table.select(part.build().toArray())));
        return parts;
    }

    public static String label(List<? extends Column> columns, int row, String separator) {
        return columns.stream()
                .map(column -> column.text(row))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(separator));
    }

    static int[] order(IntStream rows, IntToDoubleFunction key) {
        return rows.boxed()
                .sorted(Comparator.comparingDouble(key::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
