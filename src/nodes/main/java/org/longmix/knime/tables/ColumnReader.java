package org.longmix.knime.tables;

import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.LongValue;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.TextColumn;

/** Collects the cells of one KNIME column in a primitive array. */
abstract class ColumnReader {

    static ColumnReader of(DataColumnSpec column, int rows) {
        CellKind kind = CellKind.of(column.getType());
        return switch (kind) {
            case TEXT -> new Texts(column.getName());
            case LONG -> new Longs(column.getName(), rows);
            default -> new Numbers(column.getName(), kind, rows);
        };
    }

    abstract void read(int row, DataCell cell);

    abstract Column build();

    private static final class Texts extends ColumnReader {
        private final TextColumn.Builder texts;

        Texts(String name) {
            texts = new TextColumn.Builder(name);
        }

        @Override
        void read(int row, DataCell cell) {
            texts.add(cell.isMissing() ? null : cell.toString());
        }

        @Override
        Column build() {
            return texts.build();
        }
    }

    private static class Numbers extends ColumnReader {
        private final String name;
        private final CellKind kind;
        private final double[] values;

        Numbers(String name, CellKind kind, int rows) {
            this.name = name;
            this.kind = kind;
            this.values = new double[rows];
        }

        @Override
        void read(int row, DataCell cell) {
            values[row] = cell.isMissing() ? Double.NaN : kind.number(cell);
        }

        @Override
        Column build() {
            return NumberColumn.of(name, kind.columnType(), values);
        }
    }

    /** Identifiers of more than 15 digits would merge as doubles, so a column that has one is read as labels. */
    private static final class Longs extends Numbers {
        private static final long LARGEST_EXACT = 1L << 53;

        private final long[] exact;
        private boolean tooLong;

        Longs(String name, int rows) {
            super(name, CellKind.LONG, rows);
            exact = new long[rows];
        }

        @Override
        void read(int row, DataCell cell) {
            super.read(row, cell);
            exact[row] = cell.isMissing() ? 0 : ((LongValue) cell).getLongValue();
            tooLong |= exact[row] > LARGEST_EXACT || exact[row] < -LARGEST_EXACT;
        }

        @Override
        Column build() {
            Column numbers = super.build();
            if (!tooLong) {
                return numbers;
            }
            TextColumn.Builder labels = new TextColumn.Builder(numbers.name());
            for (int row = 0; row < exact.length; row++) {
                labels.add(numbers.isMissing(row) ? null : Long.toString(exact[row]));
            }
            return labels.build();
        }
    }
}
