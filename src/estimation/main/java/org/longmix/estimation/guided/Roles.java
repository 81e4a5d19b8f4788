package org.longmix.estimation.guided;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.frame.Hierarchy;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;

/** Which column plays which part. A part that no column plays is null. */
public record Roles(
        @Nullable String response,
        @Nullable String subject,
        @Nullable String time) {

    /** Guesses from names and types alone, which is all that is known of a table before its rows are. */
    public static Roles guess(Schema schema) {
        List<Field> free = new ArrayList<>(schema.fields());
        Optional<Field> time = named(free, ColumnNames.TIME).or(() -> first(free, Roles::isDate));
        time.ifPresent(free::remove);
        Optional<Field> subject = named(free, ColumnNames.SUBJECT)
                .or(() -> first(free, field -> field.type() == ColumnType.TEXT))
                .or(() -> first(free, field -> field.type() == ColumnType.INTEGER));
        subject.ifPresent(free::remove);
        free.removeIf(Roles::isDate);
        Collections.reverse(free);
        List<Field> numbers =
                free.stream().filter(field -> field.type().isQuantity()).toList();
        Optional<Field> response = named(numbers, ColumnNames.RESPONSE)
                .or(() -> named(free, ColumnNames.RESPONSE))
                .or(() -> named(numbers, ColumnNames.COUNT))
                .or(() -> first(numbers, field -> true))
                .or(() -> first(free, field -> field.type() == ColumnType.BOOLEAN))
                .or(() -> named(free, ColumnNames.GRADE));
        return new Roles(nameOf(response), nameOf(subject), nameOf(time));
    }

    /** The parts as a model casts them. A subject that takes several columns to name is left out. */
    public static Roles of(Specification specification) {
        List<String> response = specification.response().columns();
        List<String> subject = subjectColumns(specification);
        return new Roles(
                response.size() == 1 ? response.get(0) : null,
                subject.size() == 1 ? subject.get(0) : null,
                specification.time().orElse(null));
    }

    /** The columns that identify a subject in a model, which are not those of its eyes or visits. */
    public static List<String> subjectColumns(Specification specification) {
        return Hierarchy.subject(specification);
    }

    /** The same of one series of measurements: a subject's, or that of a part such as one eye. */
    public static List<String> seriesColumns(Specification specification) {
        return Hierarchy.series(specification);
    }

    /** A column of categories whose name suggests the groups that a study compares. */
    public Optional<String> guessGroup(Schema schema) {
        List<String> taken = Arrays.asList(response, subject, time);
        List<Field> free = schema.fields().stream()
                .filter(field -> !field.type().isQuantity() && !taken.contains(field.name()))
                .toList();
        return named(free, ColumnNames.COMPARED).map(Field::name);
    }

    /** A straight line where time is a quantity, and a mean per occasion where it is labels. */
    public Trend guessTrend(Schema schema) {
        return Optional.ofNullable(time)
                .flatMap(schema::find)
                .map(field -> field.type().isQuantity() ? Trend.LINEAR : Trend.MEAN_PER_OCCASION)
                .orElse(Trend.NONE);
    }

    static boolean soundsLikeGroup(String column) {
        return ColumnNames.COMPARED.suggestedBy(column);
    }

    private static Optional<Field> named(List<Field> fields, ColumnNames part) {
        return fields.stream()
                .filter(field -> part.suggestedBy(field.name()))
                .min(Comparator.comparingInt(field -> part.rank(field.name())));
    }

    private static Optional<Field> first(List<Field> fields, Predicate<Field> test) {
        return fields.stream().filter(test).findFirst();
    }

    private static boolean isDate(Field field) {
        return field.type() == ColumnType.DATE || field.type() == ColumnType.DATE_TIME;
    }

    private static @Nullable String nameOf(Optional<Field> field) {
        return field.map(Field::name).orElse(null);
    }
}
