package org.longmix.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.OutcomeWords;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.model.PredictedRows;
import org.longmix.estimation.model.Prediction;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.validation.ModelWinner;
import org.longmix.estimation.validation.Winner;
import org.longmix.estimation.validation.WinnerForecast;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Subjects;
import org.longmix.report.data.Tables;
import org.longmix.report.data.Timeline;
import org.longmix.report.html.Page;

/** Each subject's history, forecast and interval. */
final class PredictionPage {
    private static final int LISTED_ROWS = 50;

    private final PredictedRows rows;
    private final List<String> order;
    private final Table predicted;
    private final NumberColumn prediction;
    private final String level;

    /** What a generalized model predicts, such as a probability. */
    private final Optional<String> expected;

    /** @param order of the occasions, if one is set */
    private PredictionPage(PredictedRows rows, List<String> order, Optional<String> expected) {
        this.expected = expected;
        this.rows = rows;
        this.order = order;
        predicted = rows.predicted();
        prediction = predicted.numbers(Predictor.SUBJECT);
        level = Format.level(rows.confidence());
    }

    static Page of(Prediction prediction) {
        MixedModel model = prediction.model();
        PredictOptions options = prediction.options();
        Specification specification = model.specification();
        Page page = new PredictionPage(
                        prediction.rows(),
                        model.timeColumn()
                                .map(model.specification().orders()::get)
                                .orElse(List.of()),
                        specification.family().isGeneralized()
                                ? Optional.of(OutcomeWords.meanOfRow(specification))
                                : Optional.empty())
                .page(model.specification().label(), prediction)
                .methods(ModelMethods.of(model));
        if (ModelMethods.isLatent(model)) {
            return page.methods(
                            "Each subject's effects were conditioned on its measured rows, where there were any, with the fitted units of other levels at their estimated effects. Intervals allow for the uncertainty of the effects and the coefficients, and for that of the variances only where a unit is new.")
                    .methods(ModelMethods.SOFTWARE);
        }
        return page.methods("Each row without a measurement was predicted from the subject's measured rows, where there"
                        + " were any, by the empirical best linear predictor (Rao 1987)"
                        + (model.specification().curve().isPresent()
                                ? " of the curve linearised about the subject's own parameters"
                                : "")
                        + ". Intervals are "
                        + Format.level(options.confidence())
                        + " prediction intervals for a new measurement. They allow for the uncertainty of the fixed effects"
                        + " and of the covariance parameters, by an inflated variance and Satterthwaite's degrees of freedom"
                        + (options.draws() == 0
                                ? "."
                                : ", and were extended wherever " + Format.count(options.draws(), "draw")
                                        + " from the parameters' approximate posterior (seed " + options.seed()
                                        + ") reached further."))
                .methods(ModelMethods.SOFTWARE);
    }

    static Page of(WinnerForecast forecast) {
        Winner winner = forecast.winner();
        if (winner instanceof ModelWinner mixed
                && mixed.model().specification().family().isGeneralized()) {
            String quantity = OutcomeWords.meanOfRow(mixed.model().specification());
            return new PredictionPage(forecast.rows(), List.of(), Optional.of(quantity))
                    .page(winner.name(), forecast)
                    .methods(ModelMethods.of(mixed.model()))
                    .methods(
                            "This model had the best cross-validated score, and was then fitted to all subjects. Intervals are those of a subject's "
                                    + quantity + ", not widened for the choice of the model.")
                    .methods(ModelMethods.SOFTWARE);
        }
        return new PredictionPage(forecast.rows(), List.of(), Optional.empty())
                .page(winner.name(), forecast)
                .methods("Values of " + winner.responseColumn()
                        + " were predicted from each subject's earlier measurements by " + winner.name()
                        + ", which had the lowest cross-validated error (Rao 1987) and was then fitted to all subjects. Intervals are "
                        + Format.level(forecast.rows().confidence())
                        + " prediction intervals for a new measurement"
                        + (winner.widening() > 1
                                ? ", made " + Format.number(winner.widening())
                                        + " times as wide as the method's own to allow for its having been chosen."
                                : ", not widened for the choice of the method."))
                .methods(ModelMethods.SOFTWARE);
    }

