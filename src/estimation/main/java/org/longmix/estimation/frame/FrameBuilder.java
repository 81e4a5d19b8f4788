package org.longmix.estimation.frame;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.expression.Quantity;
import org.longmix.estimation.expression.Variables;
import org.longmix.estimation.expression.Vocabulary;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.structure.Traits;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

/** Resolves a specification on a table: its categories, levels and occasions, and the rows that it can use. */
final class FrameBuilder {
    private FrameBuilder() {}

    static ModelFrame build(Specification spec, @Nullable Expression response, Table given, Progress progress) {
        Outcomes.requireSuitable(spec);
        Table table = spec.read(given);
        Outcomes.requireNumbers(spec, table);
        Optional<EarlierValues> earlier = EarlierValues.learn(spec, table);
        try {
            return resolve(spec, response, earlier.map(EarlierValues::table).orElse(table), earlier, progress);
        } catch (InputException refusal) {
            throw Refusals.orFilledOnce(refusal, spec, table);
        }
    }

    private static ModelFrame resolve(
            Specification given,
            @Nullable Expression response,
            Table table,
            Optional<EarlierValues> earlier,
            Progress progress) {
        UsableRows usable = UsableRows.of(response == null ? besideTheResponse(given) : given.requiredColumns(), table);
        int[] rows = usable.rows();
        Units units = new Units(given, table, rows);
        List<String> read =
                Stream.concat(given.columns().stream(), given.time().stream()).toList();
        Specification spec = VisitColumns.ordered(given, table, units, rows)
                .withInferredReading(given.reading().withGuessesIn(table, read).columns());
        Variables variables = variables(spec, response, table, rows, units, earlier);
        Vocabulary vocabulary = variables.vocabulary();
        List<CodedColumn> fixed = ModelTerms.fixedColumns(spec, vocabulary);
        List<Level> levels = units.levels().stream()
                .map(terms -> Level.of(
                        terms, spec, vocabulary, Categories.groups(terms.get(0).by(), spec, table, rows)))
                .toList();
        List<TextColumn> strata = Assembly.withSeries(units.strata(), levels.size(), table);
        FrameChecks.sizes(spec, fixed, levels, rows.length);

        String time = spec.time()
                .or(() -> units.followed(spec).stream()
                        .flatMap(series -> Stream.ofNullable(TimeGuess.of(spec, table, series, rows)))
                        .findFirst())
                .orElse(null);
        boolean continuous = spec.residual()
                .filter(term -> Traits.of(term.structure()).isInContinuousTime())
                .isPresent();
        double[] order = continuous && time != null
                ? Occasions.times(time, spec, table, rows)
                : Assembly.order(time, spec, table);
        Layout layout = Layout.of(rows, strata, units.crossed(), order);
        Errors errors = errors(spec, table, layout, order);
        Refusals.ofRepeatedRows(spec, table, () -> FrameChecks.groups(levels, errors, strata, table, rows));
        progress.checkCancelled();

        double[] weights = Assembly.weights(spec, table, layout.tableRows(), 1);
        ModelTerms terms = new ModelTerms(
                spec,
                vocabulary,
                fixed,
                levels,
                errors,
                units.subject(),
                units.subjectStratum(),
                time,
                spec.weights().isEmpty() ? 1 : Arrays.stream(weights).average().orElseThrow(),
                inputs(earlier.isEmpty() ? usable.columns() : spec.columns(), time, table),
                units.crossed());
        String errorTime = errors.time();
        double[] positions = errorTime == null
                ? new double[0]
                : Vectors.gather(errors.occasions().positions(table, errorTime), layout.tableRows());
        ModelFrame frame = new ModelFrame(
                terms, table, usable, layout, variables, weights, positions, Assembly.groups(levels, errors, table));
        Refusals.ofRepeatedRows(spec, table, () -> FrameChecks.repeatedTimes(frame));
        FrameChecks.units(frame);
        Outcomes.requireSuitable(terms);
        Outcomes.requirePossible(frame);
        Outcomes.requireVariation(frame);
        return frame;
    }

    /** The columns that the model would read if its response were a constant. */
    private static List<String> besideTheResponse(Specification spec) {
        return Specification.of(new Expression.Constant(0), spec.fixed())
                .withRandom(spec.random())
                .withResidual(spec.residual().orElse(null))
                .withVarianceFunction(spec.varianceFunction().orElse(null))
                .withWeights(spec.weights().orElse(null))
                .withOffset(spec.offset().orElse(null))
                .withTrials(spec.trials().orElse(null))
                .requiredColumns();
    }

    private static Schema inputs(List<String> columns, @Nullable String time, Table table) {
        return new Schema(Stream.concat(columns.stream(), Stream.ofNullable(time))
                .distinct()
                .flatMap(name -> table.find(name).map(column -> new Field(name, column.type())).stream())
                .toList());
    }

    private static Variables variables(
            Specification spec,
            @Nullable Expression response,
            Table table,
            int[] rows,
            Units units,
            Optional<EarlierValues> earlier) {
        Supplier<TextColumn> subjects = () -> {
            if (units.subject().isEmpty()) {
                throw new InputException(
                        "between(...) and within(...) need subjects. Add a term that names them, such as (1 | id).");
            }
            return units.strata().get(units.subjectStratum());
        };
        Map<String, List<String>> categories = new TreeMap<>(Categories.ofVariables(spec, table, rows));
        if (response != null && spec.hasGradedResponse()) {
            categories.put(response.text(), Grades.of(spec, table, rows));
        }
        Vocabulary known = earlier.map(values -> values.vocabulary(categories))
                .orElseGet(() -> new Vocabulary(categories, Map.of(), Map.of()));
        Variables variables = new Variables(ModelTerms.computed(spec), response, table, rows, subjects, known);
        variables.response().ifPresent(values -> FrameChecks.finite(spec.response(), values, rows, table));
        for (Expression variable : ModelTerms.computed(spec)) {
            if (variables.get(variable) instanceof Quantity quantity) {
                FrameChecks.finite(variable, quantity.numbers(), rows, table);
            }
        }
        return variables;
    }

    private static Errors errors(Specification spec, Table table, Layout layout, double @Nullable [] times) {
        ResidualTerm term = spec.residual().orElse(null);
        int[] rows = layout.tableRows();
        Errors timeless = new Errors(
                term,
                Occasions.NONE,
                Categories.groups(term == null ? null : term.by(), spec, table, rows),
                layout.longestSeries());
        String time = timeless.time();
        if (time == null) {
            return timeless;
        }
        if (table.column(time) instanceof NumberColumn numbers) {
            FrameChecks.finite(new Expression.Name(time), Faces.VALUES.of(numbers), rows, table);
        }
        Occasions occasions = timeless.traits().isInContinuousTime()
                ? Occasions.continuous(time, spec, table, rows, gaps(Objects.requireNonNull(times), layout))
                : Occasions.of(time, spec, table, rows);
        return new Errors(term, occasions, timeless.groups(), timeless.longestSeries());
    }

    private static double[] gaps(double[] time, Layout layout) {
        int[] starts = layout.starts(layout.seriesStratum());
        int[] rows = layout.tableRows();
        DoubleStream.Builder gaps = DoubleStream.builder();
        for (int series = 0; series + 1 < starts.length; series++) {
            for (int row = starts[series] + 1; row < starts[series + 1]; row++) {
                gaps.add(time[rows[row]] - time[rows[row - 1]]);
            }
        }
        return gaps.build().filter(gap -> gap > 0).toArray();
    }
}
