package org.longmix.estimation.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.ExploreWarning;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.frame.Grades;
import org.longmix.estimation.guided.ResponseKind;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/**
 * A table without the cells that would make a model refuse it, so that the rest can still be described.
 *
 * @param read the table as a model reads it, as far as it can
 * @param family as given, or else as the response suggests
 * @param repairs what was changed in {@code table} beyond that
 */
record Describable(Table read, Table table, Family family, List<Finding> repairs) {
    /** Squares of larger numbers overflow. */
    private static final double LARGEST = 1e100;

    static Describable of(ExploreOptions options, Table given) {
        options.columns().forEach(given::column);
        Table read = given;
        for (String name : given.schema().names()) {
            read = read(options, read, name);
        }
        requireFewGroups(options, read);
        List<Finding> repairs = new ArrayList<>();
        NumberColumn response = response(options, read, repairs);
        Table table = read.with(response);
        boolean graded = repairs.stream().anyMatch(ExploreWarning.ResponseAsScore.class::isInstance);
        boolean twoLabels = repairs.stream().anyMatch(ExploreWarning.ResponseAsShare.class::isInstance);
        Family guessed = graded
                ? Family.ORDINAL
                : twoLabels ? Family.BINOMIAL : ResponseKind.guess(response).family();
        Column time = read.column(options.time());
        boolean stray = time instanceof TextColumn text
                && !options.orders().containsKey(options.time())
                && !options.reading().columns().containsKey(options.time())
                && NumbersInText.strayRow(text) >= 0;
        if (stray || time.type().isQuantity()) {
            table = table.with(numbers(options, time, read, repairs));
        }
        return new Describable(
                read, table, Objects.requireNonNullElse(options.family(), guessed), List.copyOf(repairs));
    }

    /** A column that cannot be read loses its missing value codes only. A fit that needs it will say what is wrong. */
    private static Table read(ExploreOptions options, Table table, String name) {
        try {
            return options.reading().apply(table, Map.of(name, use(options, table, name)));
        } catch (InputException e) {
            return table.with(options.reading().withoutCodes(table.only(name)).column(name));
        }
    }

    private static TableReading.Use use(ExploreOptions options, Table table, String name) {
        Predicate<String> isThis = role -> table.column(role).name().equals(name);
        if (isThis.test(options.response())) {
            return TableReading.Use.NUMBERS;
        }
        boolean labels = isThis.test(options.time())
                ? options.orders().containsKey(options.time())
                : options.columns().stream().anyMatch(isThis);
        return labels ? TableReading.Use.LABELS : TableReading.Use.ANY;
    }

    private static void requireFewGroups(ExploreOptions options, Table table) {
        String group = options.group();
        int count =
                group == null ? 0 : occurring(table.column(group).asLabels()).size();
        if (group != null && count > Limits.GROUPS) {
            throw new InputException("Column " + Text.quote(group) + " has " + count + " groups; the limit is "
                    + Limits.GROUPS + ". Choose a column with a few groups, such as the treatment arm, or none.");
        }
    }

    private static List<String> occurring(TextColumn column) {
        BitSet codes = new BitSet();
        IntStream.range(0, column.size())
                .map(column::code)
                .filter(code -> code >= 0)
                .forEach(codes::set);
        return codes.stream()
                .mapToObj(column.labels()::get)
                .filter(label -> !label.isBlank())
                .toList();
    }

    private static NumberColumn response(ExploreOptions options, Table table, List<Finding> repairs) {
        Column column = table.column(options.response());
        List<Finding> unreadable = new ArrayList<>();
        NumberColumn numbers = numbers(options, column, table, unreadable);
        if (!IntStream.range(0, numbers.size()).allMatch(numbers::isMissing)) {
            repairs.addAll(unreadable);
            return numbers;
        }
        ResponseKind kind = ResponseKind.guess(column);
        if (!(column instanceof TextColumn text)
                || (kind == ResponseKind.MEASUREMENT && options.family() != Family.ORDINAL)) {
            // With no number at all there is nothing to describe, and the table's own refusal names a cell.
            return table.numbers(column.name());
        }
        return scored(options, text, kind == ResponseKind.YES_OR_NO, table, repairs);
    }

    /** Two labels count as 0 and 1, and grades from 1 up, in the order that a model gives them. */
    private static NumberColumn scored(
            ExploreOptions options, TextColumn text, boolean two, Table table, List<Finding> repairs) {
        Specification model = options.applyTo(
                        Specification.of(new Expression.Name(options.response()), List.of(Term.INTERCEPT)))
                .withFamily(two ? Family.BINOMIAL : Family.ORDINAL);
        int[] rows = IntStream.range(0, text.size())
                .filter(row -> !text.text(row).isBlank())
                .toArray();
        List<String> order = Text.sortedNaturally(occurring(text));
        boolean known = true;
        try {
            order = Grades.of(model, table, rows);
        } catch (InputException unordered) {
            // The suggestion's fit is refused for the same reason, and reports it.
            known = false;
        }
        repairs.add(
                two
                        ? new ExploreWarning.ResponseAsShare(text.name(), order.get(0), order.get(1))
                        : new ExploreWarning.ResponseAsScore(text.name(), order, known));
        double[] scores = new double[text.size()];
        Arrays.fill(scores, Double.NaN);
        for (int row : rows) {
            scores[row] = order.indexOf(text.text(row)) + (two ? 0 : 1);
        }
        return NumberColumn.of(text.name(), scores);
    }

    private static boolean hasDigit(String label) {
        return label.chars().anyMatch(Character::isDigit);
    }

    private static NumberColumn numbers(ExploreOptions options, Column column, Table table, List<Finding> repairs) {
        NumberColumn numbers = column instanceof TextColumn text ? salvaged(options, text) : (NumberColumn) column;
        double[] values = numbers.toArray();
        int[] bad = IntStream.range(0, values.length)
                .filter(row ->
                        !(Math.abs(values[row]) < LARGEST) && !column.text(row).isBlank())
                .toArray();
        Arrays.stream(bad).forEach(row -> values[row] = Double.NaN);
        if (bad.length > 0) {
            repairs.add(new ExploreWarning.UnreadableCells(
                    column.name(), bad.length, table.rowName(bad[0]), column.text(bad[0])));
        }
        return NumberColumn.of(column.name(), numbers.type(), values);
    }

    /** The numbers among some text: those with a sign such as % if only words stand in their way, or else the plain ones. */
    private static NumberColumn salvaged(ExploreOptions options, TextColumn text) {

        TextColumn.Builder rest = new TextColumn.Builder(text.name());
        IntStream.range(0, text.size()).forEach(row -> rest.add(hasDigit(text.text(row)) ? text.text(row) : null));
        try {
            return options.reading()
                    .apply(Table.of(rest.build()), Map.of(text.name(), TableReading.Use.NUMBERS))
                    .numbers(text.name());
        } catch (InputException e) {
            double[] byCode =
                    text.labels().stream().mapToDouble(NumbersInText::parse).toArray();
            return NumberColumn.of(
                    text.name(),
                    IntStream.range(0, text.size())
                            .mapToDouble(row -> text.isMissing(row) ? Double.NaN : byCode[text.code(row)])
                            .toArray());
        }
    }
}
