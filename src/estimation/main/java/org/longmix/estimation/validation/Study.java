package org.longmix.estimation.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longmix.estimation.InputException;
import org.longmix.estimation.checks.SuspiciousCodes;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.ReadingFinding;
import org.longmix.estimation.findings.ValidationWarning;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumbersInText;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.validation.cases.Case;
import org.longmix.estimation.validation.cases.Questions;
import org.longmix.estimation.validation.cases.SubjectSeries;
import org.longmix.estimation.validation.scoring.Scoring;

/** A table read as a prediction problem: the subjects that have a target, and why the others have none. */
final class Study {
    private static final int LEAST_SUBJECTS = 2;

    private final Table table;
    private final SeriesColumns columns;
    private final ValidationOptions options;
    private final List<SubjectSeries> series;
    private final double targetTime;
    private final List<Case> cases = new ArrayList<>();
    private final Map<String, String> untargeted = new LinkedHashMap<>();

    static Study of(Table table, ValidationOptions options) {
        var columns = new SeriesColumns(
                table.column(options.subject()).name(),
                table.column(options.time()).name(),
                table.column(options.response()).name(),
                TimeAxis.of(table, options.time(), options.occasionOrder()),
                options.reading().withGuessesIn(table, List.of(options.subject(), options.time(), options.response())));
        return new Study(
                options.loss().scoresProbabilities() ? table : table.with(table.numbers(columns.response())),
                columns,
                options);
    }

    private Study(Table table, SeriesColumns columns, ValidationOptions options) {
        this.table = table;
        this.columns = columns;
        this.options = options;
        series = columns.series(
                options.loss().scoresProbabilities() ? ProbabilityContest.marked(table, columns.response()) : table);
        targetTime = options.target().isPresent() ? timeOf(options.target().get(), series, columns) : Double.NaN;
        for (SubjectSeries one : series) {
            int target = Double.isNaN(targetTime) ? one.size() - 1 : one.indexOf(targetTime);
            if (target < 0) {
                untargeted.put(
                        one.subject(), one.size() == 0 ? "no measurement" : "not measured at the target occasion");
            } else if (one.sharesItsTime(target)) {
                untargeted.put(one.subject(), "several measurements at the target's time");
            } else {
                int firstHidden = Math.max(0, target - options.horizon() + 1);
                cases.add(new Case(one, target, one.countBefore(one.times()[firstHidden])));
            }
        }
        if (cases.size() < LEAST_SUBJECTS) {
            throw new InputException("Cross-validation needs at least " + LEAST_SUBJECTS + " subjects with a value of "
                    + Text.quote(columns.response()) + " to predict, but " + Text.quote(columns.subject()) + " has "
                    + cases.size() + "." + withoutTarget().summary()
                    + " Choose a subject column that has one row for each time, or add subjects.");
        }
    }

    private static double timeOf(String occasion, List<SubjectSeries> series, SeriesColumns columns) {
        double[] times = series.stream()
                .flatMapToDouble(one -> Arrays.stream(one.times()))
                .sorted()
                .distinct()
                .toArray();
        List<String> texts = Arrays.stream(times).mapToObj(columns.axis()::text).toList();
        int exact = texts.indexOf(columns.axis().type().isDate() ? TableReading.isoDate(occasion) : occasion);
        double number = columns.axis().type() == ColumnType.TEXT ? Double.NaN : NumbersInText.parse(occasion);
        for (int i = 0; i < times.length; i++) {
            if (exact < 0 ? times[i] == number || Text.fold(texts.get(i)).equals(Text.fold(occasion)) : i == exact) {
                return times[i];
            }
        }
        throw new InputException("No subject was measured at the target occasion " + Text.quote(occasion) + " of "
                + Text.quote(columns.time()) + ". Choose one of " + Text.quoteSome(texts, 20) + ".");
    }

    /** The same problem, as if these cases had never been seen. */
    Study without(int[] heldOut) {
        return new Study(questions().tableWithout(heldOut), columns, options);
    }

    /** The same cases in so many folds. */
    Study inFolds(int count) {
        return new Study(table, columns, options.withFolds(count));
    }

    /** Where the winner puts the row to forecast, unless it has occasions of its own. */
    NextTarget nextTarget() {
        double[] steps = cases.stream()
                .filter(one -> one.known() > 0)
                .mapToDouble(one -> one.time() - one.timeAtLag(1))
                .sorted()
                .toArray();
        return new NextTarget(targetTime, steps.length == 0 ? 1 : steps[steps.length / 2], options.horizon());
    }

    List<Finding> warnings() {
        List<Finding> warnings = new ArrayList<>();
        int unused =
                table.rowCount() - series.stream().mapToInt(SubjectSeries::size).sum();
        if (unused > 0) {
            warnings.add(new ValidationWarning.IncompleteRows(
                    unused, columns.subject(), columns.time(), columns.response()));
        }
        if (!untargeted.isEmpty()) {
            warnings.add(withoutTarget());
        }
        for (String name : List.of(columns.subject(), columns.time(), columns.response())) {
            if (!options.reading().columns().containsKey(name)) {
                table.conversion(name)
                        .ifPresent(conversion -> warnings.add(new ReadingFinding.Converted(name, conversion)));
                if (!name.equals(columns.subject())) {
                    SuspiciousCodes.of(table.column(name), name.equals(columns.time()))
                            .ifPresent(warnings::add);
                }
            }
        }
        TimeAxis axis = columns.axis();
        if (axis.type() == ColumnType.TEXT) {
            warnings.add(new ValidationWarning.AssumedOrder(columns.time(), axis.labels(), axis.positions()));
        }
        if (options.previous().max() == ValidationOptions.DEFAULT_MOST_PREVIOUS
                && !options.methods().isEmpty()
                && cases.stream().anyMatch(one -> one.usable() > ValidationOptions.DEFAULT_MOST_PREVIOUS)) {
            warnings.add(new ValidationWarning.PreviousCapped(ValidationOptions.DEFAULT_MOST_PREVIOUS));
        }
        return warnings;
    }

    private ValidationWarning.UntargetedSubjects withoutTarget() {
        return new ValidationWarning.UntargetedSubjects(Collections.unmodifiableMap(untargeted));
    }

    Questions questions() {
        return new Questions(table, columns.response(), cases);
    }

    Scoring scoring() {
        return new Scoring(cases, options.loss()::of, options.leastShare(), options.seed());
    }

    Table table() {
        return table;
    }

    SeriesColumns columns() {
        return columns;
    }

    ValidationOptions options() {
        return options;
    }

    List<Case> cases() {
        return cases;
    }

    /** For each subject without a target, the reason. */
    Map<String, String> untargeted() {
        return untargeted;
    }
}
