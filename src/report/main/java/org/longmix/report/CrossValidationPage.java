package org.longmix.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.TextColumn;
import org.longmix.estimation.validation.CrossValidation;
import org.longmix.estimation.validation.GrowthMethod;
import org.longmix.estimation.validation.ValidationOptions;
import org.longmix.report.chart.Axis;
import org.longmix.report.chart.Figure;
import org.longmix.report.chart.Key;
import org.longmix.report.chart.Layer;
import org.longmix.report.chart.Panel;
import org.longmix.report.data.Sample;
import org.longmix.report.data.Tables;
import org.longmix.report.html.Page;

/** Which method predicts best, and how far off it is. */
final class CrossValidationPage {
    private static final String ERROR = "Shared CVAE";
    private static final int BEST_ROWS = 10;
    private static final int MOST_POINTS = 2_000;

    private CrossValidationPage() {}

    static Page of(CrossValidation validation) {
        ValidationOptions options = validation.options();
        Table cvae = validation.cvae();
        Table ranked = Tables.having(cvae, "Rank");
        Table methods = validation.methods();
        Table subjects = validation.subjects();
        String loss = "Mean " + validation.lossName();
        double coverage = Tables.number(validation.selection(), "Coverage", 0);
        boolean probabilities = options.loss().scoresProbabilities();
        Page page = new Page("Prediction cross-validation", "")
                .result(validation)
                .keyFigure("Methods ranked", Format.count(ranked.rowCount()))
                .keyFigure("Subjects ranked on", Format.count(Tables.number(ranked, "Shared subjects", 0)))
                .keyFigure("Winner's " + inSentence(loss), Format.number(Tables.number(ranked, ERROR, 0)));
        if (!probabilities) {
            page.keyFigure(
                    "Targets inside its " + Format.level(options.confidence()) + " intervals",
                    Format.percent(coverage));
        }
        return page.section("Ranking")
                .table(
                        "The best methods",
                        "CVAE is the " + inSentence(loss) + " of the held-out predictions."
                                + (probabilities
                                        ? ""
                                        : " Previous (s) is how many earlier measurements a method uses, and Order (k) its degree or number of components, lags or occasions.")
                                + " Excess is the error beyond the winner's.",
                        Tables.first(cvae, BEST_ROWS).without(ERROR, "Shared subjects", "Interval width"))
                .figures(bestOfEach(ranked, loss))
                .figures(bySettings(ranked, loss))
                .foldedTable("Every method and setting", "", cvae.rowCount() > BEST_ROWS ? cvae : Tables.first(cvae, 0))
                .section("The winner")
                .figures(
                        againstObserved(validation.predictions(1), options),
                        partCorrelations(validation.partCorrelations(), options))
                .table(
                        "Error to expect in new subjects",
                        "The winner's own error is optimistic. A nested estimate repeats the whole choice without the held-out subjects.",
                        validation.selection())
                .table(
                        "Prediction rule: " + validation.winner().name(),
                        "Fitted to all subjects.",
                        validation.winner().coefficients())
                .section("What was used")
                .foldedTable("What the methods do", "", glossary(options))
                .foldedTable(
                        "Methods that were not ranked",
                        "",
                        methods.where(
                                row -> !Tables.text(methods, "Status", row).equals("ranked")))
                .foldedTable(
                        "Subjects left out of the ranking",
                        "",
                        subjects.where(row -> Tables.number(subjects, "Shared", row) == 0))
                .methods(methods(options, ranked, loss))
                .methods(ModelMethods.SOFTWARE);
    }

    /** Brier keeps his capital. */
    private static String inSentence(String loss) {
        return Character.toLowerCase(loss.charAt(0)) + loss.substring(1);
    }

