package org.longmix.estimation.guided;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;

/** The families as an analyst tells them apart. */
public enum ResponseKind {
    MEASUREMENT(Family.GAUSSIAN),
    YES_OR_NO(Family.BINOMIAL),
    EVENTS_OF_TRIALS(Family.BINOMIAL),
    /** The guess for any count: it costs one parameter, and Poisson's errors are too small if counts vary more. */
    OVERDISPERSED_COUNT(Family.NEGATIVE_BINOMIAL),
    COUNT(Family.POISSON),
    GRADES(Family.ORDINAL);

    /** Whole numbers over so short a range are grades, and over the longer one if their name says so. */
    private static final int SHORT_SCALE = 4;

    private static final int LONG_SCALE = 10;

    /** Fewer rows say too little about a column's values. */
    private static final int ENOUGH_ROWS = 20;

    private final Family family;

    ResponseKind(Family family) {
        this.family = family;
    }

    public Family family() {
        return family;
    }

    /**
     * Guesses before the rows are known.
     *
     * @param known a column's different labels, or the least and the greatest of its numbers; empty if unknown
     */
    public static ResponseKind guessFromDomain(Column known) {
        if (known.size() == 0) {
            return ofName(known.name(), known.type());
        }
        if (!known.type().isQuantity()) {
            return ofLabels(known);
        }
        return known.type() == ColumnType.INTEGER ? ofWholeNumbers(known.name(), values(known)) : MEASUREMENT;
    }

    /** Guesses from all of a column's cells. */
    public static ResponseKind guess(Column column) {
        if (!column.type().isQuantity()) {
            return ofLabels(column);
        }
        double[] values = values(column);
        if (column.type().isDate()
                || values.length < ENOUGH_ROWS
                || Arrays.stream(values).anyMatch(value -> value != Math.rint(value))) {
            return MEASUREMENT;
        }
        if (Arrays.stream(values).distinct().limit(3).count() == 2) {
            return YES_OR_NO;
        }
        ResponseKind byRange = ofWholeNumbers(column.name(), values);
        return byRange == MEASUREMENT && trailsOffFromZero(values) ? OVERDISPERSED_COUNT : byRange;
    }

    private static ResponseKind ofName(String name, ColumnType type) {
        if (type == ColumnType.BOOLEAN || (type == ColumnType.TEXT && ColumnNames.EVENT.suggestedBy(name))) {
            return YES_OR_NO;
        }
        if (type == ColumnType.INTEGER && ColumnNames.COUNT.suggestedBy(name)) {
            return OVERDISPERSED_COUNT;
        }
        return type == ColumnType.TEXT && ColumnNames.GRADE.suggestedBy(name) ? GRADES : MEASUREMENT;
    }

    private static ResponseKind ofLabels(Column column) {
        List<String> labels = IntStream.range(0, column.size())
                .mapToObj(column::text)
                .filter(label -> !label.isBlank())
                .distinct()
                .toList();
        if (labels.size() == 2) {
            return YES_OR_NO;
        }
        // Numbers that a stray word or a unit has turned into text are no grades.
        boolean words = labels.stream().noneMatch(label -> label.matches("[^\\p{L}]*\\d.*"));
        return words && labels.size() > 2 && labels.size() <= LONG_SCALE ? GRADES : MEASUREMENT;
    }

    private static ResponseKind ofWholeNumbers(String name, double[] sorted) {
        if (sorted.length == 0 || sorted[0] < 0) {
            return MEASUREMENT;
        }
        double least = sorted[0];
        double greatest = sorted[sorted.length - 1];
        if (least == 0 && greatest == 1) {
            return YES_OR_NO;
        }
        if (ColumnNames.COUNT.suggestedBy(name) && least <= LONG_SCALE) {
            return OVERDISPERSED_COUNT;
        }
        int longest = ColumnNames.GRADE.suggestedBy(name) ? LONG_SCALE : SHORT_SCALE;
        if (least > 1 || greatest == least || greatest - least > longest) {
            return MEASUREMENT;
        }
        return greatest - least == 1 ? YES_OR_NO : GRADES;
    }

    /** Zeros are common, and the upper tail is far longer than the lower. */
    private static boolean trailsOffFromZero(double[] sorted) {
        int last = sorted.length - 1;
        return sorted[0] == 0 && sorted[last / 20] == 0 && sorted[last - last / 100] > 4 * sorted[last / 2];
    }

    private static double[] values(Column numbers) {
        return Arrays.stream(((NumberColumn) numbers).toArray())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }
}