    /** @param predictor the formula or the method's name */
    private Page page(String predictor, Result result) {
        int[] forecasts = rows.forecasts();
        int[] failed = where(row -> prediction.isMissing(row) && rows.response().isMissing(row));
        int measured = where(row -> !rows.response().isMissing(row)).length;
        return new Page(
                        "Predictions of "
                                + rows.measured().orElse(rows.response()).name(),
                        predictor)
                .result(result)
                .keyFigure("Rows", Format.count(predicted.rowCount()))
                .keyFigure("Measured", Format.count(measured))
                .keyFigure("Forecast", Format.count(forecasts.length))
                .keyFigure("Not predicted", Format.count(failed.length))
                .section("Forecasts")
                .figures(histories())
                .table(
                        "Rows without a measurement",
                        expected.map(this::scales).orElseGet(this::limits)
                                + (forecasts.length > LISTED_ROWS
                                        ? " These are the first " + LISTED_ROWS + " of "
                                                + Format.count(forecasts.length) + "; the output table holds them all."
                                        : ""),
                        listed(Arrays.stream(forecasts).limit(LISTED_ROWS).toArray()))
                .table("What the predictions rest on", "", bases());
    }

    private String limits() {
        return "A new measurement should fall between "
                + (rows.measured().isPresent() ? "Response lower and Response upper " : "Lower and Upper ") + level
                + " of the time.";
    }

    private String scales(String quantity) {
        return "Each prediction is the " + quantity
                + ": Population for a typical subject, Average over all subjects, and Subject for this one. Lower and Upper are a "
                + level + " interval of this subject's " + quantity + ", not of a single outcome."
                + (predicted.find(Predictor.COUNT_LOWER).isPresent()
                        ? " The count itself should lie from Count lower to Count upper at least " + level
                                + " of the time."
                        : "");
    }

    private boolean isForecast(int row) {
        return rows.response().isMissing(row) && !prediction.isMissing(row);
    }

    private int[] where(IntPredicate test) {
        return IntStream.range(0, predicted.rowCount()).filter(test).toArray();
    }

    private Optional<Column> time() {
        return rows.timeColumn().flatMap(rows.rows()::find);
    }

    private Figure histories() {
        NumberColumn response = rows.measured().orElse(rows.response());
        NumberColumn centre = rows.asMeasured(Predictor.SUBJECT);
        Subjects subjects = Subjects.of(
                rows.rows(),
                rows.subjectColumns(),
                rows.seriesColumns(),
                time().map(column -> Timeline.of(column, order)),
                row -> !response.isMissing(row) || !prediction.isMissing(row));
        Figure figure = new Figure("Each subject's history and forecast", subjects.time(), Axis.of(response));
        Key forecast = Key.nth(
                1,
                expected.map(Format::sentence).orElse(rows.measured().isPresent() ? "Median forecast" : "Forecast")
                        + " with " + level + " interval");
        for (Subjects.Series series : subjects.drawn()) {
            Subjects.Series past = series.where(row -> !response.isMissing(row));
            Subjects.Series future = series.where(this::isForecast);
            double[] lower = future.values(rows.asMeasured(Predictor.LOWER));
            double[] upper = future.values(rows.asMeasured(Predictor.UPPER));
            Panel panel = figure.panel(series.name())
                    .ofSubject(series.label())
                    .add(Layer.points(Key.dark("Measured"), past.times(), past.values(response)))
                    .add(Layer.line(Key.nth(0, "Fitted"), past.times(), past.values(centre)));
            // Joining forecasts across a measured stretch would claim an uncertainty that is not there.
            boolean unbroken = future.rows().length > 1
                    && Arrays.stream(past.times())
                            .noneMatch(time ->
                                    time > future.times()[0] && time < future.times()[future.rows().length - 1]);
            panel.add(
                    unbroken
                            ? Layer.line(forecast, future.times(), future.values(centre))
                                    .dashed()
                                    .dotted()
                            : Layer.points(forecast, future.times(), future.values(centre)));
            if (unbroken) {
                panel.add(Layer.band(forecast, future.times(), lower, upper));
            }
            Layer bars = Layer.intervals(forecast, future.times(), future.values(centre), lower, upper);
            panel.add(unbroken ? bars.faint() : bars);
        }
        return figure.note(subjects.note());
    }

    private Table listed(int[] chosen) {
        List<Column> keys = Stream.concat(rows.keyColumns().stream().map(rows.rows()::column), time().stream())
                .distinct()
                .<Column>map(column -> column.select(chosen).asLabels())
                .toList();
        return keys.isEmpty() ? predicted.select(chosen) : Table.of(keys).append(predicted.select(chosen));
    }

    private Table bases() {
        TableBuilder counts =
                Schema.of(Field.text("Basis"), Field.integer("Rows")).builder();
        Tables.texts(predicted, "Basis").stream()
                .collect(Collectors.groupingBy(Function.identity(), LinkedHashMap::new, Collectors.counting()))
                .forEach((basis, count) -> counts.add(basis, count));
        return counts.build();
    }
}
