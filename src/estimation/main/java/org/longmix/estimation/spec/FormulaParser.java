package org.longmix.estimation.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;

/** Reads a formula, expanding {@code *}, {@code /} and {@code ^} between terms as R does. */
final class FormulaParser {
    private final FormulaScanner in;
    private final ExpressionParser expressions;
    private final List<RandomTerm> random = new ArrayList<>();
    private @Nullable ResidualTerm residual;

    private @Nullable VarianceFunction varianceFunction;
    private @Nullable Expression offset;
    private Expression.@Nullable CurveParameter curve;

    /** That of an earlier reading, which decides whether a word is a column or a parameter. */
    private final Expression.@Nullable CurveParameter known;

    private boolean inRandomTerm;

    private FormulaParser(String formula, Expression.@Nullable CurveParameter known) {
        this.known = known;
        in = new FormulaScanner(formula);
        expressions = new ExpressionParser(in);
    }

    static Specification parse(String formula) {
        var first = new FormulaParser(formula, null);
        Specification linear = first.specification();
        return first.curve == null ? linear : new FormulaParser(formula, first.curve).specification();
    }

    private Specification specification() {
        Expression response = expressions.singleVariable();
        in.expect("~");
        List<Term> fixed = sum(known == null, true);
        if (!in.atEnd()) {
            throw in.expected("\"+\" or the end (write a column name with spaces or symbols in back-ticks)");
        }
        return Specification.of(response, fixed)
                .withRandom(random)
                .withResidual(residual)
                .withVarianceFunction(varianceFunction)
                .withOffset(offset);
    }

    private List<Term> sum(boolean impliedIntercept, boolean outermost) {
        List<Term> terms = new ArrayList<>(impliedIntercept ? List.of(Term.INTERCEPT) : List.of());
        boolean removing = in.accept("-");
        do {
            OptionalDouble number = interceptNumber();
            if (number.isPresent()) {
                terms.removeIf(Term::isIntercept);
                if ((number.getAsDouble() == 1) != removing) {
                    terms.add(Term.INTERCEPT);
                }
            } else if (removing) {
                product().forEach(term -> terms.removeIf(term::sameAs));
            } else if (!(outermost
                    && (randomTerm() || residualTerm() || varianceTerm() || offsetTerm() || curveTerm(terms)))) {
                terms.addAll(product());
                requireFew(terms.size());
            }
            removing = in.accept("-");
        } while (removing || in.accept("+"));
        return Term.ordered(terms);
    }

    private OptionalDouble interceptNumber() {
        int start = in.position();
        OptionalDouble number = in.number();
        if (number.isPresent() && number.getAsDouble() != 0 && number.getAsDouble() != 1) {
            in.backTo(start);
            throw in.expected("0, 1 or a column name (in back-ticks if it starts with a digit)");
        }
        return number;
    }

    private List<Term> product() {
        List<Term> terms = interaction();
        while (in.at("*") || in.at("/")) {
            if (in.accept("*")) {
                terms = crossed(terms, interaction());
            } else {
                in.expect("/");
                Term outer = terms.stream().reduce(Term.INTERCEPT, Term::times);
                terms = union(terms, pairs(List.of(outer), interaction()));
            }
        }
        return terms;
    }

    private List<Term> interaction() {
        List<Term> terms = power();
        while (in.accept(":")) {
            terms = pairs(terms, power());
        }
        return terms;
    }

    private List<Term> power() {
        if (!in.accept("(")) {
            Expression variable = expressions.variable();
            if (inRandomTerm
                    && known != null
                    && variable instanceof Expression.Name name
                    && known.curve().parameters().contains(name.column())) {
                variable = known.curve().parameter(name.column(), known.time());
            }
            if (in.at("^")) {
                throw in.expected("a power inside I(...), as in I(" + variable.text() + "^2)");
            }
            return List.of(Term.of(variable));
        }
        List<Term> base = in.nested(() -> sum(false, false));
        in.expect(")");
        List<Term> terms = base;
        int order = in.accept("^") ? wholeNumber() : 1;
        for (int i = 1; i < Math.min(order, base.size()); i++) {
            terms = crossed(terms, base);
        }
        return terms;
    }

    private static List<Term> crossed(List<Term> left, List<Term> right) {
        return union(union(left, right), pairs(left, right));
    }

    private static List<Term> union(List<Term> left, List<Term> right) {
        List<Term> all =
                Term.ordered(Stream.concat(left.stream(), right.stream()).toList());
        requireFew(all.size());
        return all;
    }

    private static List<Term> pairs(List<Term> left, List<Term> right) {
        List<Term> all = List.of();
        for (Term second : right) {
            all = union(all, left.stream().map(first -> first.times(second)).toList());
        }
        return all;
    }

