package org.longmix.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.longmix.estimation.diagnostics.Diagnostics;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Sample;
import org.longmix.report.data.SubjectLabels;
import org.longmix.report.data.Tables;
import org.longmix.report.data.Timeline;

/** Residuals of the fitted rows against fitted values and time. */
final class ResidualPlots {
    private static final int MOST_POINTS = 2_500;

    private final MixedModel model;
    private final Table table;
    private final Table rowColumns;
    private final IntPredicate outlier;

    ResidualPlots(MixedModel model, Table table, Table rowColumns, IntPredicate outlier) {
        this.model = model;
        this.table = table;
        this.rowColumns = rowColumns;
        this.outlier = outlier;
    }

    Figure againstFitted() {
        return plot(
                "Residuals against fitted values",
                Axis.number("Fitted " + model.specification().response().label()),
                Tables.numbers(rowColumns, Predictor.SUBJECT),
                Residuals.STANDARDIZED,
                "They should form an even band around zero. A funnel calls for a logarithm"
                        + (hasIndependentSubjects() ? ", or for a spread that grows with the mean." : "."));
    }

    /** Empty for a model without time. */
    Figure againstTime() {
        Optional<Timeline> timeline = Curves.timeline(model.specification(), model.timeColumn(), table);
        if (timeline.isEmpty()) {
            return Figure.none();
        }
        return plot(
                "Residuals against time",
                timeline.get().axis(),
                timeline.get().positions(),
                Residuals.STANDARDIZED,
                "A bend calls for another shape of trend"
                        + (hasIndependentSubjects()
                                ? ", and a changing spread for a variance function or a variance per occasion."
                                : "."));
    }

    /** Only they have longitudinal residuals, and a choice of error structures. */
    private boolean hasIndependentSubjects() {
        return Arrays.stream(Tables.numbers(rowColumns, Residuals.LONGITUDINAL)).anyMatch(Double::isFinite);
    }

    /** Against the population prediction, since a subject's own follows its residuals even under a right model. */
    Figure[] quantiles() {
        String note =
                "Each is a response's rank among those simulated from the model. They should fill the band from 0 to 1 evenly.";
        return new Figure[] {
            plot(
                    "Quantile residuals against fitted values",
                    Axis.number("Population prediction of "
                            + model.specification().response().label()),
                    Tables.numbers(rowColumns, Predictor.POPULATION),
                    Diagnostics.QUANTILE_RESIDUAL,
                    note),
            Curves.timeline(model.specification(), model.timeColumn(), table)
                    .map(timeline -> plot(
                            "Quantile residuals against time",
                            timeline.axis(),
                            timeline.positions(),
                            Diagnostics.QUANTILE_RESIDUAL,
                            "A drift up or down calls for another shape of trend."))
                    .orElseGet(Figure::none)
        };
    }

    Figure aboutThePopulation() {
        return plot(
                "Population residuals against the average curve",
                Axis.number("Population prediction of "
                        + model.specification().response().label()),
                Tables.numbers(rowColumns, Predictor.POPULATION),
                Diagnostics.POPULATION_RESIDUAL,
                "These keep each subject's own departure, so they show a fault of the average that subject effects would absorb.");
    }

    Figure addedVariable(NumberColumn candidate, double slope) {
        double[] x = candidate.toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(x).filter(Double::isFinite).summaryStatistics();
        double[] ends = {range.getMin(), range.getMax()};
        return plot(
                "Added-variable plot of " + candidate.name(),
                Axis.number("Longitudinal residual of " + candidate.name()),
                x,
                Residuals.LONGITUDINAL,
                "Both axes are freed of the model's predictors and of the subject's earlier rows. The line's slope is the"
                        + " coefficient that the column would have; see whether a few points make it.",
                Layer.line(Key.nth(1, "Slope"), ends, new double[] {slope * ends[0], slope * ends[1]}));
    }

    private Figure plot(String title, Axis axis, double[] x, String kind, String note, Layer... lines) {
        double[] residuals = Tables.numbers(rowColumns, kind);
        Sample sample = Sample.of(residuals, MOST_POINTS, "row");
        Figure figure = new Figure(title, axis, Axis.number(kind)).note(note).note(sample.note());
        int[] usual = Arrays.stream(sample.rows()).filter(outlier.negate()).toArray();
        int[] flagged = Arrays.stream(sample.rows()).filter(outlier).toArray();
        Panel panel = figure.panel()
                .horizontal(kind.equals(Diagnostics.QUANTILE_RESIDUAL) ? 0.5 : 0)
                .add(points(Key.PLAIN, x, residuals, usual))
                .add(points(Key.OUTLIER, x, residuals, flagged));
        Arrays.stream(lines).forEach(panel::add);
        return figure;
    }

    private Layer points(Key key, double[] x, double[] residuals, int[] rows) {
        Layer layer = Layer.points(key, Tables.at(x, rows), Tables.at(residuals, rows));
        if (model.subjectColumns().isEmpty()) {
            return layer.named(i -> table.rowName(rows[i]));
        }
        TextColumn labels = SubjectLabels.of(table.select(rows), model.subjectColumns());
        return layer.ofSubjects(labels.name(), labels::text);
    }
}
