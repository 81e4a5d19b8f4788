package org.longmix.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Tables;
import org.longmix.report.data.Timeline;

/** A generalized model's fitted means beside the observed ones, since single yes-or-no values or counts show little. */
final class OutcomePlots {
    private static final int MOST_TIMES = 15;
    private static final int BINS = 10;
    private static final int MOST_GROUPS = 6;

    private final MixedModel model;
    private final Table table;
    private final double[] typical;
    private final double[] own;
    private final double[] observed;
    private final double[] trials;
    private final int[] used;
    private final String quantity;

    OutcomePlots(MixedModel model, Table table, Table rowColumns) {
        this.model = model;
        this.table = table;
        typical = Tables.numbers(rowColumns, Predictor.POPULATION);
        own = Tables.numbers(rowColumns, Predictor.SUBJECT);
        observed = Tables.shifted(own, Tables.numbers(rowColumns, Residuals.RESIDUAL), 1);
        trials = model.specification()
                .trials()
                .map(column -> Tables.numbers(table, column))
                .orElseGet(
                        () -> DoubleStream.generate(() -> 1).limit(own.length).toArray());
        used = IntStream.range(0, own.length)
                .filter(row -> !Double.isNaN(own[row]))
                .toArray();
        Family family = model.specification().family();
        quantity = family.isCount() ? "mean count" : family == Family.ORDINAL ? "mean grade" : "share of events";
    }

    /** Each row's response on the scale of the fitted values. */
    NumberColumn observed() {
        return NumberColumn.of(
                model.specification().response().label(),
                Arrays.stream(observed)
                        .map(value -> Math.rint(value * 1e6) / 1e6 + 0.0)
                        .toArray());
    }

    /** Empty for a model without time. */
    Figure overTime() {
        Timeline timeline = Curves.timeline(model.specification(), model.timeColumn(), table)
                .orElse(null);
        if (timeline == null) {
            return Figure.none();
        }
        double[] times = timeline.positions();
        int[] timed =
                Arrays.stream(used).filter(row -> Double.isFinite(times[row])).toArray();
        boolean pooled = Arrays.stream(Tables.at(times, timed)).distinct().count() > MOST_TIMES;
        Figure figure =
                new Figure("Observed and fitted " + quantity, timeline.axis(), Axis.number(Format.sentence(quantity)));
        Panel panel = figure.panel();
        boolean mixed = !model.specification().random().isEmpty();
        int index = 0;
        for (Map.Entry<String, List<Integer>> group : groups(timed).entrySet()) {
            Key key = Key.nth(index++, group.getKey());
            List<int[]> bins =
                    bins(group.getValue().stream().mapToInt(Integer::intValue).toArray(), times, pooled);
            double[] x = bins.stream()
                    .mapToDouble(rows ->
                            Arrays.stream(Tables.at(times, rows)).average().orElseThrow())
                    .toArray();
            panel.add(Layer.line(key, x, means(bins, own)).bold().named("Fitted"))
                    .add(Layer.points(key, x, means(bins, observed)).named("Observed"));
            if (mixed) {
                panel.add(Layer.line(key, x, means(bins, typical)).dashed().named("Typical subject"));
            }
        }
        return figure.note("Points are observed, and solid lines are the same rows' fitted values."
                        + (mixed ? " Dashed lines are for a typical subject, whose random effects are zero." : ""))
                .note(pooled ? "Neighbouring times are pooled." : "");
    }

    Figure againstFitted() {
        List<int[]> bins = bins(
                used,
                IntStream.range(0, own.length)
                        .mapToDouble(row -> typical[row] / trials[row])
                        .toArray(),
                true);
        Figure figure = new Figure(
                "Observed against fitted", Axis.number("Fitted " + quantity), Axis.number("Observed " + quantity));
        figure.panel()
                .diagonal()
                .add(Layer.points(Key.PLAIN, means(bins, own), means(bins, observed))
                        .named(bin -> Format.count(bins.get(bin).length, "row")));
        return figure.withEqualRanges()
                .note(
                        "Each point pools rows for which the predictors say much the same. They should follow the dashed line; the diagnostics look closer.");
    }

    private Map<String, List<Integer>> groups(int[] rows) {
        List<Column> columns = model.groupColumns().stream()
                .limit(1)
                .flatMap(name -> table.find(name).stream())
                .toList();
        Map<String, List<Integer>> groups = Arrays.stream(rows)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> columns.isEmpty()
                                ? ""
                                : columns.get(0).name() + " = " + columns.get(0).text(row),
                        () -> new TreeMap<>(Text.NATURAL_ORDER),
                        Collectors.toList()));
        return groups.size() > MOST_GROUPS
                ? Map.of("", Arrays.stream(rows).boxed().toList())
                : groups;
    }

    /** Rows with the same key stay together, so the table's order decides nothing. */
    private static List<int[]> bins(int[] rows, double[] key, boolean pooled) {
        int[] sorted = Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> key[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        List<int[]> bins = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            if (to == sorted.length
                    || (key[sorted[to]] - key[sorted[to - 1]] > 1e-12 * Math.abs(key[sorted[to]])
                            && (!pooled || (long) to * BINS >= (bins.size() + 1L) * sorted.length))) {
                bins.add(Arrays.copyOfRange(sorted, from, to));
                from = to;
            }
        }
        return bins;
    }

    private double[] means(List<int[]> bins, double[] values) {
        return bins.stream()
                .mapToDouble(rows -> Arrays.stream(Tables.at(values, rows)).sum()
                        / Arrays.stream(Tables.at(trials, rows)).sum())
                .toArray();
    }
}
