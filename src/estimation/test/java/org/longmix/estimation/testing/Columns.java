package org.longmix.estimation.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.longmix.estimation.table.Table;

/** Assertions on whole columns of numbers. */
public final class Columns {
    private Columns() {}

    /** Each value to within a share of its own size. */
    public static void assertColumn(Table table, String column, double share, double... expected) {
        assertThat(table.rowCount()).isEqualTo(expected.length);
        for (int row = 0; row < expected.length; row++) {
            assertThat(table.numbers(column).get(row))
                    .as("%s in row %d", column, row)
                    .isCloseTo(
                            expected[row], within(Double.isNaN(expected[row]) ? 0 : share * Math.abs(expected[row])));
        }
    }

    public static void assertSameColumns(Table actual, Table expected, double share, String... columns) {
        for (String column : columns) {
            assertColumn(actual, column, share, expected.numbers(column).toArray());
        }
    }
}
