package org.longmix.estimation.sensitivity;

import static org.longmix.estimation.sensitivity.Suitability.refusal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** A row for every subject at every visit, with the predictors that it would have in any one arm. */
final class PlannedRows {
    /** The row of the trial's table from which a cell is copied. */
    private interface Source {
        int row(int subject, int arm, int visit);
    }

    private final Trial trial;
    private final int visits;
    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final List<String> baseline = new ArrayList<>();

    PlannedRows(Trial trial) {
        this.trial = trial;
        visits = trial.visits().count();
        Limits.requireMemory(
                2.0
                        * trial.subjects().size()
                        * visits
                        * trial.arms().size()
                        * (trial.terms().fixed().size() + 10),
                "A row for every subject, visit and arm",
                "Fit a model with fewer predictors.");
        for (String name : trial.terms().subject()) {
            sources.put(
                    name, (subject, arm, visit) -> trial.subjects().get(subject).rows()[0]);
        }
        sources.put(trial.time(), (subject, arm, visit) -> trial.visits().examples()[visit]);
        for (String name : trial.predictors()) {
            Column column = trial.table().column(name);
            sources.put(
                    name,
                    byDesign(column, (arm, visit) -> visit)
                            .or(() -> byDesign(column, (arm, visit) -> arm))
                            .or(() -> byDesign(column, (arm, visit) -> arm * visits + visit))
                            .orElseGet(() -> bySubject(column)));
        }
        trial.terms().specification().columns().forEach(name -> sources.putIfAbsent(name, (subject, arm, visit) -> -1));
    }

    /** Of a column that follows from the visit or the arm, as a dose does. */
    private Optional<Source> byDesign(Column column, IntBinaryOperator cell) {
        int[] examples = new int[trial.arms().size() * visits];
        Arrays.fill(examples, -1);
        for (Subject subject : trial.subjects()) {
            for (int row : subject.fitted()) {
                int at = cell.applyAsInt(subject.arm(), trial.visits().ofRow()[row]);
                if (examples[at] >= 0 && !column.text(row).equals(column.text(examples[at]))) {
                    return Optional.empty();
                }
                examples[at] = row;
            }
        }
        return IntStream.range(0, examples.length).allMatch(i -> examples[cell.applyAsInt(i / visits, i % visits)] >= 0)
                ? Optional.of((subject, arm, visit) -> examples[cell.applyAsInt(arm, visit)])
                : Optional.empty();
    }

    private Source bySubject(Column column) {
        int[] rows = new int[trial.subjects().size()];
        for (int i = 0; i < rows.length; i++) {
            Subject subject = trial.subjects().get(i);
            List<String> values = Trial.values(column, subject.telling());
            if (values.size() > 1) {
                throw refusal(
                        "predictors that are known after a subject has left, but " + Text.quote(column.name())
                                + " changes over time: " + Text.quote(subject.label()) + " has "
                                + Text.quoteSome(values, 2),
                        "Fit the model with its value at baseline instead, or without it");
            }
            rows[i] = Arrays.stream(subject.telling())
                    .filter(row -> !trial.isBlank(column.name(), row))
                    .findFirst()
                    .orElseThrow();
        }
        baseline.add(column.name());
        return (subject, arm, visit) -> rows[subject];
    }

    int row(int subject, int visit) {
        return subject * visits + visit;
    }

    Table inArm(int arm) {
        int count = trial.subjects().size() * visits;
        List<Column> columns = new ArrayList<>();
        sources.forEach((name, source) -> columns.add(trial.table()
                .column(name)
                .select(IntStream.range(0, count)
                        .map(row -> source.row(row / visits, arm, row % visits))
                        .toArray())));
        Table table = Table.of(columns);
        List<String> unit = trial.terms().subject();
        List<String> labelsOnly =
                unit.stream().filter(name -> !trial.predictors().contains(name)).toList();
        if (labelsOnly.isEmpty() || labelsOnly.equals(unit)) {
            return table;
        }
        // Subjects who are numbered within their arms would share a label once they are all in one.
        return table.with(TextColumn.of(
                labelsOnly.get(0),
                IntStream.range(0, count)
                        .mapToObj(row -> Integer.toString(row / visits))
                        .toArray(String[]::new)));
    }

    /** The predictors of the mean that belong to a subject. */
    List<String> baselinePredictors() {
        return Suitability.predictors(trial.terms().specification()).stream()
                .filter(baseline::contains)
                .toList();
    }

    /** For each subject a number from 0, which is the same for those who have the same covariance in the same arm. */
    int[] covarianceClasses() {
        List<Column> columns = trial.covarianceColumns().stream()
                .filter(baseline::contains)
                .map(trial.table()::column)
                .toList();
        Map<List<List<String>>, Integer> classes = new HashMap<>();
        return trial.subjects().stream()
                .map(subject -> columns.stream()
                        .map(column -> Trial.values(column, subject.telling()))
                        .toList())
                .mapToInt(key -> classes.computeIfAbsent(key, unseen -> classes.size()))
                .toArray();
    }
}
