package org.longmix.estimation.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.IntStream;

/** The three growth data sets of Rao (1987), Tables 2 to 4, one row per measurement. */
public enum ExampleData {
    DENTAL(
            "dental",
            "Distance from pituitary to pterygomaxillary fissure (mm) in 27 children, ages 8 to 14",
            "Potthoff and Roy (1964)",
            Schema.of(Field.text("child"), Field.text("sex"), Field.number("age"), Field.number("distance"))),
    RAMUS(
            "ramus",
            "Height of the ramus bone (mm) in 20 boys, ages 8 to 9.5",
            "Elston and Grizzle (1962)",
            Schema.of(Field.text("boy"), Field.number("age"), Field.number("height"))),
    MICE(
            "mice",
            "Weight of 13 mice, every third day from birth to weaning",
            "Williams and Izenman (1981)",
            Schema.of(Field.text("mouse"), Field.number("day"), Field.number("weight")));

    private final String id;
    private final String description;
    private final String credit;

    @SuppressWarnings("ImmutableEnumChecker") // a Schema copies its fields into an unmodifiable list
    private final Schema schema;

    ExampleData(String id, String description, String credit, Schema schema) {
        this.id = id;
        this.description = description;
        this.credit = credit;
        this.schema = schema;
    }

    public String id() {
        return id;
    }

    public String description() {
        return description;
    }

    public String credit() {
        return credit;
    }

    public Schema schema() {
        return schema;
    }

    public Table table() {
        try (InputStream in = Objects.requireNonNull(ExampleData.class.getResourceAsStream(id + ".csv"))) {
            TableBuilder rows = schema.builder();
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .forEach(line -> rows.add(cells(line)));
            return rows.build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Object[] cells(String line) {
        String[] texts = line.split(",", -1);
        return IntStream.range(0, texts.length)
                .mapToObj(i -> schema.fields().get(i).type() == ColumnType.TEXT ? texts[i] : Double.valueOf(texts[i]))
                .toArray();
    }
}
