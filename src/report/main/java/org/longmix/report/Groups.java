package org.longmix.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.longmix.estimation.spec.ColumnFunction;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.report.chart.Key;
import org.longmix.report.data.Subjects;

/** Colours subjects by the categorical predictors that do not change within a subject, as many as stay distinct. */
final class Groups {
    private final List<Column> columns;
    private final List<String> names;

    private Groups(List<Column> columns, Subjects subjects) {
        this.columns = columns;
        names = subjects.drawn().stream()
                .map(this::nameOf)
                .distinct()
                .sorted(Text.NATURAL_ORDER)
                .toList();
    }

    static Groups of(Specification specification, Table table, Subjects subjects) {
        Groups groups = new Groups(List.of(), subjects);
        for (Column column : categorical(specification, table)) {
            Groups finer = new Groups(
                    Stream.concat(groups.columns.stream(), Stream.of(column)).toList(), subjects);
            if (finer.names.size() <= Key.DISTINCT
                    && subjects.drawn().stream().allMatch(series -> isConstant(column, series))) {
                groups = finer;
            }
        }
        return groups;
    }

    List<String> columns() {
        return columns.stream().map(Column::name).toList();
    }

    List<String> names() {
        return names;
    }

    String nameOf(Subjects.Series series) {
        return columns.stream()
                .map(column -> column.name() + " = " + column.text(series.rows()[0]))
                .collect(Collectors.joining(", "));
    }

    Key key(String name) {
        return Key.nth(names.indexOf(name), name);
    }

    private static List<Column> categorical(Specification specification, Table table) {
        List<Column> found = new ArrayList<>();
        for (Expression variable : specification.variables()) {
            boolean factor = variable instanceof Expression.Call call && call.function() == ColumnFunction.FACTOR;
            variable.columns().stream()
                    .flatMap(name -> table.find(name).stream())
                    .filter(column -> (factor || !column.type().isQuantity()) && !found.contains(column))
                    .forEach(found::add);
        }
        return found;
    }

    private static boolean isConstant(Column column, Subjects.Series series) {
        return Arrays.stream(series.rows()).mapToObj(column::text).distinct().count() == 1;
    }
}
