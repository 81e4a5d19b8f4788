package org.longmix.estimation.table;

/** One named, immutable column. */
public sealed interface Column permits NumberColumn, TextColumn {
    String name();

    ColumnType type();

    int size();

    boolean isMissing(int row);

    /** The cell as text that loses nothing: {@code 8} for 8.0, ISO 8601 for dates, empty if missing. */
    String text(int row);

    /** The given rows, in the given order. Row -1 gives a missing cell. */
    Column select(int[] rows);

    Column renamed(String name);

    /** The column read as labels, whatever its type. */
    TextColumn asLabels();

    default Field field() {
        return new Field(name(), type());
    }
}
