package org.longmix.estimation.sensitivity;

import static org.longmix.estimation.sensitivity.Suitability.refusal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.SensitivityWarning;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.frame.EarlierValues;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** A fit's table as subjects by visits. */
final class Trial {
    private final Fit fit;
    private final ModelTerms terms;
    private final String armColumn;
    private final Table table;
    private final Visits visits;
    private final List<String> arms;
    private final List<Subject> subjects = new ArrayList<>();
    private final List<Finding> cautions = new ArrayList<>();

    Trial(Fit fit, SensitivityOptions options) {
        this.fit = fit;
        terms = Engines.rows(fit).terms();
        armColumn = options.arm();
        Suitability.check(terms, armColumn);
        table = withFollowUp(fit, terms);
        visits = Visits.of(terms, table, fit.usedRows());
        arms = arms(options.control());
        readSubjects();
        for (int arm = 0; arm < arms.size(); arm++) {
            if (count(arm, subject -> subject.fitted().length > 0) < 2) {
                throw refusal(
                        "at least two measured subjects in each arm, but " + Text.quote(arms.get(arm)) + " in column "
                                + Text.quote(armColumn) + " has one",
                        "Choose the column that holds the arms, or fit the model without that subject");
            }
        }
    }

    /** A response's baseline is written in the later rows, so a subject who has none of them is given one. */
    private static Table withFollowUp(Fit fit, ModelTerms terms) {
        Table table = fit.table();
        if (terms.specification().earlierResponses().isEmpty()) {
            return table;
        }
        Visits visits = Visits.of(terms, table, fit.usedRows());
        TextColumn labels = terms.unitLabels(terms.subjectStratum(), table);
        int[] lone = rowsBySubject(labels).values().stream()
                .filter(rows -> rows.stream().allMatch(row -> visits.ofRow()[row] < 0))
                .mapToInt(rows -> rows.get(0))
                .toArray();
        int count = table.rowCount();
        int[] rows =
                IntStream.concat(IntStream.range(0, count), Arrays.stream(lone)).toArray();
        int[] changed = rows.clone();
        Arrays.fill(changed, count, rows.length, visits.examples()[0]);
        Table longer = table.select(rows)
                .with(table.column(Objects.requireNonNull(terms.time())).select(changed));
        Arrays.fill(changed, count, rows.length, -1);
        for (Expression.Earlier earlier : terms.specification().earlierResponses()) {
            longer = longer.without(earlier.text());
            for (String source : earlier.sources()) {
                longer = longer.with(table.column(source).select(changed));
            }
        }
        return EarlierValues.of(terms, longer).table().withRowNames(row -> table.rowName(rows[row]));
    }

    private static Map<String, List<Integer>> rowsBySubject(TextColumn labels) {
        Map<String, List<Integer>> rows = new TreeMap<>();
        for (int row = 0; row < labels.size(); row++) {
            if (!labels.text(row).isBlank()) {
                rows.computeIfAbsent(labels.text(row), label -> new ArrayList<>())
                        .add(row);
            }
        }
        return rows;
    }

    /** The control first. */
    private List<String> arms(Optional<String> chosen) {
        List<String> order = terms.occasionsOf(armColumn);
        List<String> found = Arrays.stream(fit.usedRows())
                .mapToObj(table.column(armColumn)::text)
                .distinct()
                .sorted(Comparator.<String>comparingInt(order::indexOf).thenComparing(Text.NATURAL_ORDER))
                .toList();
        if (found.size() < 2) {
            throw refusal(
                    "two arms or more, but column " + Text.quote(armColumn) + " holds only " + Text.quote(found.get(0)),
                    "Choose the column that holds the arms");
        }
        String control = chosen.orElse(terms.specification().references().getOrDefault(armColumn, found.get(0)));
        if (!found.contains(control)) {
            throw new InputException("Column " + Text.quote(armColumn) + " has no arm " + Text.quote(control)
                    + ". Choose the control from " + Text.quoteSome(found, 10) + ".");
        }
        return Stream.concat(Stream.of(control), found.stream().filter(arm -> !arm.equals(control)))
                .toList();
    }

    private void readSubjects() {
        double[] response = Engines.rows(fit).model().responseOf(fit.table());
        TextColumn labels = terms.unitLabels(terms.subjectStratum(), table);
        List<String> predictors = predictors();
        Map<String, List<String>> lacking = new LinkedHashMap<>();
        rowsBySubject(labels).forEach((label, own) -> {
            int[] rows = own.stream().mapToInt(Integer::intValue).toArray();
            int[] fitted = Arrays.stream(rows).filter(this::isFitted).toArray();
            Optional<String> unknown = predictors.stream()
                    .filter(name -> Arrays.stream(rows).allMatch(row -> isBlank(name, row)))
                    .findFirst();
            if (unknown.isPresent()) {
                lacking.computeIfAbsent(unknown.get(), name -> new ArrayList<>())
                        .add(label);
                return;
            }
            requireAllFitted(label, rows, predictors);
            double[] responses = new double[visits.count()];
            Arrays.fill(responses, Double.NaN);
            Arrays.stream(fitted).forEach(row -> responses[visits.ofRow()[row]] = response[row]);
            subjects.add(new Subject(label, armOf(label, fitted.length > 0 ? fitted : rows), rows, fitted, responses));
        });
        // Random numbers are dealt in this order, in which labels only break ties.
        subjects.sort(Comparator.comparing(Subject::responses, Arrays::compare));
        lacking.forEach(
                (column, who) -> cautions.add(new SensitivityWarning.LeftOut(column, Text.sortedNaturally(who))));
        List<String> unplaced = IntStream.range(0, response.length)
                .filter(row ->
                        Double.isFinite(response[row]) && (labels.text(row).isBlank() || isBlank(time(), row)))
                .mapToObj(table::rowName)
                .toList();
        if (!unplaced.isEmpty()) {
            cautions.add(new SensitivityWarning.Unplaced(unplaced));
        }
    }

