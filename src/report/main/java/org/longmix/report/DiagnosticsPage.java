package org.longmix.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.diagnostics.Diagnostics;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Sample;
import org.longmix.report.data.SubjectLabels;
import org.longmix.report.data.Tables;
import org.longmix.report.html.Page;

/** Whether a model's assumptions hold, and which subjects and rows stand out. */
final class DiagnosticsPage {
    private static final String COOK = "Cook's distance";
    private static final String DISTANCE = "Mahalanobis distance";
    private static final int LISTED = 10;
    private static final int MOST_POINTS = 2_000;

    private final Diagnostics diagnostics;
    private final MixedModel model;
    private final Table subjects;
    private final Table rows;
    private final String time;

    private DiagnosticsPage(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        model = diagnostics.model();
        subjects = diagnostics.subjects();
        rows = diagnostics.rowColumns();
        time = model.timeColumn().orElse("Occasion");
    }

    static Page of(Diagnostics diagnostics) {
        return new DiagnosticsPage(diagnostics).page();
    }

    private Page page() {
        Page page = new Page(
                "Diagnostics of the model of "
                        + model.specification().response().label(),
                model.specification().label());

        ResidualPlots residuals = new ResidualPlots(model, diagnostics.table(), rows, flagged(rows, "Outlier"));
        Table effects = diagnostics.subjectEffects();
        Table outlyingRows = outlyingRows();
        Table added = diagnostics.addedVariables();
        page.result(diagnostics)
                .keyFigure("Rows", Format.count(model.rowsUsed()))
                .keyFigure("Outlying rows", Format.count(outlyingRows.rowCount()));
        if (!diagnostics.checksSubjects()) {
            return LatentDiagnosticsPage.of(diagnostics, page, residuals, normalPlots(), outlyingRows);
        }
        return page.keyFigure("Subjects", Format.count(subjects.rowCount()))
                .keyFigure("Outlying subjects", count("Outlier"))
                .keyFigure("Influential subjects", count("Influential"))
                .section("Residuals")
                .figures(residuals.againstFitted(), residuals.againstTime())
                .figures(residuals.aboutThePopulation())
                .figures(normalPlots())
                .figures(IntStream.range(0, added.rowCount())
                        .mapToObj(row -> residuals.addedVariable(
                                diagnostics.addedResiduals(row),
                                added.numbers("Estimate").get(row)))
                        .toArray(Figure[]::new))
                .table(
                        "Columns that the model lacks",
                        "Each is added alone, and the covariance keeps its shape. Refit to test one.",
                        added)
                .table("Outlying rows", "Check them for mistakes; do not drop a true value.", outlyingRows)
                .section("Subjects")
                .figures(influence())
                .table(
                        "The most influential subjects",
                        "Largest change is how far leaving the subject out moves a coefficient, in standard errors.",
                        Tables.first(Tables.sorted(subjects, row -> -Tables.number(subjects, COOK, row)), LISTED))
                .foldedTable("Outlying subjects", "", subjects.where(flagged(subjects, "Outlier")))
                .figures(EffectPlots.ranked(effects, model))
                .figures(EffectPlots.normal(effects, model))
                .section("Covariance")
                .figures(autocorrelation(), variogram())
                .figures(matrices(
                        Matrices.covariances(
                                "Sample against fitted covariance",
                                time,
                                diagnostics.covariances(),
                                Matrices.OCCASIONS),
                        "covariance"))
                .figures(matrices(
                        Matrices.correlations(
                                "Sample against fitted correlation",
                                time,
                                diagnostics.covariances(),
                                Matrices.OCCASIONS),
                        "correlation"))
                .methods(ModelMethods.of(model))
                .methods("We checked the model with standardized and longitudinal residuals (Ware 1985), and with each"
                        + " subject's Mahalanobis and Cook's distances. Outliers were flagged at the "
                        + Format.level(diagnostics.level()) + " level, adjusted for the number of tests.")
                .methods(ModelMethods.SOFTWARE);
    }

    private static IntPredicate flagged(Table table, String column) {
        NumberColumn flags = table.numbers(column);
        return row -> flags.get(row) == 1;
    }

    private String count(String flag) {
        return Format.count(subjects.where(flagged(subjects, flag)).rowCount());
    }

    private Table outlyingRows() {
        Table table = diagnostics.table();
        List<Column> keys = Stream.of(
                        model.subjectColumns().stream(),
                        model.timeColumn().stream(),
                        model.specification().response().columns().stream())
                .flatMap(names -> names)
                .distinct()
                .flatMap(name -> table.find(name).stream())
                .toList();
        Table all = Table.of(keys)
                .append(rows.only(
                        Residuals.STANDARDIZED,
                        diagnostics.checksSubjects() ? Residuals.LONGITUDINAL : Predictor.SUBJECT));
        Table outlying = all.where(flagged(rows, "Outlier"));
        // The time helps to find the row, so it is spelled as in the data.
        return model.timeColumn()
                .flatMap(outlying::find)
                .map(time -> outlying.with(time.asLabels()))
                .orElse(outlying);
    }

