package org.longmix.estimation.spec;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.table.ReadAs;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.Text;

/** A model, independent of any table: what a formula says, and the few settings that a formula does not. Immutable. */
public final class Specification {
    private final Parts parts;
    private final @Nullable String typed;
    private final Inferred inferred;

    private record Parts(
            Expression response,
            List<Term> fixed,
            List<RandomTerm> random,
            @Nullable ResidualTerm residual,
            @Nullable VarianceFunction varianceFunction,
            @Nullable String subject,
            Outcome outcome,
            Settings settings) {}

    private record Outcome(
            Family family,
            @Nullable String trials,
            @Nullable Expression offset) {}

    private record Settings(
            @Nullable String weights,
            @Nullable String time,
            Map<String, List<String>> orders,
            Map<String, String> references,
            TableReading reading) {}

    /** What a fit has guessed from its table. It makes no other model, so it has no part in equality. */
    private record Inferred(Map<String, List<String>> orders, Map<String, ReadAs> columns) {
        static final Inferred NOTHING = new Inferred(Map.of(), Map.of());
    }

    private Specification(Parts parts) {
        this(parts, null, Inferred.NOTHING);
    }

    private Specification(Parts parts, @Nullable String typed, Inferred inferred) {
        this.inferred = inferred;
        this.parts = parts;
        this.typed = typed;
    }

    /** @throws InputException pointing at the place where the formula cannot be read */
    public static Specification parse(String formula) {
        return new Specification(FormulaParser.parse(formula).parts, formula.strip(), Inferred.NOTHING);
    }

    /** @param fixed the fixed terms, with {@link Term#INTERCEPT} if the model has one */
    public static Specification of(Expression response, List<Term> fixed) {
        return new Specification(new Parts(
                response,
                CurveText.ordered(Term.ordered(fixed)),
                List.of(),
                null,
                null,
                null,
                new Outcome(Family.GAUSSIAN, null, null),
                new Settings(null, null, Map.of(), Map.of(), TableReading.GUESSED)));
    }

    public Expression response() {
        return parts.response;
    }

    public List<Term> fixed() {
        return parts.fixed;
    }

    public List<RandomTerm> random() {
        return parts.random;
    }

    public Optional<ResidualTerm> residual() {
        return Optional.ofNullable(parts.residual);
    }

    /** The column whose value w divides a row's residual variance by w. */
    public Optional<String> weights() {
        return Optional.ofNullable(parts.settings.weights);
    }

    /** The column that orders a subject's rows: the error structure's, or else the one set by {@link #withTime}. */
    public Optional<String> time() {
        return residual().map(ResidualTerm::time).or(this::timeSetting);
    }

    /** The column set by {@link #withTime}. */
    public Optional<String> timeSetting() {
        return Optional.ofNullable(parts.settings.time);
    }

    /** By column, the categories that come first, in this order. The others follow in natural order, or as visits. With the {@link #inferredOrders}. */
    public Map<String, List<String>> orders() {
        Map<String, List<String>> orders = new TreeMap<>(parts.settings.orders);
        orders.putAll(inferred.orders);
        return Collections.unmodifiableMap(orders);
    }

    /** By column, the reference category, where it is not the first. It does not change the order of occasions. */
    public Map<String, String> references() {
        return parts.settings.references;
    }

    public Specification withRandom(List<RandomTerm> random) {
        return new Specification(
                new Parts(
                        parts.response,
                        parts.fixed,
                        random.stream().distinct().toList(),
                        parts.residual,
                        parts.varianceFunction,
                        parts.subject,
                        parts.outcome,
                        parts.settings),
                null,
                inferred);
    }

    /** The column set by {@link #withSubject}. */
    public Optional<String> subject() {
        return Optional.ofNullable(parts.subject);
    }

    /** Says which of several nested units are the subjects, as id is in both site / id and id / eye. Null guesses. */
    public Specification withSubject(@Nullable String column) {
        return new Specification(
                new Parts(
                        parts.response,
                        parts.fixed,
                        parts.random,
                        parts.residual,
                        parts.varianceFunction,
                        column,
                        parts.outcome,
                        parts.settings),
                typed,
                inferred);
    }

    public Specification withResidual(@Nullable ResidualTerm residual) {
        return new Specification(
                new Parts(
                        parts.response,
                        parts.fixed,
                        parts.random,
                        residual,
                        parts.varianceFunction,
                        parts.subject,
                        parts.outcome,
                        parts.settings),
                null,
                inferred);
    }

    /** One of the parameters of the mean's nonlinear curve, which names that curve and its time; empty in a linear model. */
    public Optional<Expression.CurveParameter> curve() {
        return parts.fixed.stream().flatMap(term -> term.parameter().stream()).findFirst();
    }

