package org.longmix.estimation.validation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.validation.cases.Case;
import org.longmix.estimation.validation.scoring.Candidate;
import org.longmix.estimation.validation.scoring.HeldOut;
import org.longmix.estimation.validation.scoring.Label;
import org.longmix.estimation.validation.scoring.Ranking;
import org.longmix.estimation.validation.scoring.Score;

/** The tables of errors and held-out predictions. */
final class ErrorTables {
    private ErrorTables() {}

    static Table cvae(Contest contest) {
        Study study = contest.study();
        IntToDoubleFunction bestLoss =
                study.scoring().loss(contest.ranking().best().heldOut());
        TableBuilder rows = CrossValidation.CVAE.builder();
        for (Ranking.Place place : contest.ranking().places()) {
            Label label = place.candidate().label();
            HeldOut heldOut = place.candidate().heldOut();
            IntToDoubleFunction loss = study.scoring().loss(heldOut);
            BitSet own = heldOut.predictedCases();
            boolean ranked = place.rank() > 0;
            BitSet shared = ranked ? contest.ranking().shared() : new BitSet();
            Score error = Score.of(own, loss);
            Score excess = Score.of(
                    shared, index -> place.rank() == 1 ? 0 : loss.applyAsDouble(index) - bestLoss.applyAsDouble(index));
            rows.add(
                    label.method(),
                    label.previous(),
                    label.order(),
                    error.mean(),
                    error.stdError(),
                    error.count(),
                    ranked ? place.rank() : null,
                    Score.of(shared, loss).mean(),
                    ranked ? excess.count() : null,
                    excess.mean(),
                    excess.stdError(),
                    study.scoring().coverage(heldOut, own),
                    Score.of(own, index -> heldOut.upper(index) - heldOut.lower(index))
                            .mean());
        }
        return rows.build();
    }

    /** Built column by column, since it can have millions of rows. */
    static Table predictions(Contest contest, int bestMethods) {
        List<Candidate> candidates = contest.ranking().places().stream()
                .limit(bestMethods)
                .map(Ranking.Place::candidate)
                .toList();
        List<Case> cases = contest.study().cases();
        long size = candidates.stream()
                .mapToLong(one -> one.heldOut().predictedCases().cardinality())
                .sum();
        Limits.requireMemory(
                (double) size * CrossValidation.PREDICTIONS.fields().size(),
                "A table of " + size + " held-out predictions",
                "Ask for those of the best methods only, or try fewer methods.");
        int[] candidateOf = new int[(int) size];
        int[] caseOf = new int[(int) size];
        double[][] numbers = new double[6][(int) size];
        int row = 0;
        for (int place = 0; place < candidates.size(); place++) {
            HeldOut heldOut = candidates.get(place).heldOut();
            for (int index : heldOut.predictedCases().stream().toArray()) {
                double observed = heldOut.judged(index)
                        .map(HeldOut.Judged::observed)
                        .orElse(cases.get(index).observed());
                double[] cells = {
                    observed,
                    heldOut.predicted(index),
                    observed - heldOut.predicted(index),
                    heldOut.stdError(index),
                    heldOut.lower(index),
                    heldOut.upper(index)
                };
                for (int column = 0; column < cells.length; column++) {
                    numbers[column][row] = cells[column];
                }
                candidateOf[row] = place;
                caseOf[row++] = index;
            }
        }
        List<Field> fields = CrossValidation.PREDICTIONS.fields();
        TableBuilder methods = new Schema(fields.subList(0, 3)).builder();
        candidates.forEach(one -> methods.add(
                one.label().method(), one.label().previous(), one.label().order()));
        TableBuilder subjects = new Schema(fields.subList(3, 6)).builder();
        for (int index = 0; index < cases.size(); index++) {
            subjects.add(
                    cases.get(index).series().subject(),
                    contest.folds().foldOf()[index] + 1,
                    contest.study().columns().axis().text(cases.get(index).time()));
        }
        Table values = Table.of(IntStream.range(0, numbers.length)
                .mapToObj(column -> NumberColumn.of(fields.get(6 + column).name(), numbers[column]))
                .toList());
        return Table.of(methods.build()
                .select(candidateOf)
                .append(subjects.build().select(caseOf))
                .append(values)
                .columns());
    }

    static Table selection(Contest contest, Optional<NestedEstimate> nested) {
        TableBuilder rows = CrossValidation.SELECTION.builder();
        addEstimate(rows, contest, "Winner's own", contest.ranking().best().heldOut(), Double.NaN);
        nested.ifPresent(estimate -> addEstimate(rows, contest, "Nested", estimate.heldOut(), estimate.sameWinner()));
        return rows.build();
    }

    private static void addEstimate(
            TableBuilder rows, Contest contest, String name, HeldOut heldOut, double sameWinner) {
        BitSet shared = contest.ranking().shared();
        Score error = Score.of(shared, contest.study().scoring().loss(heldOut));
        rows.add(
                name,
                error.mean(),
                error.stdError(),
                error.count(),
                contest.study().scoring().coverage(heldOut, shared),
                sameWinner);
    }
}
