package org.longmix.estimation.validation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.TableReading.Use;

/** Which method best predicts a subject's next measurement, and how far off it is. Tables are built when asked for. */
public final class CrossValidation implements Result {
    private static final Schema METHOD =
            Schema.of(Field.text("Method"), Field.integer("Previous"), Field.integer("Order"));

    public static final Schema CVAE = METHOD.append(Schema.of(
            Field.number("CVAE"),
            Field.number("Std. error"),
            Field.integer("Subjects"),
            Field.integer("Rank"),
            Field.number("Shared CVAE"),
            Field.integer("Shared subjects"),
            Field.number("Excess"),
            Field.number("Excess std. error"),
            Field.number("Coverage"),
            Field.number("Interval width")));
    public static final Schema PREDICTIONS = METHOD.append(Schema.of(
            Field.text("Subject"),
            Field.integer("Fold"),
            Field.text("Occasion"),
            Field.number("Observed"),
            Field.number("Predicted"),
            Field.number("Error"),
            Field.number("Std. error"),
            Field.number("Lower"),
            Field.number("Upper")));
    public static final Schema METHODS =
            METHOD.append(Schema.of(Field.text("Status"), Field.integer("Subjects"), Field.text("Reason")));
    public static final Schema SUBJECTS = Schema.of(
            Field.text("Subject"),
            Field.integer("Fold"),
            Field.text("Occasion"),
            Field.integer("Earlier measurements"),
            Field.integer("Common occasions"),
            Field.bool("Shared"),
            Field.text("Reason"));
    public static final Schema PART_CORRELATIONS = Schema.of(
            Field.integer("Previous"),
            Field.text("Occasion"),
            Field.number("Squared part correlation"),
            Field.number("Cumulative R2"),
            Field.integer("Subjects"));
    public static final Schema SELECTION = Schema.of(
            Field.text("Estimate"),
            Field.number("CVAE"),
            Field.number("Std. error"),
            Field.integer("Subjects"),
            Field.number("Coverage"),
            Field.number("Same winner"));

    private final ValidationOptions options;
    private final List<Specification> models;
    private final Contest contest;
    private final Optional<NestedEstimate> nested;
    private final Supplier<Winner> winner;

    private CrossValidation(
            ValidationOptions options, List<Specification> models, Contest contest, Optional<NestedEstimate> nested) {
        this.models = models;
        this.options = options;
        this.contest = contest;
        this.nested = nested;
        this.winner = new Lazy<>(contest::winner);
    }

    /**
     * @param specifications mixed models of the response column or of a transformation of it, to compete with the methods of the options
     * @throws InputException if the table or a specification is unsuitable, or no method can predict any subject
     */
    public static CrossValidation of(
            Table table, List<Specification> specifications, ValidationOptions chosen, Progress progress) {
        check(specifications, chosen);
        ValidationOptions options = ProbabilityContest.suiting(specifications, chosen);
        TableReading reading = specifications.stream()
                .map(Specification::reading)
                .reduce(TableReading.GUESSED, TableReading::and)
                .and(options.reading());
        Table read = reading.apply(
                table,
                Map.of(
                        options.subject(),
                        Use.LABELS,
                        options.time(),
                        options.occasionOrder().isEmpty() ? Use.ANY : Use.LABELS,
                        options.response(),
                        specifications.stream().anyMatch(Specification::hasGradedResponse) ? Use.LABELS : Use.NUMBERS));
        List<Specification> given = specifications.stream()
                .distinct()
                .map(model -> model.withReading(reading))
                .toList();
        List<Specification> models = ProbabilityContest.isFor(given) ? ProbabilityContest.withBaseline(given) : given;
        Study study = Study.of(
                Specification.read(models, read),
                withOrderOf(specifications, options).withReading(reading));
        if (options.folds() > study.cases().size()) {
            throw new InputException("There are " + options.folds() + " folds for "
                    + study.cases().size() + " subjects with a target. Ask for fewer folds, or leave one subject out.");
        }

        double share = options.nested() ? 0.1 : 1;
        Contest contest = Contest.run(study, models, progress.part(0, share));
        return new CrossValidation(
                options,
                models,
                contest,
                options.nested()
                        ? Optional.of(NestedEstimate.of(contest, models, progress.part(share, 1)))
                        : Optional.empty());
    }

