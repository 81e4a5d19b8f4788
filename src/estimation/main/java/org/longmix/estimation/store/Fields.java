package org.longmix.estimation.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/** A JSON object being written. {@link Stored} reads each kind of value back. */
final class Fields {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final ObjectNode json = NODES.objectNode();

    ObjectNode json() {
        return json;
    }

    Fields put(String name, @Nullable String text) {
        json.put(name, text);
        return this;
    }

    Fields put(String name, boolean truth) {
        json.put(name, truth);
        return this;
    }

    Fields put(String name, int number) {
        json.put(name, number);
        return this;
    }

    Fields put(String name, double number) {
        json.set(name, number(number));
        return this;
    }

    Fields put(String name, Fields inner) {
        json.set(name, inner.json);
        return this;
    }

    Fields put(String name, int[] numbers) {
        ArrayNode array = json.putArray(name);
        Arrays.stream(numbers).forEach(array::add);
        return this;
    }

    Fields put(String name, double[] numbers) {
        json.set(name, array(numbers));
        return this;
    }

    /** Its cells, row by row. The reader knows its shape. */
    Fields put(String name, Matrix matrix) {
        return put(name, matrix.cells());
    }

    Fields put(String name, Collection<String> texts) {
        ArrayNode array = json.putArray(name);
        texts.forEach(array::add);
        return this;
    }

    /** Its columns by name. The reader knows its schema. */
    Fields put(String name, Table table) {
        Fields columns = new Fields();
        for (Column column : table.columns()) {
            if (column instanceof NumberColumn numbers) {
                columns.put(column.name(), numbers.toArray());
            } else {
                columns.put(
                        column.name(),
                        IntStream.range(0, column.size()).mapToObj(column::text).toList());
            }
        }
        return put(name, columns);
    }

    <T> Fields putEach(String name, Collection<T> items, Function<T, Fields> writer) {
        ArrayNode array = json.putArray(name);
        items.forEach(item -> array.add(writer.apply(item).json));
        return this;
    }

    private static ArrayNode array(double[] numbers) {
        ArrayNode array = NODES.arrayNode(numbers.length);
        Arrays.stream(numbers).forEach(value -> array.add(number(value)));
        return array;
    }

    /** JSON has no NaN or infinity, so those are written as text. */
    private static JsonNode number(double value) {
        return Double.isFinite(value) ? NODES.numberNode(value) : NODES.textNode(Double.toString(value));
    }
}
