package org.longmix.estimation.guided;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.frame.Hierarchy;
import org.longmix.estimation.spec.Curve;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Structure;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.spec.VarianceFunction;
import org.longmix.estimation.structure.Traits;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Text;

/** A model as a dialog asks for it: the average, what varies by subject, and how errors are correlated. */
public record GuidedModel(Roles roles, Average average, Coding coding, Variation variation, Errors errors) {

    /**
     * @param trendDiffersBy columns that change the whole time trend, and not just the level
     * @param interactions each a list of columns that act together
     */
    public record Average(
            Trend trend,
            List<String> predictors,
            List<String> trendDiffersBy,
            List<List<String>> interactions,
            EarlierResponse earlier) {

        /** With no earlier response among the predictors. */
        public Average(
                Trend trend, List<String> predictors, List<String> trendDiffersBy, List<List<String>> interactions) {
            this(trend, predictors, trendDiffersBy, interactions, EarlierResponse.NONE);
        }
    }

    /** Which of a subject's earlier measurements is a predictor. */
    public enum EarlierResponse {
        NONE,
        BASELINE,
        PREVIOUS
    }

    /**
     * @param categories numeric columns whose values are categories
     * @param split columns that enter as a between-subject and a within-subject part
     * @param fromBaseline columns that enter as their baseline value and the change since
     */
    public record Coding(
            List<String> categories, List<String> centered, List<String> split, List<String> fromBaseline) {
        public static final Coding PLAIN = new Coding(List.of(), List.of(), List.of());

        /** With no column that is split at its baseline. */
        public Coding(List<String> categories, List<String> centered, List<String> split) {
            this(categories, centered, split, List.of());
        }
    }

    /** Which parts of the time trend each subject has their own of. */
    public enum Varying {
        NOTHING,
        LEVEL,
        LEVEL_AND_SLOPE,
        WHOLE_TREND
    }

    /**
     * @param otherSlopes predictors whose effect varies by subject too
     * @param by the column whose groups each have their own variances
     * @param nestedIn the units that hold the subjects, outermost first, each with its own level
     * @param numberedWithin the groups in each of which the subjects' labels start again; they get no level
     * @param unitsWithin the units that a subject holds, such as eyes or visits, outermost first, each with its own level
     * @param blocks each a list of columns whose effects vary by subject, uncorrelated with all other effects
     * @param outer what each of the units that hold the subjects has its own of
     * @param parameters those of a nonlinear curve that vary; if empty, {@code varying} takes its first, its first two or all
     * @param crossed the factors that a subject may meet several of, such as raters
     */
    public record Variation(
            Varying varying,
            List<String> otherSlopes,
            boolean correlated,
            @Nullable String by,
            List<String> nestedIn,
            List<String> numberedWithin,
            List<String> unitsWithin,
            List<List<String>> blocks,
            Outer outer,
            List<String> parameters,
            Crossed crossed) {

        /** With no crossed factors. */
        public Variation(
                Varying varying,
                List<String> otherSlopes,
                boolean correlated,
                @Nullable String by,
                List<String> nestedIn,
                List<String> numberedWithin,
                List<String> unitsWithin,
                List<List<String>> blocks,
                Outer outer,
                List<String> parameters) {
            this(
                    varying,
                    otherSlopes,
                    correlated,
                    by,
                    nestedIn,
                    numberedWithin,
                    unitsWithin,
                    blocks,
                    outer,
                    parameters,
                    Crossed.NONE);
        }

        /** With one block of effects, and only a level for the units that hold the subjects. */
        public Variation(
                Varying varying,
                List<String> otherSlopes,
                boolean correlated,
                @Nullable String by,
                List<String> nestedIn,
                List<String> numberedWithin,
                List<String> unitsWithin) {
            this(
                    varying,
                    otherSlopes,
                    correlated,
                    by,
                    nestedIn,
                    numberedWithin,
                    unitsWithin,
                    List.of(),
                    Outer.LEVEL,
                    List.of());
        }

        /** With subjects that one column tells apart, and that hold no smaller units. */
        public Variation(
                Varying varying,
                List<String> otherSlopes,
                boolean correlated,
                @Nullable String by,
                List<String> nestedIn) {
            this(varying, otherSlopes, correlated, by, nestedIn, List.of(), List.of());
        }
    }

    /**
     * What varies by site, school or other unit that holds subjects, beside its level.
     *
     * @param slopes columns whose effects vary; the time column stands for the slope over time
     * @param units those of {@link Variation#nestedIn} that have these slopes; empty for all
     */
    public record Outer(List<String> slopes, List<String> units, boolean correlated) {
        public static final Outer LEVEL = new Outer(List.of(), List.of(), true);
    }

