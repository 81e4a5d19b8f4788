package org.longmix.estimation.validation.trials;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.fitted.Forecaster;
import org.longmix.estimation.fitted.Scorer;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.validation.cases.Case;
import org.longmix.estimation.validation.cases.Questions;
import org.longmix.estimation.validation.scoring.HeldOut;

/** Cuts from a model's rows the few rows that predicting some held-out cases may see. Threads may share it. */
final class ModelQuestions {
    private final Questions asked;
    private final Layout layout;
    private final FittedRows fitted;
    private final Lazy<Forecaster> forecaster;
    private final UnaryOperator<Table> asMeasured;
    /** For each table row its row in the fit, or -1. */
    private final int[] fittedRows;

    ModelQuestions(Questions asked, FittedRows fitted, double confidence, UnaryOperator<Table> asMeasured) {
        this.asMeasured = asMeasured;
        this.asked = asked;
        layout = fitted.layout();
        this.fitted = fitted;
        forecaster = new Lazy<>(() -> fitted.clusters().orElseThrow().forecaster(confidence));
        fittedRows = new int[asked.table().rowCount()];
        Arrays.fill(fittedRows, -1);
        int[] tableRows = layout.tableRows();
        for (int row = 0; row < tableRows.length; row++) {
            fittedRows[tableRows[row]] = row;
        }
    }

    /** Predicts each target from the case's known measurements and, with nested levels, from the rest of its cluster. */
    void answer(int[] members, Fit refit, HeldOut heldOut) {
        SortedMap<Integer, Integer> caseByTarget = caseByTarget(members);
        List<Forecaster.Forecast> forecasts = forecaster
                .get()
                .of(
                        refit,
                        visibleRows(members, caseByTarget.keySet()),
                        caseByTarget.keySet().stream()
                                .mapToInt(Integer::intValue)
                                .toArray());
        TableBuilder rows = Predictor.COLUMNS.builder();
        for (Forecaster.Forecast forecast : forecasts) {
            double mean = forecast.mean();
            rows.add(
                    Double.NaN,
                    mean,
                    forecast.standardError(),
                    mean - forecast.margin(),
                    mean + forecast.margin(),
                    "the model gives no finite prediction");
        }
        heldOut.set(
                caseByTarget.values().stream().mapToInt(Integer::intValue).toArray(), asMeasured.apply(rows.build()));
    }

    /** The same for a generalized model. */
    void score(int[] members, Fit refit, ToDoubleFunction<Scorer.Scored> loss, HeldOut heldOut) {
        SortedMap<Integer, Integer> caseByTarget = caseByTarget(members);
        if (caseByTarget.isEmpty()) {
            return;
        }
        List<Scorer.Scored> scores = fitted.scorer()
                .orElseThrow()
                .of(
                        refit,
                        visibleRows(members, caseByTarget.keySet()),
                        caseByTarget.keySet().stream()
                                .mapToInt(Integer::intValue)
                                .toArray());
        int next = 0;
        for (int index : caseByTarget.values()) {
            Scorer.Scored scored = scores.get(next++);
            if (Double.isFinite(scored.expected() + loss.applyAsDouble(scored))) {
                heldOut.set(
                        index, scored.expected(), new HeldOut.Judged(scored.observed(), loss.applyAsDouble(scored)));
            } else {
                heldOut.refuse(index, "the model gives no finite score");
            }
        }
    }

    private SortedMap<Integer, Integer> caseByTarget(int[] members) {
        SortedMap<Integer, Integer> caseByTarget = new TreeMap<>();
        for (int index : members) {
            Case one = asked.cases().get(index);
            int target = fittedRows[one.series().rows()[one.target()]];
            if (target >= 0) {
                caseByTarget.put(target, index);
            }
        }
        return caseByTarget;
    }

    private int[] visibleRows(int[] members, Set<Integer> targets) {
        BitSet visible = new BitSet(layout.rows());
        int[] starts = layout.starts(0);
        for (int target : targets) {
            int cluster = layout.unitAt(0, target);
            visible.set(starts[cluster], starts[cluster + 1]);
        }
        for (int index : members) {
            Case one = asked.cases().get(index);
            mark(visible, one.series().allRows(), false);
            mark(visible, Arrays.copyOf(one.series().rows(), one.known()), true);
        }
        targets.forEach(visible::set);
        return visible.stream().toArray();
    }

    private void mark(BitSet visible, int[] tableRows, boolean value) {
        for (int row : tableRows) {
            if (fittedRows[row] >= 0) {
                visible.set(fittedRows[row], value);
            }
        }
    }
}
