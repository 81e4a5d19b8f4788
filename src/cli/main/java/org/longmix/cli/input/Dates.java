package org.longmix.cli.input;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** Recognises a column of dates or date-times. */
final class Dates {
    private static final Pattern DATE_TIME = Pattern.compile(
            "(\\d{1,4}|[a-z]{3,9})([-/.]|\\.? |(?=[a-z]))(\\d{1,2}|[a-z]{3,9})(?:[-/.]|[.,]? |(?<=[a-z]))(\\d{1,4})"
                    + "(?:(?:[t: ]|, )(\\d{1,2}):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,9})?))? ?([ap]m)? ?(z|utc|[+-]\\d\\d(?::?\\d\\d)?)?)?");
    /** Two-digit years are read as Excel reads them: 1930 to 2029. */
    private static final int FIRST_YEAR = 1930;

    private Dates() {}

    /** The column as dates, or null if it is other text. */
    static @Nullable NumberColumn read(TextColumn column, @Nullable DateOrder given, IntFunction<String> rowNames) {
        // Spares a column of identifiers the full attempt.
        if (column.labels().stream()
                .limit(20)
                .noneMatch(label ->
                        !Double.isNaN(days(label, DateOrder.DMY)) || !Double.isNaN(days(label, DateOrder.MDY)))) {
            return null;
        }
        double[] days = days(column, given == null ? DateOrder.DMY : given);
        if (given == null) {
            days = eitherOrder(column, days, rowNames);
        }
        double[] values = new double[column.size()];
        int stray = -1;
        int balance = 0;
        for (int row = values.length - 1; row >= 0; row--) {
            values[row] = column.isMissing(row) ? Double.NaN : days[column.code(row)];
            if (!Double.isNaN(values[row])) {
                balance++;
            } else if (!column.isMissing(row)) {
                stray = row;
                balance -= 4;
            }
        }
        if (stray >= 0 && balance > 0) {
            throw new InputException(
                    "Column " + Text.quote(column.name()) + " holds dates, but " + rowNames.apply(stray) + " has "
                            + Text.quote(column.text(stray)) + ". Write that cell like the others, or empty it.");
        }
        boolean wholeDays = Arrays.stream(days).allMatch(day -> day == Math.rint(day));
        return stray >= 0
                ? null
                : NumberColumn.of(column.name(), wholeDays ? ColumnType.DATE : ColumnType.DATE_TIME, values);
    }

    private static double[] eitherOrder(TextColumn column, double[] dayFirst, IntFunction<String> rowNames) {
        double[] monthFirst = days(column, DateOrder.MDY);
        long lead = Arrays.stream(monthFirst).filter(Double::isNaN).count()
                - Arrays.stream(dayFirst).filter(Double::isNaN).count();
        for (int row = 0; lead == 0 && row < column.size(); row++) {
            if (!column.isMissing(row)
                    && Double.compare(dayFirst[column.code(row)], monthFirst[column.code(row)]) != 0) {
                throw new InputException("Column " + Text.quote(column.name()) + " has " + Text.quote(column.text(row))
                        + " on " + rowNames.apply(row) + ", and its dates do not settle whether the day or the month"
                        + " comes first. Add --dates dmy or --dates mdy.");
            }
        }
        return lead >= 0 ? dayFirst : monthFirst;
    }

    private static double[] days(TextColumn column, DateOrder order) {
        return column.labels().stream().mapToDouble(label -> days(label, order)).toArray();
    }

    /** Days since 1970-01-01, in UTC if the text gives an offset; NaN if it is no date. */
    private static double days(String text, DateOrder order) {
        Matcher parts = DATE_TIME.matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Double.NaN;
        }
        try {
            LocalDateTime time = date(parts.group(1), parts.group(2), parts.group(3), parts.group(4), order)
                    .atTime(parts.group(5) == null ? LocalTime.MIDNIGHT : time(parts));
            String zone = parts.group(9);
            boolean shifted = zone != null && !Character.isLetter(zone.charAt(0));
            return NumberColumn.days(
                    shifted ? time.minusSeconds(ZoneOffset.of(zone).getTotalSeconds()) : time);
        } catch (DateTimeException | NumberFormatException notADate) {
            return Double.NaN;
        }
    }

    private static LocalDate date(String first, String separator, String second, String third, DateOrder order) {
        if (!isName(first) && first.length() == 4) {
            return LocalDate.of(Integer.parseInt(first), month(second), Integer.parseInt(third));
        }
        boolean named = isName(first) || isName(second);
        // 1.2.10 and 01-02-03 are more often codes than dates.
        if (third.length() != 4 && (third.length() != 2 || !(named || separator.equals("/")))) {
            throw new DateTimeException("No year");
        }
        int year = Integer.parseInt(third);
        boolean monthFirst = named ? isName(first) : order == DateOrder.MDY && !separator.startsWith(".");
        return LocalDate.of(
                third.length() == 4 ? year : FIRST_YEAR + Math.floorMod(year - FIRST_YEAR, 100),
                month(monthFirst ? first : second),
                Integer.parseInt(monthFirst ? second : first));
    }

    private static boolean isName(String part) {
        return Character.isLetter(part.charAt(0));
    }

    private static Month month(String part) {
        for (Month month : Month.values()) {
            if (month.name().regionMatches(true, 0, part, 0, part.length())) {
                return month;
            }
        }
        return Month.of(Integer.parseInt(part));
    }

    private static LocalTime time(Matcher parts) {
        int hour = Integer.parseInt(parts.group(5));
        if (parts.group(8) != null) {
            hour = hour % 12 + (parts.group(8).equals("pm") ? 12 : 0);
        }
        double seconds = parts.group(7) == null ? 0 : Double.parseDouble(parts.group(7));
        return LocalTime.of(hour, Integer.parseInt(parts.group(6))).plusNanos(Math.round(seconds * 1e9));
    }
}
