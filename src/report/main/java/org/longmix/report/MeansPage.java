package org.longmix.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.OutcomeWords;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Tables;
import org.longmix.report.html.Page;

/** Marginal means or slopes, and their differences. */
final class MeansPage {
    private static final int MOST_POINTS = 3_000;

    private final MarginalMeans result;
    private final MixedModel model;
    private final MeansOptions options;
    private final String quantity;
    private final String level;
    private final boolean changes;
    private final Family family;

    /** Whether a generalized model's estimates are means, which can be shown on the response's scale. */
    private final boolean restored;

    private MeansPage(MarginalMeans result) {
        this.result = result;
        model = result.model();
        options = result.options();
        String response = model.specification().response().label();
        changes = options.changeFrom().isPresent() || options.contrastsOccasions();
        family = model.specification().family();
        restored = family.isGeneralized() && !changes && options.slope().isEmpty();
        String scaled = family.isGeneralized() ? OutcomeWords.link(family) + " of " + response : response;
        quantity = (options.contrastsOccasions() ? "contrast in " : changes ? "change in " : "")
                + options.slope()
                        .map(column -> "slope of " + scaled + " on " + column)
                        .orElse(family.isGeneralized() ? scaled : "mean " + response);
        level = Format.level(options.confidence());
    }

    static Page of(MarginalMeans result) {
        return new MeansPage(result).page();
    }

    private Page page() {
        Table means = result.condensed(result.means());
        String kind = changes ? "Changes" : options.slope().isPresent() ? "Slopes" : "Marginal means";
        List<String> keys = keys(result.means()).stream().map(Column::name).toList();
        return new Page(
                        kind + " of " + model.specification().response().label()
                                + (keys.isEmpty() ? "" : " by " + Format.list(keys, 4)),
                        model.specification().label())
                .result(result)
                .section(kind)
                .figures(estimates().toArray(Figure[]::new))
                .table(
                        "Estimates with " + level + " intervals",
                        result.description() + scales(),
                        options.slope().isPresent() || changes ? means : means.without("p-value"))
                .table(
                        "Probability of each grade",
                        "Probability is for a typical subject, and the Average columns are over all subjects.",
                        result.grades())
                .section("Differences")
                .figures(differences())
                .table(
                        "Tests of the differences",
                        "The adjusted columns allow for making several comparisons at once."
                                + (family.isGeneralized()
                                        ? " Estimate is a difference in " + quantity
                                                + ". Where that is the logarithm of a ratio, Ratio gives it, with unadjusted limits."
                                        : " Effect size is the difference in standard deviations of one measurement."
                                                + whyNoEffectSize()),
                        result.condensed(result.contrasts()).without("t", "Lower", "Upper"))
                .table(
                        "Joint tests",
                        "Each tests several contrasts at once. Num df counts those that do not follow from the others.",
                        result.jointTests())
                .methods(ModelMethods.of(model))
                .methods(result.description())
                .methods(ModelMethods.SOFTWARE);
    }

    private String scales() {
        return restored
                ? " Estimate is on the scale of the " + OutcomeWords.link(family) + ". The Response columns give the "
                        + OutcomeWords.mean(family)
                        + " for a typical subject, and the Average columns that over all subjects, whose interval allows for the estimated variances."
                : "";
    }

    private String whyNoEffectSize() {
        Table contrasts = result.contrasts();
        boolean lacking = IntStream.range(0, contrasts.rowCount())
                .anyMatch(row -> contrasts.column("Effect size").isMissing(row)
                        && !contrasts.column("Estimate").isMissing(row));
        return lacking
                ? " There is none for slopes, trends and weights that do not add up to zero, which are no differences of measurements,"
                        + " or where the spread is not settled, as when subjects vary in the slope of a column that is no predictor."
                : "";
    }

    /** The text columns that open a table of means or contrasts. */
    private static List<Column> keys(Table table) {
        return table.columns().stream()
                .takeWhile(column -> !column.type().isQuantity())
                .toList();
    }

    private List<Figure> estimates() {
        Table means = result.means();
        if (!restored) {
            return List.of(estimates(means, "Estimated " + quantity, quantity));
        }
        String mean = OutcomeWords.mean(family);
        if (model.specification().random().isEmpty()) {
            return List.of(estimates(scaled(means, "Response"), "Estimated " + mean, mean));
        }
        return List.of(
                estimates(scaled(means, "Average"), Format.sentence(mean) + " averaged over subjects", mean),
                estimates(scaled(means, "Response"), Format.sentence(mean) + " for a typical subject", mean));
    }

