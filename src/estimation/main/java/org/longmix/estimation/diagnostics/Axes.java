package org.longmix.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/** The time and the predictors, along which residuals are searched for patterns. */
record Axes(@Nullable Bins time, List<Bins> quantities, List<Bins> groups) {
    private static final int MOST_GROUPS = 30;

    static Axes of(FittedRows rows, PredictorSpace space) {
        List<Bins> quantities = new ArrayList<>();
        List<Bins> groups = new ArrayList<>();
        Table table = rows.table();
        int[] tableRows = rows.layout().tableRows();
        String timeName = rows.terms().time();
        double[] order = rows.terms().timeOrder(table);
        Bins time =
                timeName == null || order == null || Arrays.stream(tableRows).anyMatch(row -> Double.isNaN(order[row]))
                        ? null
                        : Bins.ordered(table.column(timeName), order, tableRows);
        for (String column :
                space.columns().stream().sorted(ColumnNames.GROUPS_FIRST).toList()) {
            int size = space.groups(column).size();
            if (space.leader(column).equals(timeName) || size > MOST_GROUPS) {
                continue;
            }
            if (size > 0) {
                groups.add(Bins.categories(table.column(column), tableRows));
            } else {
                NumberColumn numbers = table.numbers(column);
                quantities.add(Bins.ordered(numbers, numbers.toArray(), tableRows));
            }
        }
        return new Axes(time, quantities, groups);
    }
}
