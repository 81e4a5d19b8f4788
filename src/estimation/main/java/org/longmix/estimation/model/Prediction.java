package org.longmix.estimation.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.OutcomeFinding;
import org.longmix.estimation.findings.OutcomeWords;
import org.longmix.estimation.findings.PredictionFinding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.grid.InverseLink;
import org.longmix.estimation.predict.FutureRows;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

/** A table predicted by a fitted model, with any rows added for future times. Immutable. */
public final class Prediction implements Result {
    private final MixedModel model;
    private final PredictOptions options;
    private final PredictedRows rows;
    private final List<Finding> cautions;

    private Prediction(
            MixedModel model, Table table, Table predicted, PredictOptions options, List<Finding> ofAddedRows) {
        this.model = model;
        this.options = options;
        Predictor predictor = Predictor.of(model.parameters());
        Table complete = predictor.withResponseScale(predicted);
        rows = new PredictedRows(
                table,
                complete,
                predictor.scoredResponse(table),
                complete.find(Predictor.RESPONSE_SUBJECT)
                        .map(found -> PredictedRows.measurements(
                                table,
                                model.specification().response().columns().get(0))),
                model.subjectColumns(),
                model.seriesColumns(),
                model.timeColumn(),
                options.confidence());
        cautions = Stream.of(ofAddedRows, predictor.assumptions(table), Predictor.cautions(table, predicted))
                .flatMap(List::stream)
                .toList();
    }

    /** @param future the rows to add, if any */
    public static Prediction of(
            MixedModel model, Table table, Optional<FutureRows> future, PredictOptions options, Progress progress) {
        List<Finding> ofAddedRows = new ArrayList<>();
        Table read = model.parameters().read(table);
        Table all = future.map(rows -> rows.appendTo(read, model.parameters(), ofAddedRows::add))
                .orElse(read);
        return new Prediction(
                model, all, Predictor.of(model.parameters()).predict(all, options, progress), options, ofAddedRows);
    }

    /** @param predicted the columns that the model's {@link Predictor} has returned for the table */
    public static Prediction of(MixedModel model, Table table, Table predicted, PredictOptions options) {
        return new Prediction(model, model.parameters().read(table), predicted, options, List.of());
    }

    public MixedModel model() {
        return model;
    }

    public PredictOptions options() {
        return options;
    }

    public PredictedRows rows() {
        return rows;
    }

    @Override
    public List<ResultTable> tables() {
        return rows.tables();
    }

    @Override
    public List<Finding> conclusions() {
        Specification spec = model.specification();
        if (!spec.family().isGeneralized()) {
            return rows.conclusions(cautions);
        }
        List<Finding> findings = new ArrayList<>();
        for (Finding finding : rows.conclusions(cautions)) {
            findings.add(
                    finding instanceof PredictionFinding.FirstForecast first
                            ? new OutcomeFinding.FirstExpected(
                                    first,
                                    OutcomeWords.meanOfRow(spec),
                                    new OutcomeFinding.Interval(
                                            first.value(),
                                            ofFirst(Predictor.COUNT_LOWER),
                                            ofFirst(Predictor.COUNT_UPPER)))
                            : finding);
        }
        if (spec.family() == Family.ORDINAL) {
            findings.add(new OutcomeFinding.MeanGrades(
                    model.grades(), new InverseLink(model.parameters(), options.confidence()).scores()));
        } else if (!model.grades().isEmpty()) {
            findings.add(new OutcomeFinding.Event(
                    spec.response().label(), model.grades().get(1)));
        }
        if (!spec.random().isEmpty()) {
            findings.add(new OutcomeFinding.TypicalAndAveraged(spec.family()));
        }
        return List.copyOf(findings);
    }

    private double ofFirst(String column) {
        return PredictedRows.measurements(rows.predicted(), column).get(rows.forecasts()[0]);
    }

    @Override
    public List<Finding> cautions() {
        return cautions;
    }
}
