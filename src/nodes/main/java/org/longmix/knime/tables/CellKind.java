package org.longmix.knime.tables;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataCellFactory.FromSimpleString;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.IntValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.duration.DurationValue;
import org.knime.core.data.time.localdate.LocalDateValue;
import org.knime.core.data.time.localdatetime.LocalDateTimeValue;
import org.knime.core.data.time.localtime.LocalTimeValue;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeValue;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** How the cells of a KNIME column become the values of a {@link Column}, and back. */
enum CellKind {
    BOOLEAN(ColumnType.BOOLEAN),
    INT(ColumnType.INTEGER),
    LONG(ColumnType.INTEGER),
    DOUBLE(ColumnType.NUMBER),
    /** Read in UTC, so that times in different zones are comparable. */
    ZONED_DATE_TIME(ColumnType.DATE_TIME),
    DATE_TIME(ColumnType.DATE_TIME),
    DATE(ColumnType.DATE),
    /** Read as hours since midnight. */
    TIME_OF_DAY(ColumnType.NUMBER),
    /** Read as days, like the difference of two dates. */
    DURATION(ColumnType.NUMBER),
    TEXT(ColumnType.TEXT);

    private static final double MILLISECONDS_PER_HOUR = 3_600_000;
    private static final double MILLISECONDS_PER_DAY = 24 * MILLISECONDS_PER_HOUR;

    private final ColumnType columnType;

    CellKind(ColumnType columnType) {
        this.columnType = columnType;
    }

    /** The narrowest kind comes first: KNIME's truth values are also integers, and its integers also doubles. */
    static CellKind of(DataType type) {
        if (type.isMissingValueType()) {
            return DOUBLE;
        } else if (type.isCompatible(BooleanValue.class)) {
            return BOOLEAN;
        } else if (type.isCompatible(IntValue.class)) {
            return INT;
        } else if (type.isCompatible(LongValue.class)) {
            return LONG;
        } else if (type.isCompatible(DoubleValue.class)) {
            return DOUBLE;
        } else if (type.isCompatible(ZonedDateTimeValue.class)) {
            return ZONED_DATE_TIME;
        } else if (type.isCompatible(LocalDateTimeValue.class)) {
            return DATE_TIME;
        } else if (type.isCompatible(LocalDateValue.class)) {
            return DATE;
        } else if (type.isCompatible(LocalTimeValue.class)) {
            return TIME_OF_DAY;
        }
        return type.isCompatible(DurationValue.class) ? DURATION : TEXT;
    }

    /** The type of a result column. Results name dates as labels, so those are written as text. */
    static DataType dataType(ColumnType type) {
        return switch (type) {
            case NUMBER -> DoubleCell.TYPE;
            case INTEGER -> IntCell.TYPE;
            case BOOLEAN -> BooleanCell.TYPE;
            case DATE, DATE_TIME, TEXT -> StringCell.TYPE;
        };
    }

    ColumnType columnType() {
        return columnType;
    }

    double number(DataCell cell) {
        return switch (this) {
            case BOOLEAN -> ((BooleanValue) cell).getBooleanValue() ? 1 : 0;
            case INT -> ((IntValue) cell).getIntValue();
            case LONG -> (double) ((LongValue) cell).getLongValue();
            case DOUBLE -> ((DoubleValue) cell).getDoubleValue();
            case ZONED_DATE_TIME ->
                NumberColumn.days(LocalDateTime.ofInstant(
                        ((ZonedDateTimeValue) cell).getZonedDateTime().toInstant(), ZoneOffset.UTC));
            case DATE_TIME -> NumberColumn.days(((LocalDateTimeValue) cell).getLocalDateTime());
            case DATE -> (double) ((LocalDateValue) cell).getLocalDate().toEpochDay();
            case TIME_OF_DAY -> ((LocalTimeValue) cell).getLocalTime().toNanoOfDay() / 1e6 / MILLISECONDS_PER_HOUR;
            case DURATION -> ((DurationValue) cell).getDuration().toMillis() / MILLISECONDS_PER_DAY;
            case TEXT -> throw new IllegalStateException("Text is not read as numbers.");
        };
    }

    /** The cell as the estimation bundle names a category or an occasion. */
    String label(DataCell cell) {
        return this == TEXT || this == LONG ? cell.toString() : NumberColumn.format(columnType, number(cell));
    }

    /** A cell of the given type, which must be of this kind. */
    DataCell cell(DataType type, Column column, int row) {
        if (column.isMissing(row)) {
            return DataType.getMissingCell();
        }
        if (this == TEXT) {
            return type.equals(StringCell.TYPE) ? new StringCell(column.text(row)) : parsed(type, column.text(row));
        }
        if (column instanceof TextColumn) {
            return new LongCell(Long.parseLong(column.text(row))); // too long for a double, so read as a label
        }
        double value = ((NumberColumn) column).get(row);
        if ((this == INT || this == LONG || this == DATE) && value != Math.rint(value)) {
            throw new InputException(
                    "Column " + Text.quote(column.name()) + " holds whole " + (this == DATE ? "days" : "numbers")
                            + ", but an added row falls between two. Choose whole steps, or convert the column to a finer type.");
        }
        return switch (this) {
            case BOOLEAN -> value == 0 ? BooleanCell.FALSE : BooleanCell.TRUE;
            case INT -> new IntCell((int) value);
            case LONG -> new LongCell((long) value);
            case ZONED_DATE_TIME ->
                parsed(type, NumberColumn.dateTime(value).atZone(ZoneOffset.UTC).toString());
            case DATE_TIME, DATE -> parsed(type, NumberColumn.format(columnType, value));
            case TIME_OF_DAY ->
                parsed(
                        type,
                        LocalTime.MIDNIGHT
                                .plus(Duration.ofMillis(Math.round(value * MILLISECONDS_PER_HOUR)))
                                .toString());
            case DURATION ->
                parsed(
                        type,
                        Duration.ofMillis(Math.round(value * MILLISECONDS_PER_DAY))
                                .toString());
            case DOUBLE, TEXT -> new DoubleCell(value);
        };
    }

    /** Date cells come from another plug-in, which the type's own factory spares us depending on. */
    private static DataCell parsed(DataType type, String text) {
        return type.getCellFactory(null).orElse(null) instanceof FromSimpleString factory
                ? factory.createCell(text)
                : DataType.getMissingCell();
    }
}
