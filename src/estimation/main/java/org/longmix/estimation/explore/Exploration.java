package org.longmix.estimation.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.ExploreFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.findings.TableProblem;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.TextColumn;

/** A description of a longitudinal table that needs no model, and a first model to try. Immutable. */
public final class Exploration implements Result {
    public static final Schema VISITS = Schema.of(
            Field.text("Group"),
            Field.text("Visit"),
            Field.number("Time"),
            Field.integer("Rows"),
            Field.integer("Subjects"),
            Field.integer("Missed"),
            Field.integer("Dropped out"),
            Field.number("Mean"),
            Field.number("SD"),
            Field.number("Std. error"),
            Field.number("Lower"),
            Field.number("Upper"));
    public static final Schema PATTERNS = Schema.of(
            Field.text("Group"),
            Field.text("Pattern"),
            Field.text("Kind"),
            Field.text("Missed visits"),
            Field.integer("Subjects"),
            Field.number("Percent"));
    public static final Schema DROPOUT = Schema.of(
            Field.text("Group"),
            Field.integer("Subjects"),
            Field.integer("Complete"),
            Field.integer("With gaps"),
            Field.integer("Dropped out"),
            Field.number("Percent dropped out"),
            Field.number("Median rows"),
            Field.number("Median follow-up"));
    public static final Schema CORRELATIONS = Schema.of(
            Field.text("Occasion"),
            Field.text("Other occasion"),
            Field.integer("Pairs"),
            Field.number("Sample covariance"),
            Field.number("Sample correlation"));
    public static final Schema VARIOGRAM =
            Schema.of(Field.number("Distance"), Field.integer("Pairs"), Field.number("Sample"));
    public static final Schema CURVE_MEANS = Schema.of(
            Field.text("Coefficient"),
            Field.text("Group"),
            Field.integer("Subjects"),
            Field.number("Mean"),
            Field.number("SD"),
            Field.number("Std. error"),
            Field.number("Lower"),
            Field.number("Upper"));
    public static final Schema PROBLEMS = Schema.of(Field.text("Kind"), Field.text("Columns"), Field.text("Problem"));

    private final Measurements data;
    private final Schedule schedule;
    private final MeanProfiles profiles;
    private final MissedVisits missed;
    private final Dependence dependence;
    private final SubjectCurves curves;
    private final @Nullable Specification suggestion;
    private final List<Finding> conclusions;
    private final List<Finding> cautions;

    private Exploration(ExploreOptions options, Table table, Progress progress) {
        progress.report(0, "Describing the table");
        Describable readable = Describable.of(options, table);
        TableProblems checks = new TableProblems(options, readable.table(), progress);
        Measurements rows = new Measurements(options, checks.unit(), readable.table(), progress);
        Optional<Finding> unusableGroup = checks.unusableGroup(rows);
        if (unusableGroup.isPresent()) {
            checks = new TableProblems(options.withGroup(null), readable.table(), progress);
            rows = new Measurements(options.withGroup(null), checks.unit(), readable.table(), progress);
        }
        data = rows;
        schedule = Schedule.of(data);
        profiles = new MeanProfiles(data, schedule);
        missed = new MissedVisits(data, schedule);
        dependence = new Dependence(data, schedule, profiles, progress);
        curves = new SubjectCurves(data, progress);
        progress.report(0.4, "Trying a first model");
        FirstModel.Outcome first =
                new FirstModel(data, schedule, profiles, readable, checks.hasReplicates(), progress).choose();
        suggestion =
                first.fit().map(fit -> fit.specification().withoutInferences()).orElse(null);
        List<Finding> problems = new ArrayList<>(readable.repairs());
        unusableGroup.ifPresent(problems::add);
        problems.addAll(checks.all(data, schedule));
        if (readable.family().isGeneralized()) {
            problems.removeIf(TableProblem.TwoValues.class::isInstance);
        }
        List<Finding> found = new ArrayList<>(List.of(data.size(), schedule.finding(data)));
        Stream.of(profiles.finding(), missed.finding(), dependence.finding(), curves.finding())
                .flatMap(Optional::stream)
                .forEach(found::add);
        (suggestion == null ? problems : found).add(first.finding());
        first.fit().stream()
                .flatMap(fit -> fit.cautions().stream())
                .filter(caution -> problems.stream().noneMatch(problem -> isSame(problem, caution)))
                .forEach(caution -> found.add(new ExploreFinding.OfSuggestion(caution)));
        conclusions = List.copyOf(found);
        cautions = List.copyOf(problems);
    }