    public Optional<VarianceFunction> varianceFunction() {
        return Optional.ofNullable(parts.varianceFunction);
    }

    public Specification withVarianceFunction(@Nullable VarianceFunction function) {
        return new Specification(
                new Parts(
                        parts.response,
                        parts.fixed,
                        parts.random,
                        parts.residual,
                        function,
                        parts.subject,
                        parts.outcome,
                        parts.settings),
                null,
                inferred);
    }

    public Family family() {
        return parts.outcome.family;
    }

    /** The order of the response's column, if it is set, gives the grades from the lowest up, or the event last. */
    public Specification withFamily(Family family) {
        return with(new Outcome(family, parts.outcome.trials, parts.outcome.offset), typed);
    }

    /** The column with the number of trials, of which a binomial response counts the events. */
    public Optional<String> trials() {
        return Optional.ofNullable(parts.outcome.trials);
    }

    public Specification withTrials(@Nullable String column) {
        return with(new Outcome(family(), column, parts.outcome.offset), typed);
    }

    /** What is added to the predictor with a coefficient of 1, such as the logarithm of an exposure. */
    public Optional<Expression> offset() {
        return Optional.ofNullable(parts.outcome.offset);
    }

    public Specification withOffset(@Nullable Expression offset) {
        return with(new Outcome(family(), parts.outcome.trials, offset), null);
    }

    /** Whether the response's cells are labels: the two values of a binomial response, or grades. */
    public boolean hasGradedResponse() {
        return parts.response instanceof Expression.Name
                && (family() == Family.ORDINAL || (family() == Family.BINOMIAL && trials().isEmpty()));
    }

    private Specification with(Outcome outcome, @Nullable String text) {
        return new Specification(
                new Parts(
                        parts.response,
                        parts.fixed,
                        parts.random,
                        parts.residual,
                        parts.varianceFunction,
                        parts.subject,
                        outcome,
                        parts.settings),
                text,
                inferred);
    }

    public Specification withWeights(@Nullable String column) {
        return with(
                new Settings(column, parts.settings.time, parts.settings.orders, references(), parts.settings.reading));
    }

    public Specification withTime(@Nullable String column) {
        return with(new Settings(
                parts.settings.weights, column, parts.settings.orders, references(), parts.settings.reading));
    }

    public Specification withOrder(String column, List<String> categories) {
        return withoutInferredOrders(List.of(column))
                .with(new Settings(
                        parts.settings.weights,
                        parts.settings.time,
                        plus(
                                parts.settings.orders,
                                column,
                                categories.stream().distinct().toList()),
                        references(),
                        parts.settings.reading));
    }

    public Specification withReference(String column, String category) {
        return with(new Settings(
                parts.settings.weights,
                parts.settings.time,
                parts.settings.orders,
                plus(references(), column, category),
                parts.settings.reading));
    }

    /** Without the order and the reference category of these columns. */
    public Specification withoutCategorySettings(List<String> columns) {
        Map<String, List<String>> orders = new TreeMap<>(parts.settings.orders);
        Map<String, String> references = new TreeMap<>(references());
        columns.forEach(orders::remove);
        columns.forEach(references::remove);
        return withoutInferredOrders(columns)
                .with(new Settings(
                        parts.settings.weights,
                        parts.settings.time,
                        Collections.unmodifiableMap(orders),
                        Collections.unmodifiableMap(references),
                        parts.settings.reading));
    }

    /** The missing value codes, and the columns whose reading has been set, or guessed by a fit. */
    public TableReading reading() {
        return new TableReading(List.of(), inferred.columns).and(parts.settings.reading);
    }

    public Specification withReading(TableReading reading) {
        return with(new Settings(
                parts.settings.weights, parts.settings.time, parts.settings.orders, references(), reading));
    }

    /** The table as this model reads it. Fits and predictions do this themselves. */
    public Table read(Table table) {
        return reading().apply(table, ColumnUses.of(this));
    }

    /** The table as all these models read it, so that they are compared on the same cells. */
    public static Table read(List<Specification> models, Table table) {
        TableReading shared =
                models.stream().map(Specification::reading).reduce(TableReading.GUESSED, TableReading::and);
        Table read = table;
        for (Specification model : models) {
            read = shared.apply(read, ColumnUses.of(model));
        }
        return read;
    }

    /** By column, the order of all its visits, where a fit has read that from their labels. */
    public Map<String, List<String>> inferredOrders() {
        return inferred.orders;
    }

    /** Keeps a fit's order of visits, so that no later table, or later release, orders them otherwise. */
    public Specification withInferredOrder(String column, List<String> visits) {
        return new Specification(
                parts, typed, new Inferred(plus(inferred.orders, column, List.copyOf(visits)), inferred.columns));
    }

