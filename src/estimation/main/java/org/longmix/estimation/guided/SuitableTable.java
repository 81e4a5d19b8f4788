package org.longmix.estimation.guided;

import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;

/** What can be checked of a table before its rows exist, with the messages that a fit would give. */
public final class SuitableTable {
    private SuitableTable() {}

    /** Refuses a table that lacks a column which the specification names. */
    public static void require(Specification specification, Schema schema) {
        specification.columns().forEach(column -> field(schema, column));
        specification.time().ifPresent(column -> field(schema, column));
    }

    /** The column that a fit would read under that name. */
    public static Field field(Schema schema, String column) {
        return schema.find(column)
                .orElseGet(() -> schema.builder().build().column(column).field());
    }
}
