package org.longmix.estimation.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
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
import org.longmix.estimation.table.TextColumn;

/** Seeded, untidy tables, and the models that the tests fit to them. */
public final class Studies {
    /** Every structure alone, and random effects of every kind with and without one. */
    public static final List<String> MODELS = List.of(
            "y ~ arm * time + x",
            "y ~ arm * time + x + (1 | id)",
            "y ~ arm * time + x + (time | id)",
            "y ~ arm * time + (time + x | id)",
            "y ~ arm * time + x + (time || id)",
            "y ~ 0 + arm + time + (time | id, by = arm)",
            "y ~ time + (1 | site) + (time | id)",
            "y ~ time + (time | region) + (1 | site) + (1 | id)",
            "y ~ time + (time | id) + ind(1 | id, by = arm)",
            "y ~ time + (1 | id) + diag(time | id)",
            "y ~ time + x + cs(time | id)",
            "y ~ time + x + csh(time | id)",
            "y ~ time + x + ar1(time | id)",
            "y ~ time + x + ar1(time | id, by = arm)",
            "y ~ time + x + ar1h(time | id)",
            "y ~ time + x + car1(day | id)",
            "y ~ time + x + toep(time | id)",
            "y ~ time + x + toeph(time | id)",
            "y ~ time + x + adh(time | id)",
            "y ~ time + x + us(time | id)",
            "y ~ time + x + arma(time | id, p = 1, q = 1)",
            "y ~ time + (1 | id) + ar1(time | id)",
            "y ~ time + (day | id, by = arm) + car1(day | id, by = arm)",
            "y ~ time + (1 | site) + us(time | id)",
            "y ~ time + (1 | site) + (1 | id) + ar1h(time | id)");

    private static final Schema SCHEMA = Schema.of(
            Field.text("region"),
            Field.text("site"),
            Field.text("id"),
            Field.text("arm"),
            Field.integer("time"),
            Field.number("day"),
            Field.number("x"),
            Field.number("w"),
            Field.number("y"));

    private Studies() {}

    /**
     * Up to five visits, in shuffled rows. Visits are missed, and every seventh subject comes once, so some have fewer rows than
     * random effects. Four subjects make a site, and two sites a region.
     */
    public static Table of(int subjects, long seed) {
        Random random = new Random(seed);
        TableBuilder rows = SCHEMA.builder();
        double site = 0;
        for (int subject = 0; subject < subjects; subject++) {
            site = subject % 4 == 0 ? 1.5 * random.nextGaussian() : site;
            double level = site + 2 * random.nextGaussian();
            double slope = 0.7 * random.nextGaussian();
            double error = random.nextGaussian();
            for (int time = 0; time < 5; time++) {
                error = 0.5 * error + random.nextGaussian();
                double x = random.nextGaussian();
                if (subject % 7 == 6 ? time == subject % 5 : time == 1 || random.nextDouble() < 0.85) {
                    rows.add(
                            "R" + subject / 8,
                            "T" + subject / 4,
                            "S" + subject,
                            subject % 2 == 0 ? "A" : "B",
                            time,
                            time + 0.6 * random.nextDouble(),
                            x,
                            0.5 + random.nextDouble(),
                            10 + subject % 2 + level + (1 + slope) * time + 0.5 * x + error);
                }
            }
        }
        return shuffled(rows.build(), seed);
    }

    /**
     * Subjects id in three arms and in sites of four, at times 0 to 4 with a fifth of the later visits missed. Level and
     * slope vary by subject. The category b and the covariate x change from row to row, and w is a weight.
     */
    public static Table threeArms(int subjects, long seed) {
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
        return where(ExampleData.DENTAL.table(), row -> row % 7 != 3);
    }

    /** Without the rows of arm C in which b is w. */
    public static Table withEmptyCell(Table table) {
        return where(
                table,
                row -> !(table.column("arm").text(row) + table.column("b").text(row)).equals("Cw"));
    }

    public static Table shuffled(Table table, long seed) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, table.rowCount()).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        return table.select(order.stream().mapToInt(Integer::intValue).toArray())
                .withRowNames(row -> "row " + (row + 1));
    }

    public static Fit fit(String formula, Table table) {
        return Fit.of(Specification.parse(formula), table, FitOptions.DEFAULT, Progress.NONE);
    }

    public static Table mapped(Table table, String column, DoubleUnaryOperator change) {
        return table.with(NumberColumn.of(
                column, Arrays.stream(numbers(table, column)).map(change).toArray()));
    }

    public static Fit fit(Specification specification, Table table) {
        return Fit.of(specification, table, FitOptions.DEFAULT, Progress.NONE);
    }

    public static double[] numbers(Table table, String column) {
        return table.numbers(column).toArray();
    }

    public static Table where(Table table, IntPredicate test) {
        return table.select(IntStream.range(0, table.rowCount()).filter(test).toArray());
    }

    public static Table withNumbers(Table table, String column, IntToDoubleFunction byRow) {
        return table.with(NumberColumn.of(
                column, IntStream.range(0, table.rowCount()).mapToDouble(byRow).toArray()));
    }

    public static Table withTexts(Table table, String column, IntFunction<String> byRow) {
        return table.with(TextColumn.of(
                column, IntStream.range(0, table.rowCount()).mapToObj(byRow).toArray(String[]::new)));
    }

    public static List<String> texts(Table table, String column) {
        return IntStream.range(0, table.rowCount())
                .mapToObj(table.column(column)::text)
                .toList();
    }

    /** Every cell at full precision, to compare tables exactly. */
    public static List<List<String>> cells(Table table) {
        return table.schema().names().stream().map(name -> texts(table, name)).toList();
    }
}
