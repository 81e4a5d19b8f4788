package org.longmix.knime.tables;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnDomain;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.data.container.filter.TableFilter;
import org.knime.core.node.BufferedDataTable;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;
import org.longmix.estimation.table.VisitOrder;

/** The categories of a column, in natural order or that of visits, and as the estimation bundle names them, for a dialog to offer. */
public final class Labels {
    private Labels() {}

    public static List<String> inDomain(DataTableSpec spec, String name) {
        int index = indexOf(spec, name);
        return index >= 0 && spec.getColumnSpec(index).getDomain().hasValues()
                ? sorted(
                        spec.getColumnSpec(index),
                        spec.getColumnSpec(index).getDomain().getValues())
                : List.of();
    }

    /** What KNIME knows of a column without its rows: its labels, or the bounds of its whole numbers. */
    public static Column domain(DataTableSpec spec, String name) {
        DataColumnSpec column = spec.getColumnSpec(name);
        Field field = new Field(name, CellKind.of(column.getType()).columnType());
        DataColumnDomain domain = column.getDomain();
        return asColumn(
                field,
                field.type() == ColumnType.INTEGER && domain.hasBounds()
                        ? sorted(column, List.of(domain.getLowerBound(), domain.getUpperBound()))
                        : inDomain(spec, name));
    }

    public static Column asColumn(Field field, List<String> labels) {
        if (field.type().isQuantity()) {
            return NumberColumn.of(
                    field.name(),
                    field.type(),
                    labels.stream().mapToDouble(NumbersInText::parse).toArray());
        }
        TextColumn.Builder cells = new TextColumn.Builder(field.name());
        labels.forEach(cells::add);
        return cells.build();
    }

    /** As a fit finds a formula's column, whatever its case and spaces. */
    private static int indexOf(DataTableSpec spec, String name) {
        return InputTables.schema(spec)
                .builder()
                .build()
                .find(name)
                .map(column -> spec.findColumnIndex(column.name()))
                .orElse(-1);
    }

    /** None if there are more than a model could have. */
    public static List<String> inRows(BufferedDataTable table, String name) {
        int index = indexOf(table.getDataTableSpec(), name);
        if (index < 0) {
            return List.of();
        }
        Set<DataCell> cells = new HashSet<>();
        try (CloseableRowIterator rows =
                table.filter(TableFilter.materializeCols(index)).iterator()) {
            while (rows.hasNext()) {
                DataCell cell = rows.next().getCell(index);
                if (!cell.isMissing() && cells.add(cell) && cells.size() > Limits.COEFFICIENTS) {
                    return List.of();
                }
            }
        }
        return sorted(table.getDataTableSpec().getColumnSpec(index), cells);
    }

    private static List<String> sorted(DataColumnSpec column, Collection<DataCell> cells) {
        List<String> labels = Text.sortedNaturally(
                cells.stream().map(CellKind.of(column.getType())::label).toList());
        VisitOrder visits = VisitOrder.of(labels, List.of());
        return visits.namesVisits() ? visits.labels() : labels;
    }
}