    /** Keeps a fit's reading of columns likewise. */
    public Specification withInferredReading(Map<String, ReadAs> columns) {
        return new Specification(parts, typed, new Inferred(inferred.orders, Map.copyOf(columns)));
    }

    /** As the user gave it. */
    public Specification withoutInferences() {
        return new Specification(parts, typed, Inferred.NOTHING);
    }

    private Specification withoutInferredOrders(List<String> columns) {
        Map<String, List<String>> orders = new TreeMap<>(inferred.orders);
        columns.forEach(orders::remove);
        return new Specification(parts, typed, new Inferred(Collections.unmodifiableMap(orders), inferred.columns));
    }

    private Specification with(Settings settings) {
        return new Specification(
                new Parts(
                        parts.response,
                        parts.fixed,
                        parts.random,
                        parts.residual,
                        parts.varianceFunction,
                        parts.subject,
                        parts.outcome,
                        settings),
                typed,
                inferred);
    }

    private static <V> Map<String, V> plus(Map<String, V> map, String key, V value) {
        Map<String, V> larger = new TreeMap<>(map);
        larger.put(key, value);
        return Collections.unmodifiableMap(larger);
    }

    /** The formula, with every term written out. It parses back to the same model. */
    public String formula() {
        StringJoiner terms = new StringJoiner(" + ", parts.response.text() + " ~ ", "")
                .add(curve().map(any -> CurveText.of(any, parts.fixed)).orElseGet(() -> Term.sum(parts.fixed)));
        offset().ifPresent(offset -> terms.add("offset(" + offset.text() + ")"));
        parts.random.forEach(term -> terms.add(term.text()));
        residual().ifPresent(term -> terms.add(term.text()));
        varianceFunction().ifPresent(function -> terms.add(function.text()));
        return terms.toString();
    }

    /** The name of the model in tables: the formula as it was typed, or else {@link #formula()}. */
    public String label() {
        return typed == null ? formula() : typed;
    }

    /** The response's columns that are no predictor's too. In {@code I(y - baseline) ~ baseline} that is y alone. */
    public List<String> responseOnlyColumns() {
        return parts.response.columns().stream()
                .filter(name -> variables().stream()
                        .noneMatch(variable -> variable.columns().contains(name)))
                .toList();
    }

    /** The variables of the fixed and random terms, each once. */
    public List<Expression> variables() {
        return Stream.concat(parts.fixed.stream(), parts.random.stream().flatMap(term -> term.effects().stream()))
                .flatMap(term -> term.variables().stream())
                .distinct()
                .toList();
    }

    /** The predictors that come from a subject's earlier rows, each once. */
    public List<Expression.Earlier> earlierValues() {
        return variables().stream()
                .flatMap(Expression.Earlier::within)
                .distinct()
                .toList();
    }

    /** Those of the {@link #earlierValues} that are made from the response. */
    public List<Expression.Earlier> earlierResponses() {
        List<String> response = responseOnlyColumns().stream().map(Text::fold).toList();
        return earlierValues().stream()
                .filter(earlier -> earlier.sources().stream().map(Text::fold).anyMatch(response::contains))
                .toList();
    }

    public Optional<Expression.Earlier> laggedResponse() {
        return earlierResponses().stream()
                .filter(earlier -> earlier.kind() == Expression.Earlier.Kind.LAG)
                .findFirst();
    }

    /** Every column of the user's table that the model reads, each once, the response first. */
    public List<String> columns() {
        return columns(Expression::sources);
    }

    /** Every column that a row must have a value in to be fitted, once the {@link #earlierValues} are columns too. */
    public List<String> requiredColumns() {
        return columns(Expression::columns);
    }

    private List<String> columns(Function<Expression, List<String>> read) {
        Set<String> columns = new LinkedHashSet<>(parts.response.columns());
        variables().forEach(variable -> columns.addAll(read.apply(variable)));
        time().filter(time -> !earlierValues().isEmpty()).ifPresent(columns::add);
        for (RandomTerm term : parts.random) {
            columns.addAll(term.unit());
            Optional.ofNullable(term.by()).ifPresent(columns::add);
        }
        residual().ifPresent(term -> columns.addAll(term.unit()));
        residual().map(ResidualTerm::time).ifPresent(columns::add);
        residual().map(ResidualTerm::by).ifPresent(columns::add);
        varianceFunction().map(VarianceFunction::covariate).ifPresent(covariate -> columns.addAll(covariate.columns()));
        weights().ifPresent(columns::add);
        offset().ifPresent(offset -> columns.addAll(read.apply(offset)));
        trials().ifPresent(columns::add);
        return List.copyOf(columns);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Specification that && parts.equals(that.parts);
    }

    @Override
    public int hashCode() {
        return parts.hashCode();
    }

    @Override
    public String toString() {
        return formula();
    }
}