    private static Figure bestOfEach(Table ranked, String loss) {
        Table best = firstOfEach(withoutSubsets(ranked), ranked, "Method");
        List<String> names = IntStream.range(0, best.rowCount())
                .mapToObj(row -> name(best, row))
                .toList();
        double[] error = Tables.numbers(best, ERROR);
        double[] margin = Tables.numbers(best, "Excess std. error");
        double[] rows = Tables.positions(error.length);
        Figure figure =
                new Figure("Each method at its best setting", Axis.number(loss), Axis.categories("Method", names));
        if (error.length > 1) {
            figure.panel()
                    .vertical(error[0])
                    .add(Layer.intervalsAcross(
                            Key.PLAIN,
                            error,
                            rows,
                            Tables.shifted(error, margin, -1),
                            Tables.shifted(error, margin, 1)))
                    .add(Layer.points(Key.PLAIN, error, rows));
        }
        return figure.note("Lower is better. A bar spans one standard error of the difference from the winner:"
                + " a method whose bar reaches the dashed line is about as good.");
    }

    /** With all subsets under the one name of their method. */
    private static Table withoutSubsets(Table ranked) {
        return ranked.with(TextColumn.of(
                "Method",
                Tables.texts(ranked, "Method").stream()
                        .map(cell ->
                                GrowthMethod.inCell(cell).map(GrowthMethod::id).orElse(cell))
                        .toArray(String[]::new)));
    }

    /** The rows in which these columns of the keys take new values. */
    private static Table firstOfEach(Table keys, Table rows, String... columns) {
        List<List<String>> all = IntStream.range(0, keys.rowCount())
                .mapToObj(row -> Arrays.stream(columns)
                        .map(name -> Tables.text(keys, name, row))
                        .toList())
                .toList();
        return rows.where(row -> all.indexOf(all.get(row)) == row);
    }

    private static Figure bySettings(Table ranked, String loss) {
        Table plain = withoutSubsets(Tables.having(ranked, "Previous"));
        Table settings = firstOfEach(plain, plain, "Method", "Previous", "Order");
        double least = Tables.number(ranked, ERROR, 0);
        Axis error = least > 0 ? Axis.log(loss + " (log scale)") : Axis.number(loss);
        Figure figure = new Figure(
                "Error by method, previous measurements and order", Axis.integer("Previous measurements (s)"), error);
        List<String> orders = Tables.distinct(Tables.sorted(settings, settings.numbers("Order")::get), "Order");
        Tables.split(settings, List.of("Method")).forEach((method, rows) -> {
            Panel panel = figure.panel(title(method)).horizontal(least);
            Tables.split(Tables.sorted(rows, rows.numbers("Previous")::get), List.of("Order"))
                    .forEach((order, line) -> {
                        Key key =
                                order.isEmpty() ? Key.dark("No order") : Key.nth(orders.indexOf(order), "k = " + order);
                        panel.add(Layer.line(key, Tables.numbers(line, "Previous"), Tables.numbers(line, ERROR))
                                .dotted());
                    });
        });
        return figure.withSortedLegend().note("The best methods come first. The dashed line is the winner's error.");
    }

    private static Figure againstObserved(Table predictions, ValidationOptions options) {
        Sample sample = Sample.of(Tables.numbers(predictions, "Error"), MOST_POINTS, "subject");
        Table drawn = predictions.select(sample.rows());
        double[] observed = Tables.numbers(drawn, "Observed");
        double[] predicted = Tables.numbers(drawn, "Predicted");
        IntFunction<String> subjects = drawn.column("Subject")::text;
        Figure figure = new Figure(
                "Predicted against observed",
                Axis.number("Observed " + options.response()),
                Axis.number("Predicted " + options.response()));
        Panel panel = figure.panel().diagonal();
        figure.note("Each subject was predicted without its target. "
                + (options.loss().scoresProbabilities()
                        ? "A prediction is a probability or an expected value, and should rise with what was observed."
                        : "Perfect predictions lie on the dashed line."));
        if (observed.length <= Intervals.MOST_LEGIBLE && !Double.isNaN(Tables.number(drawn, "Lower", 0))) {
            panel.add(Layer.intervals(
                            Key.PLAIN,
                            observed,
                            predicted,
                            Tables.numbers(drawn, "Lower"),
                            Tables.numbers(drawn, "Upper"))
                    .faint()
                    .ofSubjects(options.subject(), subjects));
            figure.note(
                    "Bars are " + Format.level(options.confidence())
                            + " prediction intervals of the method itself. Forecasts of new subjects widen them for its having been chosen.");
        }
        panel.add(Layer.points(Key.PLAIN, observed, predicted).ofSubjects(options.subject(), subjects));
        return figure.withEqualRanges().note(sample.note());
    }

