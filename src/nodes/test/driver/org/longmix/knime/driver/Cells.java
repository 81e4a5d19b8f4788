package org.longmix.knime.driver;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.data.time.duration.DurationCellFactory;
import org.knime.core.data.time.duration.DurationValue;
import org.knime.core.data.time.localdate.LocalDateCellFactory;
import org.knime.core.data.time.localdate.LocalDateValue;
import org.knime.core.data.time.localdatetime.LocalDateTimeCellFactory;
import org.knime.core.data.time.localdatetime.LocalDateTimeValue;
import org.knime.core.data.time.localtime.LocalTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeCellFactory;
import org.knime.core.data.time.zoneddatetime.ZonedDateTimeValue;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.longmix.knime.harness.Rows;

/** Between the tests' plain values and KNIME's cells. */
final class Cells {

    private Cells() {}

    static DataTableSpec spec(Rows rows) {
        DataType[] types = rows.columns().stream()
                .map(name -> rows.column(name).stream().filter(Objects::nonNull).findFirst())
                .map(first -> first.map(value -> toCell(value).getType()).orElse(DoubleCell.TYPE))
                .toArray(DataType[]::new);
        return new DataTableSpec(rows.columns().toArray(String[]::new), types);
    }

    static BufferedDataTable toTable(Rows rows, ExecutionContext context) {
        var container = context.createDataContainer(spec(rows));
        for (int row = 0; row < rows.size(); row++) {
            var cells = rows.values().get(row).stream().map(Cells::toCell).toList();
            container.addRowToTable(new DefaultRow(rows.keys().get(row), cells));
        }
        container.close();
        return container.getTable();
    }

    static Rows toRows(BufferedDataTable table) {
        var keys = new ArrayList<String>();
        var values = new ArrayList<List<Object>>();
        for (DataRow row : table) {
            keys.add(row.getKey().getString());
            values.add(row.stream().map(Cells::toValue).toList());
        }
        return new Rows(List.of(table.getSpec().getColumnNames()), keys, values);
    }

    private static DataCell toCell(Object value) {
        if (value == null) {
            return DataType.getMissingCell();
        } else if (value instanceof Double number) {
            return new DoubleCell(number);
        } else if (value instanceof Integer number) {
            return new IntCell(number);
        } else if (value instanceof Long number) {
            return new LongCell(number);
        } else if (value instanceof Boolean flag) {
            return flag ? BooleanCell.TRUE : BooleanCell.FALSE;
        } else if (value instanceof LocalDate date) {
            return LocalDateCellFactory.create(date);
        } else if (value instanceof LocalDateTime moment) {
            return LocalDateTimeCellFactory.create(moment);
        } else if (value instanceof ZonedDateTime moment) {
            return ZonedDateTimeCellFactory.create(moment);
        } else if (value instanceof LocalTime time) {
            return LocalTimeCellFactory.create(time);
        } else if (value instanceof Duration duration) {
            return DurationCellFactory.create(duration);
        }
        return new StringCell((String) value);
    }

    private static Object toValue(DataCell cell) {
        if (cell.isMissing()) {
            return null;
        } else if (cell instanceof DoubleCell number) {
            return number.getDoubleValue();
        } else if (cell instanceof IntCell number) {
            return number.getIntValue();
        } else if (cell instanceof LongCell number) {
            return number.getLongValue();
        } else if (cell instanceof BooleanCell flag) {
            return flag.getBooleanValue();
        } else if (cell instanceof ZonedDateTimeValue moment) {
            return moment.getZonedDateTime();
        } else if (cell instanceof LocalDateTimeValue moment) {
            return moment.getLocalDateTime();
        } else if (cell instanceof LocalDateValue date) {
            return date.getLocalDate();
        } else if (cell instanceof DurationValue duration) {
            return duration.getDuration();
        }
        return cell.toString();
    }
}