    private static boolean isSame(Finding problem, Finding caution) {
        return problem.kind().equals(caution.kind()) && !Collections.disjoint(problem.columns(), caution.columns());
    }

    /**
     * Columns that have no role are checked for problems too.
     *
     * @throws InputException only if a column is absent, has too many groups, or no row can be described
     */
    public static Exploration of(ExploreOptions options, Table table, Progress progress) {
        return new Exploration(options, table, progress);
    }

    /** The columns of {@link #subjectCurves()}. */
    public static Schema subjectCurveColumns(int degree) {
        return SubjectCurves.schema(degree);
    }

    /** Without the group if it could not be used, which a warning explains. */
    public ExploreOptions options() {
        return data.options();
    }

    /** The rows that are described, by subject and then by time: the subject's columns, then the time and the response. */
    public Table measurements() {
        Table table = data.frame().table();
        List<Column> columns = new ArrayList<>();
        int[] rows = data.times().tableRows();
        subjectColumns().forEach(name -> columns.add(table.column(name).select(rows)));
        columns.add(NumberColumn.of(
                options().time(),
                data.isTimed() ? data.times().column().type() : ColumnType.NUMBER,
                data.times().values().clone()));
        columns.add(table.column(options().response()).select(rows));
        return Table.of(columns);
    }

    /** For each row of {@link #measurements()}, the group in which its subject counts; empty without a group column. */
    public TextColumn groups() {
        int[] codes = new int[data.rows()];
        for (int subject = 0; subject < data.subjects(); subject++) {
            Arrays.fill(codes, data.start(subject), data.end(subject), data.group(subject));
        }
        return TextColumn.coded("Group", codes, data.groups());
    }

    /** The subject column, after the group column if each group numbers its subjects afresh. */
    public List<String> subjectColumns() {
        return data.unit();
    }

    /** False if subjects have their own times, which {@link #visits()} then pools into spans. */
    public boolean sharesVisits() {
        return schedule.isShared();
    }

    /** If the time column holds labels that state no spacing: those for which the times 1, 2, 3 stand. */
    public List<String> placedLabels() {
        return data.placedLabels();
    }

    /** Such as "days" for dates, or "weeks" for labels that count them; empty if it is not known. */
    public String timeUnit() {
        return data.timeUnit();
    }

    /** The visits that a pattern has a mark for. */
    public List<String> regularVisits() {
        return schedule.regularNames();
    }

    /** It has been fitted to the table. Empty if no model can be, which a warning explains. */
    public Optional<Specification> suggestion() {
        return Optional.ofNullable(suggestion);
    }

    @Override
    public List<Finding> conclusions() {
        return conclusions;
    }

    @Override
    public List<Finding> cautions() {
        return cautions;
    }

    @Override
    public List<ResultTable> tables() {
        return List.of(
                ResultTable.of("visits", this::visits),
                ResultTable.of("patterns", this::patterns),
                ResultTable.of("dropout", this::dropout),
                ResultTable.of("sample-correlations", this::correlations),
                ResultTable.of("variogram", this::variogram),
                ResultTable.of("subject-curves", this::subjectCurves),
                ResultTable.of("curve-means", this::curveMeans),
                ResultTable.of("problems", this::problems));
    }

    /** Counts, and the mean with its 95% interval, for each group and visit. */
    public Table visits() {
        return profiles.table();
    }

    /** X for a visit that was kept, and a full stop for one that was not. Empty unless subjects share their visits. */
    public Table patterns() {
        return missed.patterns();
    }

    public Table dropout() {
        return missed.dropout();
    }

    /** By Group and Time, the Percent of subjects who were measured then or later. */
    public Table retention() {
        return missed.retention();
    }

    /** Empty unless subjects share their visits, and there are at most 30. */
    public Table correlations() {
        return dependence.correlations();
    }

    public Table variogram() {
        return dependence.variogram();
    }

    /** The variance of the measurements about their group's average course. */
    public double variance() {
        return dependence.variance();
    }

    /** Each subject's least-squares polynomial in the time since its Origin. */
    public Table subjectCurves() {
        return curves.table();
    }

    /** The unweighted means of the subjects' coefficients, by group. */
    public Table curveMeans() {
        return curves.means();
    }

    /** A row for each warning. */
    public Table problems() {
        TableBuilder table = PROBLEMS.builder();
        cautions.forEach(problem -> table.add(
                problem.kind(),
                problem.columns().isEmpty() ? null : String.join(", ", problem.columns()),
                problem.text()));
        return table.build();
    }
}