    /**
     * @param factors columns each of whose values has its own level, whichever subjects it meets
     * @param slopes columns whose effects vary by those factors too; the time column stands for the slope over time
     */
    public record Crossed(List<String> factors, List<String> slopes) {
        public static final Crossed NONE = new Crossed(List.of(), List.of());
    }

    /** The orders p and q count only for {@link Structure#ARMA}. */
    public record Errors(
            Structure structure,
            int p,
            int q,
            @Nullable String by,
            @Nullable VarianceFunction spread) {
        public static final Errors INDEPENDENT = new Errors(Structure.IND, 0, 0, null);

        /** With no variance function. */
        public Errors(Structure structure, int p, int q, @Nullable String by) {
            this(structure, p, q, by, null);
        }
    }

    /** @throws InputException saying what to select, if the choices do not make a model of such a table */
    public Specification toSpecification(Schema schema) {
        String response = required(roles.response(), "Select the response: the column to be modelled.");
        String subject = required(roles.subject(), "Select the subject: the column that says whose row it is.");
        requireOneRoleEach(response, subject);
        ColumnTerms terms = new ColumnTerms(schema, coding, roles.time());
        List<Term> fixed = Stream.concat(terms.earlier(average.earlier(), response).stream(), fixed(terms).stream())
                .toList();
        Specification specification =
                Specification.of(new Expression.Name(response), fixed).withTime(roles.time());
        List<String> unit = Stream.of(variation.nestedIn(), variation.numberedWithin(), List.of(subject))
                .flatMap(List::stream)
                .distinct()
                .toList();
        VaryingEffects effects = new VaryingEffects(terms, average.trend(), variation);
        specification = specification
                .withRandom(random(effects, unit))
                .withResidual(residual(
                        withUnitsWithin(unit, false), effects.ofSubject(unit).isEmpty()))
                .withVarianceFunction(errors.spread());
        if (!variation.crossed().factors().isEmpty()
                || (!Hierarchy.subject(specification).equals(unit)
                        && Hierarchy.subject(specification.withSubject(subject)).equals(unit))) {
            specification = specification.withSubject(subject);
        }
        SuitableTable.require(specification, schema);
        requireCodingsUsed(specification);
        return specification;
    }

    private List<Term> fixed(ColumnTerms terms) {
        return average.trend() instanceof Trend.Nonlinear nonlinear ? ofCurve(nonlinear, terms) : ofLinearModel(terms);
    }

    /** A column by which the trend differs acts on the curve's parameters; any other adds to the curve. */
    private List<Term> ofCurve(Trend.Nonlinear trend, ColumnTerms terms) {
        Curve curve = trend.curve();
        List<Term> fixed = new ArrayList<>(terms.trend(trend));
        average.predictors().forEach(column -> fixed.addAll(terms.of(column)));
        Supplier<List<Term>> differing =
                () -> terms.parameters(curve, trend.differing().isEmpty() ? curve.parameters() : trend.differing());
        average.trendDiffersBy().forEach(column -> fixed.addAll(products(differing.get(), terms.of(column))));
        for (Trend.Nonlinear.Predictors own : trend.predictors()) {
            if (own.parameter().isEmpty() || own.columns().isEmpty()) {
                throw new InputException(
                        "Select a parameter of the curve and the columns on which it depends, or remove that entry.");
            }
            List<Term> parameter = terms.parameters(curve, List.of(own.parameter()));
            own.columns().forEach(column -> fixed.addAll(products(parameter, terms.of(column))));
        }
        for (List<String> columns : average.interactions()) {
            List<Term> crossed = crossed(columns, terms, List.of(Term.INTERCEPT));
            fixed.addAll(columns.contains(roles.time()) ? products(differing.get(), crossed) : crossed);
        }
        fixed.removeIf(Term::isIntercept);
        return fixed;
    }

    private List<Term> ofLinearModel(ColumnTerms terms) {
        List<Term> trend = terms.trend(average.trend());
        List<Term> fixed = new ArrayList<>(List.of(Term.INTERCEPT));
        average.predictors().forEach(column -> fixed.addAll(terms.of(column)));
        average.trendDiffersBy().forEach(column -> fixed.addAll(terms.of(column)));
        fixed.addAll(trend);
        if (trend.isEmpty() && !average.trendDiffersBy().isEmpty()) {
            throw new InputException("The time trend is set to differ by " + Text.quoteSome(average.trendDiffersBy(), 3)
                    + ", but there is no trend. Choose one.");
        }
        average.trendDiffersBy().forEach(column -> fixed.addAll(products(terms.of(column), trend)));
        average.interactions().forEach(columns -> fixed.addAll(crossed(columns, terms, trend)));
        return fixed;
    }

