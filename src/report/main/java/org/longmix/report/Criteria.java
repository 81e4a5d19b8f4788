package org.longmix.report;

import java.util.Arrays;
import java.util.List;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Tables;

/** How far each model's AIC and BIC lie above the lowest. */
final class Criteria {
    private static final List<String> COLUMNS = List.of("AIC", "BIC");

    private Criteria() {}

    static Figure figure(String kind, List<String> names, Table models) {
        Figure figure = new Figure(
                "Information criteria", Axis.number("Difference from the lowest"), Axis.categories(kind, names));
        Panel panel = figure.panel().vertical(0);
        for (String column : COLUMNS) {
            int index = COLUMNS.indexOf(column);
            double[] values = Tables.numbers(models, column);
            double lowest = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
            panel.add(Layer.points(
                    Key.nth(index, column),
                    Arrays.stream(values).map(value -> value - lowest).toArray(),
                    Tables.dodged(Tables.positions(values.length), index, COLUMNS.size(), 0.3)));
        }
        return figure.note("Lower is better. A difference under 2 is slight, and one over 10 is decisive.");
    }
}