    private Figure normalPlots() {
        Figure figure =
                new Figure("Normal plots of residuals", Axis.number("Normal quantile"), Axis.number("Residual"));
        Table points = diagnostics.normalPlot();
        Tables.split(points, List.of("Kind"))
                .forEach((kind, drawn) -> figure.panel(kind)
                        .diagonal()
                        .add(ofSubjects(
                                Layer.points(
                                        Key.PLAIN,
                                        Tables.numbers(drawn, "Normal quantile"),
                                        Tables.numbers(drawn, "Residual")),
                                drawn)));
        return figure.note(
                        model.specification().family().isGeneralized()
                                ? "The quantile residuals on the normal scale. They should follow the dashed line, but flatten beyond the simulated range."
                                : "Normal errors lie on a straight line."
                                        + (diagnostics.checksSubjects()
                                                ? " A longitudinal residual is a row's error given the subject's earlier rows; these should follow the dashed line itself."
                                                : ""))
                .note(
                        points.rowCount() < (diagnostics.checksSubjects() ? 2 : 1) * model.rowsUsed()
                                ? "Drawn from a sample of the " + Format.count(model.rowsUsed(), "row")
                                        + " that keeps the extremes."
                                : "");
    }

    /** In a model without subjects, the tables name a row in their place. */
    private Layer ofSubjects(Layer layer, Table drawn) {
        IntFunction<String> labels = drawn.column("Subject")::text;
        return model.subjectColumns().isEmpty()
                ? layer.named(labels)
                : layer.ofSubjects(SubjectLabels.level(model.subjectColumns()), labels);
    }

    private Figure influence() {
        Figure figure = new Figure(
                "Unusual and influential subjects", Axis.number("Squared Mahalanobis distance"), Axis.number(COOK));
        Sample sample = Sample.of(Tables.numbers(subjects, COOK), MOST_POINTS, "subject");
        Table drawn = subjects.select(sample.rows());
        IntPredicate outlier = flagged(drawn, "Outlier");
        IntPredicate influential = flagged(drawn, "Influential");
        Panel panel = figure.panel();
        addSubjects(panel, Key.PLAIN, drawn.where(outlier.or(influential).negate()));
        addSubjects(panel, Key.OUTLIER, drawn.where(outlier.and(influential.negate())));
        addSubjects(panel, Key.nth(2, "Influential"), drawn.where(influential.and(outlier.negate())));
        addSubjects(panel, Key.nth(3, "Outlier and influential"), drawn.where(outlier.and(influential)));
        return figure.note("A subject far to the right is unlike the model; one high up moves the coefficients.")
                .note(sample.note());
    }

    private void addSubjects(Panel panel, Key key, Table drawn) {
        panel.add(ofSubjects(Layer.points(key, Tables.numbers(drawn, DISTANCE), Tables.numbers(drawn, COOK)), drawn));
    }

    private Figure autocorrelation() {
        Table lags = diagnostics.autocorrelation();
        Figure figure = new Figure(
                "Autocorrelation of longitudinal residuals",
                Axis.integer("Lag, in rows"),
                Axis.number("Autocorrelation"));
        double[] x = Tables.numbers(lags, "Lag");
        double[] limit = Tables.numbers(lags, "Limit");
        double[] below = Arrays.stream(limit).map(value -> -value).toArray();
        figure.panel()
                .horizontal(0)
                .add(Layer.intervals(Key.grey("Range of chance"), x, new double[x.length], below, limit))
                .add(Layer.points(Key.nth(0, "Observed"), x, Tables.numbers(lags, "Autocorrelation")));
        return figure.note("A point outside its range is correlation that the model has missed.");
    }

    private Figure variogram() {
        Table gaps = diagnostics.variogram();
        Figure figure =
                new Figure("Variogram", Axis.number("Distance in " + time), Axis.number("Half the squared difference"));
        double[] x = Tables.numbers(gaps, "Distance");
        figure.panel()
                .horizontal(0)
                .add(Layer.points(Key.dark("Sample"), x, Tables.numbers(gaps, "Sample")))
                .add(Layer.line(Key.nth(0, "Fitted"), x, Tables.numbers(gaps, "Fitted")));
        return figure.note(
                "How much two rows of a subject differ, by the time between them. The line should follow the points.");
    }

    private Figure matrices(Matrices matrices, String quantity) {
        Table both = diagnostics.covariances();
        return matrices.add("Sample", both, "Sample " + quantity)
                .add("Fitted", both, "Fitted " + quantity)
                .figure();
    }
}
