package org.longmix.estimation.validation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/**
 * How a time column becomes numbers.
 *
 * @param labels the occasions in order, if the type is text; otherwise empty
 * @param positions the increasing time of each label
 */
public record TimeAxis(ColumnType type, List<String> labels, List<Double> positions) {
    private static final Pattern NUMBER = Pattern.compile("(?:(?<= )-)?\\d++(?:\\.\\d++)?");

    public TimeAxis {
        labels = List.copyOf(labels);
        positions = List.copyOf(positions);
        if (labels.size() != positions.size()
                || (type != ColumnType.TEXT && !labels.isEmpty())
                || Set.copyOf(labels).size() != labels.size()
                || !increasing(positions)) {
            throw new IllegalArgumentException("the occasions and their times do not match");
        }
    }

    /** Labels lie at the number in them, as in "Week 10", if all have one and it increases; otherwise at 1, 2, 3. */
    static TimeAxis of(Table table, String name, List<String> first) {
        Column column = table.column(name);
        if (!(column instanceof TextColumn text)) {
            return new TimeAxis(column.type(), List.of(), List.of());
        }
        BitSet used = new BitSet();
        IntStream.range(0, text.size())
                .map(text::code)
                .filter(code -> code >= 0)
                .forEach(used::set);
        List<String> found = used.stream()
                .mapToObj(text.labels()::get)
                .filter(label -> !label.isBlank())
                .toList();
        boolean numbers = found.stream().noneMatch(label -> Double.isNaN(NumbersInText.parse(label)));
        if (first.isEmpty() && (numbers || NumbersInText.strayRow(text) >= 0)) {
            return new TimeAxis(ColumnType.NUMBER, List.of(), List.of()); // reading it names any stray text
        }
        for (String label : first) {
            if (!found.contains(label)) {
                throw new InputException("The order of occasions names " + Text.quote(label) + ", which column "
                        + Text.quote(name) + " does not hold. Choose from " + Text.quoteSome(found, 20) + ".");
            }
        }
        List<String> labels = Stream.concat(first.stream(), found.stream().sorted(Text.NATURAL_ORDER))
                .distinct()
                .toList();
        List<Double> inLabels = labels.stream().map(TimeAxis::onlyNumber).toList();
        List<Double> counted = IntStream.rangeClosed(1, labels.size())
                .mapToObj(index -> (double) index)
                .toList();
        return new TimeAxis(ColumnType.TEXT, labels, increasing(inLabels) ? inLabels : counted);
    }

    /** The time of each row; NaN if it is missing or an unknown label. */
    double[] read(Table table, String name) {
        if (type != ColumnType.TEXT) {
            return table.numbers(name).toArray();
        }
        Map<String, Double> known = new HashMap<>();
        IntStream.range(0, labels.size()).forEach(index -> known.put(labels.get(index), positions.get(index)));
        Column column = table.column(name);
        double[] times = new double[column.size()];
        Arrays.setAll(times, row -> known.getOrDefault(column.text(row), Double.NaN));
        return times;
    }

    String text(double time) {
        if (type != ColumnType.TEXT || Double.isNaN(time)) {
            return NumberColumn.format(type, time);
        }
        return labels.get(Collections.binarySearch(positions, time + 0.0));
    }

    private static double onlyNumber(String label) {
        Matcher matcher = NUMBER.matcher(label);
        double number = matcher.find() ? Double.parseDouble(matcher.group()) + 0.0 : Double.NaN;
        return matcher.find() ? Double.NaN : number;
    }

    private static boolean increasing(List<Double> values) {
        return values.stream().allMatch(Double::isFinite)
                && IntStream.range(1, values.size()).allMatch(index -> values.get(index - 1) < values.get(index));
    }
}
