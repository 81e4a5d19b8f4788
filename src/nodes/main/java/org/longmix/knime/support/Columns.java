package org.longmix.knime.support;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.knime.tables.InputTables;
import org.longmix.knime.tables.Labels;

/** The columns that dialogs offer. A setting that names no column holds {@link #NONE}. */
public final class Columns {
    /** No KNIME column has an empty name. */
    public static final String NONE = "";

    private Columns() {}

    public static @Nullable String orNull(@Nullable String setting) {
        return setting == null || setting.equals(NONE) ? null : setting;
    }

    public static String required(@Nullable String setting, String request) {
        String column = orNull(setting);
        if (column == null) {
            throw new InputException(request);
        }
        return column;
    }

    public static String orNone(@Nullable String column) {
        return column == null ? NONE : column;
    }

    /** The first input of a type, once it is connected and configured. */
    public static <S extends PortObjectSpec> Optional<S> input(NodeParametersInput input, Class<S> type) {
        return Arrays.stream(input.getInPortSpecs())
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst();
    }

    public static Optional<Schema> schema(NodeParametersInput input) {
        return input(input, DataTableSpec.class).map(InputTables::schema);
    }

    /** From the column's domain or, since KNIME keeps none for numbers, from its rows once there are any. */
    public static List<String> knownLabels(NodeParametersInput input, String column) {
        List<String> known = input(input, DataTableSpec.class)
                .map(spec -> Labels.inDomain(spec, column))
                .orElse(List.of());
        return !known.isEmpty()
                ? known
                : Arrays.stream(input.getInPortObjects())
                        .filter(BufferedDataTable.class::isInstance)
                        .flatMap(table -> Labels.inRows((BufferedDataTable) table, column).stream())
                        .toList();
    }

    public static List<StringChoice> withNone(String text, List<String> choices) {
        return Stream.concat(
                        Stream.of(new StringChoice(NONE, text)),
                        choices.stream().map(StringChoice::fromId))
                .toList();
    }

    private static List<String> names(NodeParametersInput input, Predicate<ColumnType> test) {
        return schema(input).stream()
                .flatMap(schema -> schema.fields().stream())
                .filter(field -> test.test(field.type()))
                .map(Field::name)
                .toList();
    }

    public static List<String> text(NodeParametersInput input) {
        return names(input, ColumnType.TEXT::equals);
    }

    private static boolean isNumber(ColumnType type) {
        return type == ColumnType.NUMBER || type == ColumnType.INTEGER;
    }

    public static final class Any implements StringChoicesProvider {
        @Override
        public List<String> choices(NodeParametersInput input) {
            return names(input, type -> true);
        }
    }

    public static final class AnyOrNone implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return withNone("(none)", names(input, type -> true));
        }
    }

    /** Numbers and dates. */
    public static final class Quantities implements StringChoicesProvider {
        @Override
        public List<String> choices(NodeParametersInput input) {
            return names(input, ColumnType::isQuantity);
        }
    }

    /** Numbers first, and then labels: two values, grades, or numbers that a stray value has spoilt. */
    public static final class Responses implements StringChoicesProvider {
        @Override
        public List<String> choices(NodeParametersInput input) {
            return Stream.concat(
                            names(input, Columns::isNumber).stream(), names(input, type -> !type.isQuantity()).stream())
                    .toList();
        }
    }

    public static final class NumbersOrNone implements StringChoicesProvider {
        @Override
        public List<StringChoice> computeState(NodeParametersInput input) {
            return withNone("(none)", names(input, Columns::isNumber));
        }
    }
}
