package org.longmix.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.power.Power;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Tables;
import org.longmix.report.html.Page;

/** How many subjects a planned study needs, and how far that can be trusted. */
final class PowerPage {
    private static final String SUBJECTS = "Subjects in all groups";

    private PowerPage() {}

    static Page of(Power power, Door door) {
        String target = Format.level(power.options().target());
        List<Finding> protocol = power.protocol();
        Page page = new Page("How many subjects does the study need?", "").warnings(power.cautions());
        // The size opens the protocol's paragraph, whose other sentences need not be read twice.
        power.conclusions().stream()
                .filter(finding -> protocol.indexOf(finding) < 1)
                .forEach(finding -> page.description(finding.text(door)));
        power.smallestSize().ifPresent(size -> page.keyFigure("Subjects for " + target + " power", Format.count(size)));
        return page.keyFigure("False positives", Format.percent(Tables.number(power.falsePositives(), "Rate", 0)))
                .keyFigure(
                        "Failed fits",
                        Format.count(Arrays.stream(Tables.numbers(power.power(), "Failed"))
                                .sum()))
                .section("For the protocol")
                .paragraph(Finding.paragraph(protocol, door))
                .section("Power")
                .figures(curve(power, target))
                .table(
                        "Power at each size",
                        "Failed is the number of simulated studies whose model could not be fitted. They count as finding nothing.",
                        inPercent(power.power(), "Power"))
                .section("More subjects or more visits")
                .figures(trade(power.trade(), target))
                .table(
                        "Designs with about " + target + " power",
                        "Measurements is the number to expect, after any dropout.",
                        power.trade())
                .section("False positives")
                .table(
                        "Studies that were significant with no effect",
                        "If the test holds its level, the rate is near "
                                + Format.level(power.options().alpha()) + ".",
                        inPercent(power.falsePositives(), "Rate"))
                .methods(
                        "We simulated whole studies, fitted the model to each, and took the share with a p-value below "
                                + Format.plain(power.options().alpha())
                                + " as the power. Its 95% intervals are Wilson's. They cover the error of the simulation alone,"
                                + " not that of the assumptions.")
                .methods(ModelMethods.SOFTWARE);
    }

    private static Figure curve(Power power, String target) {
        Table table = power.power();
        double[] sizes = Tables.numbers(table, "Subjects");
        double[] found = percent(table, "Power");
        Figure figure = new Figure("Power by the number of subjects", Axis.integer(SUBJECTS), Axis.number("Power (%)"));
        Panel panel = figure.panel()
                .horizontal(100 * power.options().target())
                .add(Layer.intervals(Key.PLAIN, sizes, found, percent(table, "Lower"), percent(table, "Upper")))
                .add(Layer.line(Key.PLAIN, sizes, found).dotted());
        power.smallestSize().ifPresent(panel::vertical);
        return figure.note("Bars are 95% intervals for the error of the simulation.")
                .note(
                        power.smallestSize().isPresent()
                                ? "The dashed lines mark " + target + " power and the size that reaches it."
                                : "The dashed line marks " + target + " power.");
    }

    private static Figure trade(Table trade, String target) {
        List<String> visits = Tables.texts(trade, "Visits");
        Figure figure = new Figure(
                "Subjects needed by the number of visits", Axis.categories("Visits", visits), Axis.integer(SUBJECTS));
        figure.panel()
                .add(Layer.bars(Key.PLAIN, Tables.positions(visits.size()), 0.5, Tables.numbers(trade, "Subjects")));
        return figure.note("Each design has about " + target + " power, and lasts equally long.");
    }

    private static double[] percent(Table table, String column) {
        return Arrays.stream(Tables.numbers(table, column))
                .map(share -> 100 * share)
                .toArray();
    }

    /** As the sentences give them. */
    private static Table inPercent(Table table, String share) {
        return Table.of(
                table.column("Subjects"),
                TextColumn.of(
                        share,
                        Arrays.stream(Tables.numbers(table, share))
                                .mapToObj(Format::percent)
                                .toArray(String[]::new)),
                TextColumn.of(
                        "95% interval",
                        IntStream.range(0, table.rowCount())
                                .mapToObj(row -> Format.percent(Tables.number(table, "Lower", row)) + " to "
                                        + Format.percent(Tables.number(table, "Upper", row)))
                                .toArray(String[]::new)),
                table.column("Failed"));
    }
}
