package org.longmix.estimation.guided;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;

/** Reads the times of visits from the names of a wide table's columns. */
public final class VisitTimes {
    /** A minus sign counts only at the start or after a space, as in "Day -7"; in "V-7" it is a hyphen. */
    private static final Pattern NUMBER = Pattern.compile("((?<!\\S)-)?\\d+(\\.\\d+)?");

    private VisitTimes() {}

    /** The largest set of numeric columns whose names differ in one number alone, or none. */
    public static List<String> guessColumns(Schema schema) {
        Map<String, List<String>> alike = schema.fields().stream()
                .filter(field -> field.type().isQuantity())
                .map(Field::name)
                .collect(Collectors.groupingBy(
                        name -> NUMBER.matcher(name).replaceAll("#"), LinkedHashMap::new, Collectors.toList()));
        return alike.values().stream()
                .filter(names -> names.size() > 1 && of(names).isPresent())
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }

    /**
     * The number that tells the names apart: 2 and 10 for {@code FEV1 week 2} and {@code FEV1 week 10}. Empty unless
     * the names differ in that number alone, since {@code Week 2} and {@code Month 3} are not on one scale.
     */
    public static Optional<List<Double>> of(List<String> names) {
        List<List<MatchResult>> numbers = names.stream()
                .map(name -> NUMBER.matcher(name).results().toList())
                .toList();
        int places = numbers.stream().mapToInt(List::size).min().orElse(0);
        for (int place = places - 1; place >= 0; place--) {
            List<Double> times = new ArrayList<>();
            List<String> remainders = new ArrayList<>();
            for (int i = 0; i < names.size(); i++) {
                MatchResult number = numbers.get(i).get(place);
                times.add(Double.valueOf(number.group()));
                remainders.add(names.get(i).substring(0, number.start()) + "#"
                        + names.get(i).substring(number.end()));
            }
            if (remainders.stream().distinct().count() == 1
                    && times.stream().distinct().count() == names.size()) {
                return Optional.of(List.copyOf(times));
            }
        }
        return Optional.empty();
    }
}