    private static void requireFew(int terms) {
        if (terms > Limits.TERMS) {
            throw new InputException("The formula expands to more than " + Limits.TERMS
                    + " terms. List the interactions that you need with \":\" instead of \"*\".");
        }
    }

    private boolean randomTerm() {
        int start = in.position();
        if (!in.accept("(")) {
            return false;
        }
        inRandomTerm = true;
        int inside = in.position();
        List<Term> effects = sum(true, false);
        if (effects.stream().anyMatch(term -> term.parameter().isPresent())) {
            in.backTo(inside);
            effects = sum(false, false);
        }
        inRandomTerm = false;
        boolean correlated = !in.accept("||");
        if (correlated && !in.accept("|")) {
            in.backTo(start);
            return false;
        }
        List<List<String>> levels = nestedUnits();
        String by = options(Set.of("by")).get("by");
        for (List<String> unit : levels) {
            random.add(new RandomTerm(effects, unit, correlated, by));
        }
        return true;
    }

    private boolean varianceTerm() {
        int start = in.position();
        String word = in.word();
        Optional<VarianceFunction.Form> form = Stream.of(VarianceFunction.Form.values())
                .filter(one -> one.id().equals(word))
                .findFirst();
        if (form.isEmpty() || !in.accept("(")) {
            in.backTo(start);
            return false;
        }
        if (varianceFunction != null) {
            throw new InputException("The formula has two variance functions. Keep one.");
        }
        varianceFunction = new VarianceFunction(form.get(), in.at(")") ? null : expressions.singleVariable());
        in.expect(")");
        return true;
    }

    private boolean offsetTerm() {
        int start = in.position();
        if (!in.word().equals("offset") || !in.accept("(")) {
            in.backTo(start);
            return false;
        }
        if (offset != null) {
            throw new InputException("The formula has two offsets. Add them up in one, as in offset(I(a + b)).");
        }
        offset = expressions.singleVariable();
        in.expect(")");
        return true;
    }

    private boolean curveTerm(List<Term> terms) {
        int start = in.position();
        Curve shape = Curve.byId(in.word()).orElse(null);
        if (shape == null || !in.accept("(")) {
            in.backTo(start);
            return false;
        }
        if (curve != null) {
            throw new InputException("The formula has two nonlinear curves. Keep one.");
        }
        Expression time = expressions.singleVariable();
        curve = shape.parameter(shape.parameters().get(0), time);
        terms.addAll(shape.terms(time));
        while (in.accept(",")) {
            Term parameter = Term.of(shape.parameter(in.word(), time));
            in.expect("=");
            sum(false, false).forEach(predictor -> terms.add(parameter.times(predictor)));
        }
        in.expect(")");
        return true;
    }

    private boolean residualTerm() {
        int start = in.position();
        Optional<Structure> structure = Structure.byId(in.word());
        if (structure.isEmpty() || !in.accept("(")) {
            in.backTo(start);
            return false;
        }
        if (residual != null) {
            throw new InputException("The formula has two error structures, "
                    + residual.structure().id() + " and " + structure.get().id() + ". Keep one.");
        }
        String time = in.accept("1") ? null : in.columnName();
        in.expect("|");
        List<List<String>> levels = nestedUnits();
        Map<String, String> options = options(Set.of("by", "p", "q"));
        String unstated =
                structure.get().takesOrders() && !options.containsKey("p") && !options.containsKey("q") ? "1" : "0";
        residual = new ResidualTerm(
                structure.get(),
                time,
                levels.get(levels.size() - 1),
                options.get("by"),
                Integer.parseInt(options.getOrDefault("p", unstated)),
                Integer.parseInt(options.getOrDefault("q", unstated)));
        return true;
    }

    /** {@code a / b:c} gives the units [a] and [a, b, c]. */
    private List<List<String>> nestedUnits() {
        List<List<String>> levels = new ArrayList<>();
        List<String> columns = new ArrayList<>();
        do {
            do {
                columns.add(in.columnName());
            } while (in.accept(":"));
            levels.add(List.copyOf(columns));
        } while (levels.size() <= Limits.RANDOM_EFFECTS && in.accept("/"));
        return levels;
    }

    private Map<String, String> options(Set<String> allowed) {
        Map<String, String> options = new HashMap<>();
        while (in.accept(",")) {
            int start = in.position();
            String name = in.word();
            if (!allowed.contains(name) || options.containsKey(name)) {
                in.backTo(start);
                throw in.expected("each of " + new TreeSet<>(allowed) + " at most once");
            }
            in.expect("=");
            options.put(name, name.equals("by") ? in.columnName() : Integer.toString(wholeNumber()));
        }
        in.expect(")");
        return options;
    }

    private int wholeNumber() {
        int start = in.position();
        double number = in.number().orElse(Double.NaN);
        if (number != Math.rint(number)) {
            in.backTo(start);
            throw in.expected("a whole number");
        }
        return (int) number;
    }
}