    private static Table scaled(Table means, String scale) {
        return means.with(means.column(scale + " estimate").renamed("Estimate"))
                .with(means.column(scale + " lower").renamed("Lower"))
                .with(means.column(scale + " upper").renamed("Upper"));
    }

    /** Time, or else the last column, runs along the horizontal axis; the other columns tell the lines apart. */
    private Figure estimates(Table all, String title, String label) {
        Table means = Tables.first(all, MOST_POINTS);
        List<String> keys = keys(means).stream().map(Column::name).toList();

        if (keys.isEmpty()) {
            return Intervals.listed(title, Axis.number(Format.sentence(label)), "Rows", List.of("All"), means);
        }
        String along = model.timeColumn().filter(keys::contains).orElse(keys.get(keys.size() - 1));
        List<String> places = Tables.distinct(means, along);
        double[] numbers = places.stream().mapToDouble(NumbersInText::parse).toArray();
        boolean isTime = !options.contrastsOccasions()
                && model.timeColumn().filter(along::equals).isPresent();
        boolean numeric = isTime && places.size() > 1 && Arrays.stream(numbers).allMatch(Double::isFinite);
        Figure figure = new Figure(
                title,
                numeric ? Axis.number(along) : Axis.categories(along, places),
                Axis.number(Format.sentence(label)));
        Panel panel = figure.panel();
        if (options.slope().isPresent() || changes) {
            panel.horizontal(0);
        }
        List<String> others = keys.stream().filter(key -> !key.equals(along)).toList();
        Map<String, Table> lines = Tables.split(means, others);
        double spacing = numeric ? Math.abs(numbers[numbers.length - 1] - numbers[0]) / (numbers.length - 1) : 1;
        // Lines that are moved far aside would seem to differ where they do not.
        double room = spacing * Math.min(0.6, (lines.size() - 1) * (isTime ? 0.05 : 0.15));
        int index = 0;
        for (Map.Entry<String, Table> line : lines.entrySet()) {
            Table rows = line.getValue();
            Key key = Key.nth(index, others.size() == 1 ? others.get(0) + " = " + line.getKey() : line.getKey());
            double[] at = Arrays.stream(Tables.positions(rows, along, places))
                    .map(place -> numeric ? numbers[(int) place] : place)
                    .toArray();
            double[] x = Tables.dodged(at, index++, lines.size(), room);
            double[] y = Tables.numbers(rows, "Estimate");
            panel.add(Layer.intervals(key, x, y, Tables.numbers(rows, "Lower"), Tables.numbers(rows, "Upper"))
                            .at(at))
                    .add((isTime ? Layer.line(key, x, y).dotted() : Layer.points(key, x, y)).at(at));
        }
        return figure.note("Bars are " + level + " confidence intervals. To compare groups, read the differences"
                        + " rather than the overlap of these bars.")
                .note(
                        means.rowCount() < all.rowCount()
                                ? "Shows the first " + Format.count(MOST_POINTS, "estimate") + "."
                                : "");
    }

    private Figure differences() {
        Table contrasts = result.contrasts();
        List<Column> keys = keys(contrasts);
        List<String> names = IntStream.range(0, contrasts.rowCount())
                .mapToObj(row -> String.join(
                        ", ",
                        Stream.concat(
                                        keys.subList(0, keys.size() - 1).stream()
                                                .map(by -> by.name() + " = " + by.text(row)),
                                        Stream.of(keys.get(keys.size() - 1).text(row)))
                                .toList()))
                .toList();
        Table adjusted = Table.of(
                contrasts.column("Estimate"),
                contrasts.column("Adjusted lower").renamed("Lower"),
                contrasts.column("Adjusted upper").renamed("Upper"));
        if (restored
                && Tables.having(contrasts, "Ratio").rowCount()
                        == Tables.having(contrasts, "Estimate").rowCount()) {
            String ratio = OutcomeWords.ratio(family);
            Table ratios = Table.of(adjusted.columns().stream()
                    .map(column -> NumberColumn.of(
                            column.name(),
                            Arrays.stream(Tables.numbers(adjusted, column.name()))
                                    .map(Math::exp)
                                    .toArray()))
                    .toList());
            return Intervals.listed(
                            "Each " + ratio + " with its interval",
                            Axis.log(Format.sentence(ratio)),
                            "Contrast",
                            names,
                            ratios,
                            1)
                    .note("Bars are adjusted " + level
                            + " intervals. One that misses the dashed line at 1 is a clear difference.");
        }
        return Intervals.listed(
                        "Each difference with its interval",
                        Axis.number("Difference in " + quantity),
                        "Contrast",
                        names,
                        adjusted)
                .note("Bars are adjusted " + level
                        + " intervals. One that misses the dashed line is a clear difference.");
    }
}