    /** A measurement that was made must not be filled in as if it had been missed. */
    private void requireAllFitted(String label, int[] rows, List<String> predictors) {
        List<String> response = terms.specification().response().columns();
        for (int row : rows) {
            if (isFitted(row) || visits.ofRow()[row] < 0 || response.stream().anyMatch(name -> isBlank(name, row))) {
                continue;
            }
            for (String name : predictors) {
                if (isBlank(name, row)) {
                    throw refusal(
                            "every measurement of a subject, but the model left out " + table.rowName(row) + " of "
                                    + Text.quote(label) + ", where " + Text.quote(name) + " is missing",
                            "Fill in that column, and fit the model again");
                }
            }
        }
    }

    private int armOf(String label, int[] rows) {
        List<String> own = values(table.column(armColumn), rows);
        if (own.size() > 1) {
            throw refusal(
                    "one arm for each subject, but " + Text.quote(label) + " has " + Text.quoteSome(own, 3)
                            + " in column " + Text.quote(armColumn),
                    "Choose the column of the arm that each subject was assigned to");
        }
        if (!arms.contains(own.get(0))) {
            throw refusal(
                    "measurements in each arm, but there are none in " + Text.quote(own.get(0)) + ", the "
                            + Text.quote(armColumn) + " of " + Text.quote(label),
                    "Correct that arm, or remove the subject");
        }
        return arms.indexOf(own.get(0));
    }

    /** The different texts in some rows, without blanks. */
    static List<String> values(Column column, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(column::text)
                .filter(text -> !text.isBlank())
                .distinct()
                .sorted()
                .toList();
    }

    private boolean isFitted(int row) {
        return row < fit.table().rowCount() && fit.clusterOfRow(row) >= 0;
    }

    boolean isBlank(String column, int row) {
        return table.column(column).text(row).isBlank();
    }

    /** The columns that a row's mean or covariance depends on, but for the time. */
    List<String> predictors() {
        Specification spec = terms.specification();
        return Stream.concat(Suitability.predictors(spec).stream(), covarianceColumns().stream())
                .distinct()
                .filter(name -> !name.equals(time()))
                .toList();
    }

    List<String> covarianceColumns() {
        Specification spec = terms.specification();
        Stream<Expression> variables = Stream.concat(
                spec.random().stream()
                        .flatMap(term -> term.effects().stream())
                        .flatMap(term -> term.variables().stream()),
                spec.varianceFunction().stream().flatMap(function -> Stream.ofNullable(function.covariate())));
        Stream<String> groups = Stream.concat(
                spec.random().stream().flatMap(term -> Stream.ofNullable(term.by())),
                Stream.ofNullable(terms.errors().by()));
        Stream<String> parts = Stream.concat(
                        spec.random().stream().flatMap(term -> term.unit().stream()), terms.series().stream())
                .filter(name -> !terms.subject().contains(name));
        return Stream.of(variables.flatMap(variable -> variable.columns().stream()), groups, parts)
                .flatMap(names -> names)
                .distinct()
                .toList();
    }

    Fit fit() {
        return fit;
    }

    ModelTerms terms() {
        return terms;
    }

    Table table() {
        return table;
    }

    String time() {
        return Objects.requireNonNull(terms.time());
    }

    String armColumn() {
        return armColumn;
    }

    Visits visits() {
        return visits;
    }

    /** The control first. */
    List<String> arms() {
        return arms;
    }

    String contrast(int arm) {
        return arms.get(arm) + " - " + arms.get(0);
    }

    List<Subject> subjects() {
        return subjects;
    }

    /** The subjects' numbers in the order of their labels. */
    int[] byLabel() {
        return IntStream.range(0, subjects.size())
                .boxed()
                .sorted(Comparator.comparing(i -> subjects.get(i).label(), Text.NATURAL_ORDER))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    int count(int arm, Predicate<Subject> which) {
        return (int) subjects.stream()
                .filter(subject -> subject.arm() == arm && which.test(subject))
                .count();
    }

    List<String> labels(Predicate<Subject> which) {
        return Text.sortedNaturally(
                subjects.stream().filter(which).map(Subject::label).toList());
    }

    /** Of what could not be used. */
    List<Finding> cautions() {
        return cautions;
    }
}
