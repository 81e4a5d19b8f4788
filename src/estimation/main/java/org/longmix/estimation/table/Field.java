package org.longmix.estimation.table;

/** The name and type of a column. */
public record Field(String name, ColumnType type) {
    public static Field number(String name) {
        return new Field(name, ColumnType.NUMBER);
    }

    public static Field integer(String name) {
        return new Field(name, ColumnType.INTEGER);
    }

    public static Field bool(String name) {
        return new Field(name, ColumnType.BOOLEAN);
    }

    public static Field text(String name) {
        return new Field(name, ColumnType.TEXT);
    }
}
