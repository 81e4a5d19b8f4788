package org.longmix.estimation.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.longmix.estimation.Progress;
import org.longmix.estimation.checks.Identifiers;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.findings.ScoreFinding;
import org.longmix.estimation.findings.ValidationFinding;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.model.PredictedRows;
import org.longmix.estimation.model.Prediction;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Table;

/** A table predicted by the winner of a cross-validation, with any rows added for its targets. Immutable. */
public final class WinnerForecast implements Result {
    private final Winner winner;
    private final PredictedRows rows;
    private final boolean addedTargets;

    private WinnerForecast(Winner winner, PredictedRows rows, boolean addedTargets) {
        this.addedTargets = addedTargets;
        this.winner = winner;
        this.rows = rows;
    }

    /** @param addTargets whether each measured subject that lacks the row to forecast gets it */
    public static WinnerForecast of(
            Winner winner, Table table, boolean addTargets, double confidence, Progress progress) {
        Table series = winner.columns().read(table);
        Table read =
                winner instanceof ModelWinner mixed ? mixed.model().parameters().read(series) : series;
        Table all = addTargets ? winner.appendTargets(read) : read;
        return of(winner, all, winner.predict(all, confidence, progress), confidence, addTargets);
    }

    /** A prediction by the winner's model, for times of the user's own choice, widened and converted back as its forecasts are. */
    public static WinnerForecast of(ModelWinner winner, Prediction prediction) {
        PredictedRows rows = prediction.rows();
        Table own = Table.of(
                Predictor.COLUMNS.names().stream().map(rows.predicted()::column).toList());
        return of(
                winner,
                rows.rows(),
                winner.finished(Predictor.of(winner.model().parameters()), own),
                rows.confidence());
    }

    /** @param predicted the columns that the winner has returned for the table */
    public static WinnerForecast of(Winner winner, Table table, Table predicted, double confidence) {
        return of(winner, table, predicted, confidence, false);
    }

    private static WinnerForecast of(
            Winner winner, Table table, Table predicted, double confidence, boolean addedTargets) {
        return new WinnerForecast(
                winner,
                new PredictedRows(
                        table,
                        predicted,
                        winner instanceof ModelWinner mixed && mixed.isGeneralized()
                                ? Predictor.of(mixed.model().parameters()).scoredResponse(table)
                                : PredictedRows.measurements(table, winner.responseColumn()),
                        Optional.empty(),
                        List.of(winner.subjectColumn()),
                        List.of(winner.subjectColumn()),
                        Optional.of(winner.timeColumn()),
                        confidence),
                addedTargets);
    }

    public Winner winner() {
        return winner;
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
        List<Finding> conclusions = new ArrayList<>(rows.conclusions(cautions()));
        if (winner instanceof ModelWinner mixed && mixed.convertsBack()) {
            conclusions.add(new ValidationFinding.ScoredAsMeasured(
                    List.of(mixed.model().specification().response().label()), winner.responseColumn()));
        }
        if (winner instanceof ModelWinner mixed && mixed.isGeneralized()) {
            ModelTerms terms = Engines.model(mixed.model()).terms();
            boolean twoValued = terms.specification().family() == Family.BINOMIAL
                    && terms.grades().size() == 2;
            conclusions.add(new ScoreFinding.ForecastOfMeans(
                    winner.responseColumn(), twoValued ? terms.grades().get(1) : null));
        }
        return List.copyOf(conclusions);
    }

    /** Most methods predict only the target, so a measured row without a prediction is no cause for a warning. */
    @Override
    public List<Finding> cautions() {
        IntPredicate unmeasured = rows.response()::isMissing;
        Table table = rows.rows();
        List<Finding> cautions = new ArrayList<>();
        if (winner instanceof ModelWinner mixed) {
            cautions.addAll(Predictor.of(mixed.model().parameters()).assumptions(table));
        } else {
            table.find(winner.subjectColumn())
                    .flatMap(labels -> Identifiers.spelledOtherwise(labels.asLabels(), unmeasured.negate(), Set.of()))
                    .ifPresent(cautions::add);
        }
        if (addedTargets && rows.forecasts().length == 0) {
            winner.target()
                    .obstacle(ProbabilityContest.marked(table, winner.responseColumn()), winner.columns())
                    .ifPresent(cautions::add);
        }
        cautions.addAll(
                Predictor.cautions(table.where(unmeasured), rows.predicted().where(unmeasured)));
        return List.copyOf(cautions);
    }
}
