package org.longmix.estimation.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Seeded tables for the tests of inference, means, the bootstrap and cross-validated models. */
public final class Studies {
    private Studies() {}

    /**
     * Subjects id in three arms and in sites of four, at times 0 to 4 with a fifth of the later visits missed. Level and
     * slope vary by subject. The category b and the covariate x change from row to row, and w is a weight.
     */
    public static Table unbalanced(int subjects, long seed) {
        var random = new Random(seed);
        TableBuilder rows = Schema.of(
                        Field.text("site"),
                        Field.text("id"),
                        Field.text("arm"),
                        Field.text("b"),
                        Field.number("t"),
                        Field.number("x"),
                        Field.number("w"),
                        Field.number("y"))
                .builder();
        double site = 0;
        for (int subject = 0; subject < subjects; subject++) {
            site = subject % 4 == 0 ? 2 * random.nextGaussian() : site;
            double level = site + 1.5 * random.nextGaussian();
            double slope = 1 + 0.6 * random.nextGaussian();
            for (int t = 0; t < 5; t++) {
                if (t == 0 || random.nextDouble() > 0.2) {
                    rows.add(
                            "T" + subject / 4,
                            "S" + subject,
                            "ABC".substring(subject % 3, subject % 3 + 1),
                            List.of("u", "v", "w").get(random.nextInt(3)),
                            t,
                            50 + 5 * random.nextGaussian(),
                            0.5 + 2 * random.nextDouble(),
                            10 + level + slope * t + random.nextGaussian());
                }
            }
        }
        return rows.build();
    }

    /** The dental data without the fourth row and every seventh after it. */
    public static Table dentalWithGaps() {
        return rowsWhere(ExampleData.DENTAL.table(), row -> row % 7 != 3);
    }

    /** Without the rows of arm C in which b is w. */
    public static Table withEmptyCell(Table table) {
        return rowsWhere(
                table,
                row -> !(table.column("arm").text(row) + table.column("b").text(row)).equals("Cw"));
    }

    public static Table rowsWhere(Table table, IntPredicate kept) {
        return table.select(IntStream.range(0, table.rowCount()).filter(kept).toArray());
    }

    public static Table shuffled(Table table) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, table.rowCount()).boxed().toList());
        Collections.shuffle(order, new Random(7));
        return table.select(order.stream().mapToInt(Integer::intValue).toArray());
    }

    public static Table mapped(Table table, String column, DoubleUnaryOperator change) {
        return table.with(NumberColumn.of(
                column, Arrays.stream(numbers(table, column)).map(change).toArray()));
    }

    public static Fit fit(String formula, Table table) {
        return fit(Specification.parse(formula), table);
    }

    public static Fit fit(Specification specification, Table table) {
        return Fit.of(specification, table, FitOptions.DEFAULT, Progress.NONE);
    }

    public static double[] numbers(Table table, String column) {
        return table.numbers(column).toArray();
    }

    public static List<String> texts(Table table, String column) {
        return IntStream.range(0, table.rowCount())
                .mapToObj(table.column(column)::text)
                .toList();
    }

    /** Each value to within a share of its own size. */
    public static void assertColumn(Table table, String column, double share, double... expected) {
        assertThat(table.rowCount()).isEqualTo(expected.length);
        for (int row = 0; row < expected.length; row++) {
            assertThat(table.numbers(column).get(row))
                    .as("%s in row %d", column, row)
                    .isCloseTo(
                            expected[row], within(Double.isNaN(expected[row]) ? 0 : share * Math.abs(expected[row])));
        }
    }

    public static void assertSameColumns(Table actual, Table expected, double share, String... columns) {
        for (String column : columns) {
            assertColumn(actual, column, share, numbers(expected, column));
        }
    }
}
