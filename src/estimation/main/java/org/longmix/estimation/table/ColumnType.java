package org.longmix.estimation.table;

/** {@link #TEXT} is held by a {@link TextColumn}; every other type by a {@link NumberColumn}. */
public enum ColumnType {
    NUMBER,
    INTEGER,
    /** Held as 0 or 1. A model reads it as the categories {@code false} and {@code true}. */
    BOOLEAN,
    /** Held, and modelled, as days since 1970-01-01. */
    DATE,
    /** Held, and modelled, as fractional days since 1970-01-01T00:00. */
    DATE_TIME,
    TEXT;

    /** Whether a model reads the type as a quantity rather than as categories. */
    public boolean isQuantity() {
        return this != TEXT && this != BOOLEAN;
    }

    public boolean isDate() {
        return this == DATE || this == DATE_TIME;
    }
}