    /** Like a * b * c, an interaction brings its lower terms with it. */
    private List<Term> crossed(List<String> columns, ColumnTerms terms, List<Term> trend) {
        if (columns.stream().distinct().count() < 2) {
            throw new InputException("An interaction needs two or more columns. Select them, or remove it.");
        }
        List<Term> crossed = new ArrayList<>(List.of(Term.INTERCEPT));
        for (String column : columns) {
            List<Term> own = column.equals(roles.time()) && !trend.isEmpty() ? trend : terms.of(column);
            crossed.addAll(products(crossed, own));
            if (crossed.size() > Limits.TERMS) {
                throw new InputException("The interaction of " + Text.quoteSome(columns, 5) + " has more than "
                        + Limits.TERMS + " terms. Select fewer columns.");
            }
        }
        return crossed;
    }

    private static List<Term> products(List<Term> left, List<Term> right) {
        return left.stream().flatMap(term -> right.stream().map(term::times)).toList();
    }

    private List<RandomTerm> random(VaryingEffects effects, List<String> unit) {
        List<RandomTerm> random = new ArrayList<>(effects.ofCrossedFactors());
        random.addAll(effects.ofOuterUnits(unit));
        List<RandomTerm> own = effects.ofSubject(unit);
        random.addAll(own);
        if (own.isEmpty() && !variation.unitsWithin().isEmpty()) {
            throw new InputException(
                    "Units within a subject vary around the subject's own level. Give each subject one.");
        }
        List<String> inner = withUnitsWithin(unit, true);
        // Errors such as the unstructured already hold a level for each series.
        int levels = inner.size()
                - (effects.level().isIntercept()
                                && Traits.of(errors.structure()).absorbsIntercept()
                                && inner.equals(withUnitsWithin(unit, false))
                        ? 1
                        : 0);
        for (int depth = unit.size() + 1; depth <= levels; depth++) {
            random.add(new RandomTerm(List.of(effects.level()), inner.subList(0, depth), true, null));
        }
        return random;
    }

    private List<String> withUnitsWithin(List<String> unit, boolean andVisits) {
        return Stream.concat(
                        unit.stream(),
                        variation.unitsWithin().stream().filter(column -> andVisits || !column.equals(roles.time())))
                .distinct()
                .toList();
    }

    /** Plain independent errors need no term, unless nothing else would name the subject. */
    private @Nullable ResidualTerm residual(List<String> unit, boolean namesSubject) {
        Structure structure = errors.structure();
        boolean needsTime = Traits.of(structure).needsTime();
        if (!needsTime && errors.by() == null && !namesSubject) {
            return null;
        }
        if (needsTime) {
            required(roles.time(), "Select the time column: errors of this structure depend on the occasion.");
        }
        boolean arma = structure.takesOrders();
        return new ResidualTerm(
                structure, roles.time(), unit, errors.by(), arma ? errors.p() : 0, arma ? errors.q() : 0);
    }

    private void requireOneRoleEach(String response, String subject) {
        List<String> explanatory = Stream.of(
                        Stream.ofNullable(roles.time()),
                        average.predictors().stream(),
                        average.trendDiffersBy().stream(),
                        average.interactions().stream().flatMap(List::stream),
                        average.trend() instanceof Trend.Nonlinear curve
                                ? curve.predictors().stream().flatMap(own -> own.columns().stream())
                                : Stream.<String>empty(),
                        Stream.ofNullable(errors.spread())
                                .flatMap(spread -> Stream.ofNullable(spread.covariate()))
                                .flatMap(covariate -> covariate.columns().stream()),
                        variation.otherSlopes().stream(),
                        variation.blocks().stream().flatMap(List::stream),
                        variation.outer().slopes().stream(),
                        variation.crossed().factors().stream(),
                        variation.crossed().slopes().stream(),
                        variation.nestedIn().stream(),
                        variation.numberedWithin().stream(),
                        variation.unitsWithin().stream())
                .flatMap(columns -> columns)
                .toList();
        if (response.equals(subject) || explanatory.contains(response)) {
            throw new InputException(
                    Text.quote(response) + " is the response and cannot also explain it. Deselect it elsewhere.");
        }
        if (explanatory.contains(subject)) {
            throw new InputException(Text.quote(subject) + " is the subject, whose differences are modelled by what "
                    + "varies by subject. Deselect it elsewhere.");
        }
    }

    private void requireCodingsUsed(Specification specification) {
        Stream.of(coding.categories(), coding.centered(), coding.split(), coding.fromBaseline())
                .flatMap(List::stream)
                .filter(column -> !specification.columns().contains(column) && !Objects.equals(column, roles.time()))
                .findFirst()
                .ifPresent(column -> {
                    throw new InputException(Text.quote(column) + " has a coding but is not in the model. "
                            + "Select it as a predictor, or remove its coding.");
                });
    }

    private static String required(@Nullable String column, String request) {
        if (column == null) {
            throw new InputException(request);
        }
        return column;
    }
}