    /** Makes the refusals that need no table. A model may name other subjects than those held out, such as sites. */
    public static void check(List<Specification> specifications, ValidationOptions options) {
        if (specifications.isEmpty() && options.methods().isEmpty()) {
            throw new InputException("There is nothing to cross-validate. Choose a prediction method or add a model.");
        }
        specifications.forEach(specification -> ModelEntries.check(specification, options.response()));
        ProbabilityContest.suiting(specifications, options);
    }

    /** An order of occasions that a specification sets also decides which one is last. */
    private static ValidationOptions withOrderOf(List<Specification> specifications, ValidationOptions options) {
        return Stream.concat(
                        Stream.of(options.occasionOrder()),
                        specifications.stream().map(model -> model.orders().getOrDefault(options.time(), List.of())))
                .filter(order -> !order.isEmpty())
                .findFirst()
                .map(options::withOccasionOrder)
                .orElse(options);
    }

    public ValidationOptions options() {
        return options;
    }

    /** What the CVAE is the mean of, such as "squared error" or "log loss". */
    public String lossName() {
        return options.loss().scoresProbabilities()
                ? ProbabilityContest.scoreName(options.loss(), models.get(0).family())
                : options.loss() == Loss.SQUARED ? "squared error" : "absolute error";
    }

    /** A row for each method that predicted anyone, best first. */
    public Table cvae() {
        return ErrorTables.cvae(contest);
    }

    /** Every held-out prediction, in the order of {@link #cvae}. */
    public Table predictions() {
        return predictions(Integer.MAX_VALUE);
    }

    /** The held-out predictions of the first rows of {@link #cvae}. */
    public Table predictions(int bestMethods) {
        return ErrorTables.predictions(contest, bestMethods);
    }

    /** Which methods could be used and ranked, and why the others could not. */
    public Table methods() {
        return UsageTables.methods(contest);
    }

    /** Which subjects the ranking rests on, and why it leaves the others out. */
    public Table subjects() {
        return UsageTables.subjects(contest);
    }

    /** What each earlier occasion adds to R², after the later ones. It has no rows without common occasions. */
    public Table partCorrelations() {
        return options.loss().scoresProbabilities()
                ? PART_CORRELATIONS.builder().build()
                : PartCorrelations.of(contest);
    }

    /** The winner's own error and, if asked for, the nested estimate, both on the shared subjects. */
    public Table selection() {
        return ErrorTables.selection(contest, nested);
    }

    /** The first method of {@link #cvae}, fitted to all subjects. */
    public Winner winner() {
        return winner.get();
    }

    /** The findings in plain sentences. */
    public String verdict() {
        return Finding.paragraph(conclusions(), Door.NEUTRAL);
    }

    public List<String> warnings() {
        return warnings(Door.NEUTRAL);
    }

    @Override
    public List<ResultTable> tables() {
        return tables(Integer.MAX_VALUE);
    }

    /** With the held-out predictions of only so many methods. */
    public List<ResultTable> tables(int bestMethods) {
        return List.of(
                ResultTable.of("cvae", this::cvae),
                ResultTable.of("held-out", () -> predictions(bestMethods)),
                ResultTable.of("methods", this::methods),
                ResultTable.of("subjects", this::subjects),
                ResultTable.of("part-correlations", this::partCorrelations),
                ResultTable.of("selection", this::selection),
                ResultTable.of("winner-coefficients", () -> winner().coefficients()));
    }

    @Override
    public List<Finding> conclusions() {
        return Judgement.conclusions(contest, models, nested);
    }

    @Override
    public List<Finding> cautions() {
        return Judgement.cautions(contest, nested);
    }
}
