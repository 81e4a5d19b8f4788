package org.longmix.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.sensitivity.Assumption;
import org.longmix.estimation.sensitivity.Sensitivity;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Tables;
import org.longmix.report.html.Page;

/** The differences between arms under each assumption about those who left, and the tipping point. */
final class SensitivityPage {
    private final Sensitivity result;
    private final String response;
    private final String level;
    private final Axis visits;

    private SensitivityPage(Sensitivity result) {
        this.result = result;
        response = result.specification().response().label();
        level = Format.level(result.options().confidence());
        visits = Axis.categories(result.specification().time().orElse("Occasion"), result.occasions());
    }

    static Page of(Sensitivity result, Door door) {
        return new SensitivityPage(result).page(door);
    }

    private Page page(Door door) {
        List<Finding> statements =
                result.assumptions().stream().map(result::statement).toList();
        Table differences = inWords(result.differences());
        Table dropout = result.dropout();
        String method = Finding.paragraph(result.method(), door);
        Page page = new Page(
                "Dropout sensitivity of " + response + " by " + result.options().arm(),
                result.specification().label());
        // The assumptions and the method have sections of their own.
        result.conclusions().stream()
                .filter(finding ->
                        !statements.contains(finding) && !result.method().contains(finding))
                .forEach(finding -> page.description(finding.text(door)));
        return page.warnings(result.cautions())
                .keyFigure("Control", result.arms().get(0))
                .keyFigure("Visit of the conclusion", result.occasion())
                .keyFigure("Standard errors", errors())
                .section("Differences under each assumption")
                .list(Finding.texts(statements, door))
                .figures(differences(differences))
                .table(
                        "At the visit of the conclusion, with " + level + " intervals",
                        method,
                        differences.where(
                                row -> Tables.text(differences, "Occasion", row).equals(result.occasion())))
                .foldedTable("At every visit", "The p-values do not allow for several visits or arms.", differences)
                .section("Tipping point")
                .list(Finding.texts(result.tippingFindings(), door))
                .figures(tipping())
                .section("Who left, and when")
                .figures(leaving(dropout))
                .table(
                        "Subjects at each visit",
                        "Missed counts those who came back later, and Left those who did not.",
                        dropout)
                .foldedTable("Each subject who left", "", inWords(result.leavers()))
                .methods(method)
                .methods(ModelMethods.SOFTWARE);
    }

    private String errors() {
        return switch (result.options().imputation()) {
            case CONDITIONAL_MEAN -> "Jackknife";
            case MULTIPLE -> "Rubin's rules";
        };
    }

    /** With the assumptions' plain names in place of their ids. */
    private static Table inWords(Table table) {
        return table.with(TextColumn.of(
                "Assumption",
                Tables.texts(table, "Assumption").stream()
                        .map(id -> Stream.of(Assumption.values())
                                .filter(assumption -> assumption.id().equals(id))
                                .map(Assumption::plainName)
                                .findFirst()
                                .orElse(id))
                        .toArray(String[]::new)));
    }

    private Figure differences(Table differences) {
        Figure figure = new Figure(
                "Difference from " + result.arms().get(0) + " at each visit",
                visits,
                Axis.number("Difference in " + response));
        Tables.split(differences, List.of("Contrast")).forEach((contrast, all) -> {
            Panel panel = figure.panel(contrast).horizontal(0);
            Map<String, Table> series = Tables.split(all, List.of("Assumption"));
            int index = 0;
            for (Map.Entry<String, Table> one : series.entrySet()) {
                Table rows = one.getValue();
                Key key = Key.nth(index, one.getKey());
                double[] at = Tables.positions(rows, "Occasion", result.occasions());
                double[] x = Tables.dodged(at, index++, series.size(), 0.4);
                double[] y = Tables.numbers(rows, "Estimate");
                panel.add(Layer.intervals(key, x, y, Tables.numbers(rows, "Lower"), Tables.numbers(rows, "Upper"))
                                .at(at))
                        .add(Layer.points(key, x, y).at(at));
            }
        });
        return figure.note(
                "Bars are " + level + " confidence intervals. One that misses the dashed line is a clear difference.");
    }

    private Figure[] tipping() {
        Map<String, Table> points = Tables.split(result.tippingPoints(), List.of("Contrast"));
        List<Figure> figures = new ArrayList<>();
        Map<String, Table> grids = Tables.split(result.tippingGrid(), List.of("Contrast"));
        points.forEach((contrast, own) -> {
            Table grid = grids.get(contrast);
            if (grid != null) {
                figures.add(tipping(contrast, own, grid));
            }
        });
        return figures.toArray(Figure[]::new);
    }

    /** @param points that of the arm, then that of the control */
    private Figure tipping(String contrast, Table points, Table grid) {
        Figure figure = new Figure(
                "Where the conclusion on " + contrast + " changes",
                Axis.number("Added to those who left " + Tables.text(points, "Arm", 0)),
                Axis.number("Added to those who left " + Tables.text(points, "Arm", 1)));
        Panel panel = figure.panel()
                .horizontal(0)
                .vertical(0)
                .add(side(grid, -1, Key.nth(0, "Significantly lower")))
                .add(side(grid, 0, new Key("Not significant", Key.grey("").colour(), "rect")))
                .add(side(grid, 1, Key.nth(1, "Significantly higher")));
        double reach = Arrays.stream(Tables.numbers(grid, "Shift in arm")).max().orElse(0);
        double[] shifts = Arrays.stream(Tables.numbers(points, "Shift"))
                .map(shift -> Math.abs(shift) <= reach ? shift : Double.NaN)
                .toArray();
        panel.add(Layer.points(
                new Key("Tipping point", Key.dark("").colour(), "diamond"),
                new double[] {shifts[0], 0},
                new double[] {0, shifts[1]}));
        return figure.note("Each mark repeats the analysis with so much added to the " + response
                + " that was filled in for those who left. The dashed lines cross where nothing is added.");
    }

    /** The shifts at which the difference is significant with that sign, or for 0 not significant. */
    private static Layer side(Table grid, int sign, Key key) {
        Table rows = grid.where(row ->
                (int) (Tables.number(grid, "Significant", row) * Math.signum(Tables.number(grid, "Estimate", row)))
                        == sign);
        return Layer.points(key, Tables.numbers(rows, "Shift in arm"), Tables.numbers(rows, "Shift in control"));
    }

    private Figure leaving(Table dropout) {
        if (Arrays.stream(Tables.numbers(dropout, "Left")).sum() == 0) {
            return Figure.none();
        }
        Figure figure = new Figure("Share of each arm that had left", visits, Axis.number("Left (%)"));
        Panel panel = figure.panel().horizontal(0);
        Tables.split(dropout, List.of("Arm"))
                .forEach((arm, rows) -> panel.add(Layer.line(
                                Key.nth(result.arms().indexOf(arm), arm),
                                Tables.positions(rows, "Occasion", result.occasions()),
                                IntStream.range(0, rows.rowCount())
                                        .mapToDouble(row -> 100
                                                * Tables.number(rows, "Left", row)
                                                / Tables.number(rows, "Subjects", row))
                                        .toArray())
                        .dotted()));
        return figure;
    }
}
