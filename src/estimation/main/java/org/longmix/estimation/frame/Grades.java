package org.longmix.estimation.frame;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.OutcomeWarning;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** Finds and orders the labels of a response that has two values or grades. */
public final class Grades {
    private static final int MOST = 30;

    /** Scales whose order everybody knows, from the lowest up. A response may use any part of one. */
    private static final List<List<String>> SCALES = List.of(
            List.of(
                    "none",
                    "absent",
                    "normal",
                    "minimal",
                    "slight",
                    "mild",
                    "moderate",
                    "marked",
                    "severe",
                    "very severe",
                    "extreme"),
            List.of("none", "very low", "low", "medium", "moderate", "high", "very high"),
            List.of("very poor", "poor", "fair", "good", "very good", "excellent"),
            List.of("never", "rarely", "sometimes", "often", "usually", "always"),
            List.of("strongly disagree", "disagree", "neutral", "agree", "strongly agree"),
            List.of("much worse", "worse", "same", "unchanged", "better", "much better"));

    private static final Pattern NUMBERED = Pattern.compile("(\\D*)\\d.*");

    private Grades() {}

    static boolean isGraded(String column, Specification spec) {
        return spec.family() == Family.ORDINAL && spec.response().columns().contains(column);
    }

    /** From the lowest up, or with the event last. */
    public static List<String> of(Specification spec, Table table, int[] rows) {
        String name = spec.response().columns().get(0);
        Column column = table.column(name);
        List<String> labels = Categories.occurring(column.asLabels(), rows);
        if (labels.size() == 1) {
            throw Outcomes.constant(name, Text.quote(labels.get(0)));
        }
        List<String> ordered = Categories.ordered(labels, name, spec);
        if (column.type().isQuantity() && !spec.orders().containsKey(name)) {
            ordered = byValue(table.numbers(name), rows);
        }
        if (spec.family() == Family.BINOMIAL) {
            requireTwo(column, ordered, table, rows);
            return ordered;
        }
        if (labels.size() > MOST) {
            throw new InputException("The response " + Text.quote(name) + " has " + labels.size()
                    + " different values; the limit for grades is " + MOST
                    + ". Merge grades, or model it as a measurement or a count.");
        }
        if (spec.orders().containsKey(name)) {
            List<String> unplaced = ordered.stream()
                    .filter(label ->
                            !spec.orders().getOrDefault(name, List.of()).contains(label))
                    .toList();
            if (!unplaced.isEmpty()) {
                throw new InputException(
                        "The order of the grades of " + Text.quote(name) + " lacks " + Text.quoteSome(unplaced, 5)
                                + ", first in " + table.rowName(firstRow(column, unplaced.get(0), rows))
                                + ". Add it to the order, or correct the cell.");
            }
            return ordered;
        }
        List<String> natural = ordered;
        return column.type() != ColumnType.TEXT || areNumberedAlike(labels)
                ? ordered
                : onAScale(labels)
                        .orElseThrow(() -> new InputException(
                                "The grades of " + Text.quote(name) + " are words (" + Text.quoteSome(natural, 6)
                                        + "), so their order is not known. Give their order, from the lowest up."));
    }

    private static List<String> byValue(NumberColumn column, int[] rows) {
        Map<Double, Integer> firstRows = new TreeMap<>();
        for (int row : rows) {
            firstRows.putIfAbsent(column.get(row), row);
        }
        TextColumn labels = column.asLabels();
        return firstRows.values().stream().map(labels::text).distinct().toList();
    }

    private static boolean areNumberedAlike(List<String> labels) {
        Set<String> prefixes = new HashSet<>();
        for (String label : labels) {
            Matcher parts = NUMBERED.matcher(label);
            if (!parts.matches()) {
                return false;
            }
            prefixes.add(parts.group(1));
        }
        return prefixes.size() == 1;
    }

    private static Optional<List<String>> onAScale(List<String> labels) {
        UnaryOperator<String> plain = label -> label.strip().toLowerCase(Locale.ROOT);
        List<String> words = labels.stream().map(plain).distinct().toList();
        return SCALES.stream()
                .filter(scale -> words.size() == labels.size() && scale.containsAll(words))
                .findFirst()
                .map(scale -> labels.stream()
                        .sorted(Comparator.comparingInt(label -> scale.indexOf(plain.apply(label))))
                        .toList());
    }

    private static void requireTwo(Column column, List<String> labels, Table table, int[] rows) {
        if (labels.size() == 2) {
            return;
        }
        TextColumn cells = column.asLabels();
        int[] counts = new int[cells.labels().size()];
        Arrays.stream(rows).forEach(row -> counts[cells.code(row)]++);
        int rarest = Arrays.stream(rows)
                .boxed()
                .min(Comparator.comparingInt(row -> counts[cells.code(row)]))
                .orElseThrow();
        throw new InputException("A yes-or-no response has two values, but " + Text.quote(column.name()) + " has "
                + labels.size()
                + ", such as " + Text.quote(cells.text(rarest)) + " in " + table.rowName(rarest)
                + ". Correct or empty such cells"
                + (column.type().isQuantity() ? "; if it counts events, name the column with the number of trials" : "")
                + "; or model it as grades.");
    }

    private static int firstRow(Column column, String label, int[] rows) {
        TextColumn cells = column.asLabels();
        return Arrays.stream(rows)
                .filter(row -> cells.text(row).equals(label))
                .findFirst()
                .orElseThrow();
    }

    /** The grades of the stated order, or the whole numbers between the lowest and highest, that no row has. */
    static Optional<Finding> empty(ModelTerms terms) {
        Specification spec = terms.specification();
        List<String> grades = terms.grades();
        if (spec.family() != Family.ORDINAL || grades.isEmpty()) {
            return Optional.empty();
        }
        String name = spec.response().columns().get(0);
        List<String> expected = spec.orders().getOrDefault(name, wholeNumbersAcross(grades));
        List<String> empty =
                expected.stream().filter(grade -> !grades.contains(grade)).toList();
        return empty.isEmpty() ? Optional.empty() : Optional.of(new OutcomeWarning.EmptyGrades(name, empty));
    }

    /** None for a scale such as 0, 10, 20, where most numbers are no grades. */
    private static List<String> wholeNumbersAcross(List<String> grades) {
        if (!grades.stream().allMatch(grade -> grade.matches("-?(0|[1-9]\\d{0,3})"))) {
            return List.of();
        }
        int[] values = grades.stream().mapToInt(Integer::parseInt).sorted().toArray();
        boolean inStepsOfOne = IntStream.range(1, values.length).anyMatch(k -> values[k] - values[k - 1] == 1);
        return inStepsOfOne && values[values.length - 1] - values[0] < 2 * values.length
                ? IntStream.rangeClosed(values[0], values[values.length - 1])
                        .mapToObj(Integer::toString)
                        .toList()
                : List.of();
    }
}