    private static Figure partCorrelations(Table parts, ValidationOptions options) {
        Axis occasions = Axis.categories(options.time() + ", from the latest back", Tables.texts(parts, "Occasion"));
        Figure figure = new Figure(
                "What each earlier measurement adds", occasions, Axis.number("Share of the target's variance"));
        double[] x = Tables.positions(parts.rowCount());
        figure.panel()
                .add(Layer.bars(Key.nth(0, "Added"), x, 0.6, Tables.numbers(parts, "Squared part correlation")))
                .add(Layer.line(Key.nth(1, "Explained so far"), x, Tables.numbers(parts, "Cumulative R2"))
                        .dotted());
        return figure.note("Squared part correlations. Where the bars vanish, older measurements tell nothing new.");
    }

    private static Table glossary(ValidationOptions options) {
        TableBuilder rows = Schema.of(Field.text("Method"), Field.text("Name"), Field.text("Prediction"))
                .builder();
        options.methods().forEach(method -> rows.add(method.id(), method.title(), method.description()));
        return rows.build();
    }

    private static String methods(ValidationOptions options, Table ranked, String loss) {
        String scheme = options.folds() == 0
                ? "leaving out one subject at a time"
                : options.folds() + "-fold cross-validation by subject (seed " + options.seed() + ")";
        String target = options.target()
                .map(occasion -> options.time() + " " + occasion)
                .orElse("each subject's last measurement");
        List<String> models = Tables.distinct(ranked, "Method").stream()
                .filter(method -> GrowthMethod.inCell(method).isEmpty())
                .toList();
        return "We assessed predictions of " + options.response() + " at " + target
                + (options.horizon() > 1 ? ", made " + options.horizon() + " measurements ahead," : "") + " by "
                + scheme + ". "
                + (options.methods().isEmpty()
                        ? ""
                        : "Candidates included the growth-curve predictors of Rao (1987), with several numbers of previous measurements and orders. ")
                + (models.isEmpty()
                        ? ""
                        : "The mixed model" + (models.size() > 1 ? "s " : " ") + Format.list(models, 20)
                                + (models.size() > 1 ? " were" : " was") + " refitted by "
                                + ModelMethods.likelihood(options.fitOptions().method())
                                + " without the held-out subjects. ")
                + "In all, " + Format.count(ranked.rowCount(), "candidate")
                + (ranked.rowCount() == 1 ? " was" : " were") + " ranked by " + inSentence(loss) + " on "
                + Format.count(Tables.number(ranked, "Shared subjects", 0), "subject") + "."
                + (options.nested()
                        ? " The error of the whole selection was estimated by nested cross-validation."
                        : "");
    }

    private static String name(Table cvae, int row) {
        String previous = Tables.text(cvae, "Previous", row);
        String order = Tables.text(cvae, "Order", row);
        return title(Tables.text(cvae, "Method", row))
                + (previous.isEmpty() ? "" : ", s = " + previous)
                + (order.isEmpty() ? "" : ", k = " + order);
    }

    /** A subset keeps its occasions. */
    private static String title(String cell) {
        return GrowthMethod.inCell(cell)
                .map(method ->
                        method.title() + cell.substring(method.id().length()).replaceFirst(" on", ":"))
                .orElse(cell);
    }
}
