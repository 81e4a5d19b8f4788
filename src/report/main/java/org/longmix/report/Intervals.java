package org.longmix.report;

import java.util.List;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.data.Tables;

/** Estimates with their intervals, from a table with the columns Estimate, Lower and Upper. */
final class Intervals {
    /** More bars than this hide one another. */
    static final int MOST_LEGIBLE = 150;

    private static final int MOST_LISTED = 60;

    private Intervals() {}

    /** A line for each row, under its name, and a dashed line at zero. */
    static Figure listed(String title, Axis value, String rowLabel, List<String> names, Table estimates) {
        return listed(title, value, rowLabel, names, estimates, 0);
    }

    /** @param neutral where the dashed line is */
    static Figure listed(
            String title, Axis value, String rowLabel, List<String> names, Table estimates, double neutral) {
        Table drawn = Tables.first(estimates, MOST_LISTED);
        Figure figure = new Figure(title, value, Axis.categories(rowLabel, names.subList(0, drawn.rowCount())));
        double[] x = Tables.numbers(drawn, "Estimate");
        double[] y = Tables.positions(x.length);
        figure.panel()
                .vertical(neutral)
                .add(Layer.intervalsAcross(
                        Key.PLAIN, x, y, Tables.numbers(drawn, "Lower"), Tables.numbers(drawn, "Upper")))
                .add(Layer.points(Key.PLAIN, x, y));
        return figure.note(
                names.size() > MOST_LISTED
                        ? "Shows the first " + MOST_LISTED + " of " + Format.count(names.size()) + "."
                        : "");
    }
}
