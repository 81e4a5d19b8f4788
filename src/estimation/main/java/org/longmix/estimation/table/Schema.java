package org.longmix.estimation.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The columns of a table, known before it has rows. */
public record Schema(List<Field> fields) {
    public Schema {
        fields = List.copyOf(fields);
    }

    public static Schema of(Field... fields) {
        return new Schema(List.of(fields));
    }

    public List<String> names() {
        return fields.stream().map(Field::name).toList();
    }

    public Optional<Field> find(String name) {
        return fields.stream().filter(field -> field.name().equals(name)).findFirst();
    }

    /** This schema followed by another. A name that is taken gets a number: {@code Residual (2)}. */
    public Schema append(Schema other) {
        List<Field> all = new ArrayList<>(fields);
        Set<String> taken = new HashSet<>(names());
        for (Field field : other.fields) {
            String name = field.name();
            for (int copy = 2; !taken.add(name); copy++) {
                name = field.name() + " (" + copy + ")";
            }
            all.add(new Field(name, field.type()));
        }
        return new Schema(all);
    }

    public TableBuilder builder() {
        return new TableBuilder(this);
    }
}
