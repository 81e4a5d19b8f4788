package org.longmix.estimation.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Small tables of growth data, and ways to read results. */
final class Panels {
    static final ValidationOptions OPTIONS = ValidationOptions.of("id", "t", "y");

    private Panels() {}

    /** One row for each value that is not NaN; subject i is "S" + i. */
    static Table table(double[] times, double[][] values) {
        TableBuilder rows = Schema.of(Field.text("id"), Field.number("t"), Field.number("y"))
                .builder();
        for (int subject = 0; subject < values.length; subject++) {
            for (int j = 0; j < times.length; j++) {
                if (!Double.isNaN(values[subject][j])) {
                    rows.add("S" + subject, times[j], values[subject][j]);
                }
            }
        }
        return rows.build();
    }

    /** Gently bending lines, with a level and a slope for each subject. */
    static double[][] growth(int subjects, double[] times, long seed) {
        var random = new Random(seed);
        double[][] values = new double[subjects][times.length];
        for (double[] series : values) {
            double level = 10 + 2 * random.nextGaussian();
            double slope = 1 + 0.3 * random.nextGaussian();
            Arrays.setAll(
                    series, j -> level + slope * times[j] - 0.03 * times[j] * times[j] + 0.6 * random.nextGaussian());
        }
        return values;
    }

    static CrossValidation validate(Table table, ValidationOptions options, String... formulas) {
        return CrossValidation.of(
                table, Arrays.stream(formulas).map(Specification::parse).toList(), options, Progress.NONE);
    }

    static Table withValue(Table table, String column, int row, double value) {
        double[] values = table.numbers(column).toArray();
        values[row] = value;
        return table.with(NumberColumn.of(column, values));
    }

    /** Such as "empirical-bayes 3 1" or "direct-regression 2". */
    static String method(Table table, int row) {
        return (table.column("Method").text(row) + " "
                        + table.column("Previous").text(row) + " "
                        + table.column("Order").text(row))
                .strip();
    }

    static Map<String, Double> byMethod(Table table, String column) {
        Map<String, Double> cells = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            assertThat(cells.put(method(table, row), table.numbers(column).get(row)))
                    .isNull();
        }
        return cells;
    }

    static Table where(Table table, String column, String text) {
        return table.select(IntStream.range(0, table.rowCount())
                .filter(row -> table.column(column).text(row).equals(text))
                .toArray());
    }

    static List<String> texts(Table table, String column) {
        return IntStream.range(0, table.rowCount())
                .mapToObj(table.column(column)::text)
                .toList();
    }

    static void assertClose(Map<String, Double> actual, Map<String, Double> expected, double share) {
        assertThat(actual.keySet()).isNotEmpty().isEqualTo(expected.keySet());
        expected.forEach((method, value) ->
                assertThat(actual.get(method)).as(method).isCloseTo(value, within(share * Math.abs(value))));
    }
}
