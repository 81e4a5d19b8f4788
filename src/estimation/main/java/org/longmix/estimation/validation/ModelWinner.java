package org.longmix.estimation.validation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.validation.scoring.Widening;
import org.longmix.estimation.validation.trials.MeasuredScale;

/** A winner that is a mixed model. It predicts on the scale of the measurements, whatever scale it was fitted on. */
public record ModelWinner(SeriesColumns columns, NextTarget target, MixedModel model, double widening)
        implements Winner {
    public ModelWinner {
        Widening.check(widening);
    }

    /** With the model's own intervals. */
    public ModelWinner(SeriesColumns columns, NextTarget target, MixedModel model) {
        this(columns, target, model, 1);
    }

    static ModelWinner of(Study study, Fit fit, double widening) {
        MixedModel model =
                MixedModel.of(fit, DfMethod.SATTERTHWAITE, study.options().confidence(), Progress.NONE);
        return new ModelWinner(study.columns(), study.nextTarget(), model.detached(), widening);
    }

    @Override
    public String name() {
        return model.specification().label();
    }

    @Override
    public List<String> columnsRead() {
        return Stream.concat(Winner.super.columnsRead().stream(), model.inputSchema().names().stream())
                .distinct()
                .toList();
    }

    @Override
    public Table coefficients() {
        Table effects = model.fixedEffects();
        return Table.of(COEFFICIENTS.names().stream().map(effects::column).toList());
    }

    @Override
    public ModelWinner withoutSubjects() {
        return new ModelWinner(columns, target, model.withoutSubjects(), widening);
    }

    @Override
    public Table predict(Table table, double confidence, Progress progress) {
        Predictor predictor = Predictor.of(model.parameters());
        Table predicted = predictor.predict(table, PredictOptions.DEFAULT.withConfidence(confidence), progress);
        return finished(predictor, predicted);
    }

    /** Widened on the model's own scale, where a limit for log(y) cannot push y below zero, and then converted back. */
    Table finished(Predictor predictor, Table predicted) {
        return isGeneralized()
                ? Table.of(Predictor.COLUMNS.names().stream()
                        .map(predicted::column)
                        .toList())
                : MeasuredScale.of(predictor, Widening.apply(widening, predicted));
    }

    boolean isGeneralized() {
        return model.specification().family().isGeneralized();
    }

    @Override
    public Table appendTargets(Table table) {
        if (!isGeneralized()) {
            return Winner.super.appendTargets(table);
        }
        Table longer = Winner.super.appendTargets(ProbabilityContest.marked(table, responseColumn()));
        return longer.with(table.column(responseColumn())
                .select(IntStream.range(0, longer.rowCount())
                        .map(row -> row < table.rowCount() ? row : -1)
                        .toArray()));
    }

    /** Whether it models log(y) or the like, and so forecasts medians of y. */
    public boolean convertsBack() {
        return MeasuredScale.converts(model.specification());
    }
}
