package org.longmix.knime.tables;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.AbstractCellFactory;
import org.knime.core.data.container.ColumnRearranger;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.longmix.estimation.Progress;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;

/** Writes KNIME's tables, a row at a time. */
public final class OutputTables {
    private OutputTables() {}

    public static DataTableSpec spec(Schema schema) {
        return new DataTableSpec(columnSpecs(schema.fields()));
    }

    /** The input's columns followed by others, which are renamed where their names are taken. */
    public static DataTableSpec appendedSpec(DataTableSpec input, Schema appended) {
        return new DataTableSpec(input, new DataTableSpec(appendedColumns(input, appended)));
    }

    public static BufferedDataTable write(Table table, ExecutionContext context, Progress progress) {
        DataTableSpec spec = spec(table.schema());
        IntFunction<DataCell[]> cells = cells(table);
        RowProgress rowProgress = new RowProgress(progress, "Writing", table.rowCount());
        return fill(context, spec, container -> {
            for (int row = 0; row < table.rowCount(); row++) {
                rowProgress.reached(row);
                container.addRowToTable(new DefaultRow(RowKey.createRowKey((long) row), cells.apply(row)));
            }
        });
    }

    /** Keeps the input's rows, keys and order, and stores only the new columns. */
    public static BufferedDataTable append(
            BufferedDataTable input, Table appended, ExecutionContext context, Progress progress)
            throws CanceledExecutionException {
        IntFunction<DataCell[]> cells = cells(appended);
        RowProgress rowProgress = new RowProgress(progress, "Writing", input.size());
        ColumnRearranger rearranger = new ColumnRearranger(input.getDataTableSpec());
        rearranger.append(new AbstractCellFactory(appendedColumns(input.getDataTableSpec(), appended.schema())) {
            @Override
            public DataCell[] getCells(DataRow row, long index) {
                rowProgress.reached(index);
                return cells.apply((int) index);
            }
        });
        return context.createColumnRearrangeTable(input, rearranger, context.createSilentSubProgress(0));
    }

    /** Closes the table even when writing is cancelled. */
    public static BufferedDataTable fill(
            ExecutionContext context, DataTableSpec spec, Consumer<BufferedDataContainer> rows) {
        BufferedDataContainer container = context.createDataContainer(spec);
        try {
            rows.accept(container);
        } finally {
            container.close();
        }
        return container.getTable();
    }

    private static DataColumnSpec[] appendedColumns(DataTableSpec input, Schema appended) {
        List<Field> all = InputTables.schema(input).append(appended).fields();
        return columnSpecs(all.subList(input.getNumColumns(), all.size()));
    }

    private static DataColumnSpec[] columnSpecs(List<Field> fields) {
        return fields.stream()
                .map(field -> new DataColumnSpecCreator(field.name(), CellKind.dataType(field.type())).createSpec())
                .toArray(DataColumnSpec[]::new);
    }

    private static IntFunction<DataCell[]> cells(Table table) {
        List<IntFunction<DataCell>> writers = table.columns().stream()
                .map(column -> writer(column, CellKind.dataType(column.type())))
                .toList();
        return row -> cells(writers, row);
    }

    static DataCell[] cells(List<IntFunction<DataCell>> writers, int row) {
        DataCell[] cells = new DataCell[writers.size()];
        Arrays.setAll(cells, column -> writers.get(column).apply(row));
        return cells;
    }

    static IntFunction<DataCell> writer(Column column, DataType type) {
        CellKind kind = CellKind.of(type);
        return row -> kind.cell(type, column, row);
    }
}
