package org.longmix.estimation.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a result table row by row. */
public final class TableBuilder {
    private final Schema schema;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    TableBuilder(Schema schema) {
        this.schema = schema;
    }

    /** One cell for each column: a number, a truth value or a text. Null and NaN are missing cells. */
    public TableBuilder add(@Nullable Object... cells) {
        if (cells.length != schema.fields().size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + schema.names());
        }
        rows.add(Arrays.asList(cells.clone()));
        return this;
    }

    public Table build() {
        return Table.of(IntStream.range(0, schema.fields().size())
                .mapToObj(this::column)
                .toList());
    }

    private Column column(int index) {
        Field field = schema.fields().get(index);
        if (field.type() == ColumnType.TEXT) {
            TextColumn.Builder texts = new TextColumn.Builder(field.name());
            rows.forEach(row -> texts.add((String) row.get(index)));
            return texts.build();
        }
        return NumberColumn.of(
                field.name(),
                field.type(),
                rows.stream().mapToDouble(row -> number(row.get(index))).toArray());
    }

    private static double number(@Nullable Object cell) {
        if (cell instanceof Boolean truth) {
            return truth ? 1 : 0;
        }
        return cell == null ? Double.NaN : ((Number) cell).doubleValue();
    }
}
