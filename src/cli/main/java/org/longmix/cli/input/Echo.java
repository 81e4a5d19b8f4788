package org.longmix.cli.input;

import java.util.List;
import java.util.function.IntFunction;
import org.longmix.estimation.table.Table;

/** Every column of a file as it was written, to be repeated beside the results. */
public record Echo(List<String> names, List<IntFunction<String>> columns) {
    public static final Echo NONE = new Echo(List.of(), List.of());

    public static Echo of(Table table) {
        return new Echo(
                table.schema().names(),
                table.columns().stream()
                        .<IntFunction<String>>map(column -> column::text)
                        .toList());
    }
}
