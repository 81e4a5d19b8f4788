package org.longmix.estimation.spec;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.Text;

/** States a specification in sentences that need no knowledge of formulas. */
public final class PlainWords {
    private PlainWords() {}

    /** Every sentence: the average, what varies by subject, the errors, then the settings. */
    public static List<String> of(Specification specification) {
        return Stream.of(
                        average(specification),
                        variation(specification),
                        errors(specification),
                        settings(specification))
                .flatMap(List::stream)
                .toList();
    }

    /** The kind of response, unless it is a measurement, and the fixed effects. */
    public static List<String> average(Specification specification) {
        if (specification.curve().isPresent()) {
            return CurveWords.average(specification, specification.curve().get());
        }
        String modelled = ResponseWords.modelled(specification);
        List<Term> terms = specification.fixed();
        List<String> sentences = new ArrayList<>(ResponseWords.kind(specification));
        List<Term> main =
                terms.stream().filter(term -> term.variables().size() == 1).toList();
        List<Term> interactions =
                terms.stream().filter(term -> term.variables().size() > 1).toList();
        boolean intercept = terms.contains(Term.INTERCEPT);
        if (main.isEmpty() && interactions.isEmpty()) {
            sentences.add(modelled + " is " + (intercept ? "the same in every row." : "zero."));
            return List.copyOf(sentences);
        }
        List<Expression> predictors = (main.isEmpty() ? interactions : main)
                .stream().flatMap(term -> term.variables().stream()).distinct().toList();
        sentences.add(modelled + " depends on " + Phrases.list(Phrases.trends(predictors)) + ".");
        interactions.stream().map(PlainWords::interaction).distinct().forEach(sentences::add);
        specification.earlierResponses().stream()
                .map(earlier -> earlier.kind() == Expression.Earlier.Kind.LAG
                        ? "A measurement with none at the occasion before it serves only to predict the next."
                        : "The baseline measurements serve only as a predictor.")
                .distinct()
                .forEach(sentences::add);
        if (!intercept) {
            sentences.add("There is no overall intercept.");
        }
        return List.copyOf(sentences);
    }

    /** The random effects. */
    public static List<String> variation(Specification specification) {
        if (specification.random().isEmpty()) {
            return List.of(
                    specification.curve().isPresent()
                            ? "No subject has a curve of its own."
                            : "No subject has a level or slope of its own.");
        }
        List<String> sentences = new ArrayList<>();
        Set<List<String>> described = new HashSet<>();
        for (RandomTerm term : specification.random()) {
            List<String> own =
                    term.effects().stream().map(PlainWords::ownEffect).toList();
            String link = term.correlated() ? ", which may be correlated." : ", which are uncorrelated.";
            boolean further = !described.add(term.unit());
            sentences.add("Each " + unit(term.unit()) + (further ? " also" : "") + " has its own " + Phrases.list(own)
                    + (own.size() > 1 ? link : "."));
            if (!further && isShared(term, specification)) {
                sentences.add((own.size() > 1 ? "These hold" : "This holds") + " in all its rows, whichever "
                        + specification.subject().orElseThrow() + " they belong to.");
            }
            if (further) {
                sentences.add((own.size() > 1 ? "These are" : "This is") + " uncorrelated with its other effects.");
            }
            if (term.by() != null) {
                sentences.add("How much " + (own.size() > 1 ? "they vary" : "this varies")
                        + " is estimated separately for each " + term.by() + ".");
            }
        }
        return List.copyOf(sentences);
    }

    /** Whether the term's units are named apart from the subjects, so that they may cross them. */
    private static boolean isShared(RandomTerm term, Specification specification) {
        List<String> named = Stream.concat(
                        specification.random().stream().map(RandomTerm::unit),
                        specification.residual().map(ResidualTerm::unit).stream())
                .filter(unit -> specification.subject().filter(unit::contains).isPresent())
                .flatMap(List::stream)
                .toList();
        return !named.isEmpty() && Collections.disjoint(named, term.unit());
    }

    /** The residual structure. */
    public static List<String> errors(Specification specification) {
        if (specification.family().isGeneralized()) {
            return List.of(ResponseWords.scatter(specification.family()));
        }
        ResidualTerm term = specification.residual().orElse(null);
        Optional<String> spread = specification.varianceFunction().map(PlainWords::spread);
        if (term == null) {
            return spread.map(sentence -> List.of("The remaining errors are independent.", sentence))
                    .orElse(List.of("The remaining errors are independent and equally variable."));
        }
        List<String> sentences = new ArrayList<>(List.of(correlation(term, spread.isEmpty())));
        spread.ifPresent(sentences::add);
        if (term.structure().hasVariancePerOccasion()) {
            sentences.add("Their spread may differ at each " + term.time() + ".");
        }
        if (term.by() != null) {
            sentences.add("The errors are described separately for each " + term.by() + ".");
        }
        return List.copyOf(sentences);
    }

    /** Weights, reference categories, orders and the reading of cells, which a formula does not show. */
    public static List<String> settings(Specification specification) {
        List<String> sentences = new ArrayList<>();
        specification
                .weights()
                .ifPresent(column -> sentences.add("Rows with a larger " + column
                        + " count as more precise: it divides the variance of their error."));
        specification
                .references()
                .forEach((column, category) -> sentences.add(
                        "The categories of " + column + " are compared with " + Text.quote(category) + "."));
        specification.orders().forEach((column, categories) -> {
            if (specification.hasGradedResponse()
                    && specification.response().columns().contains(column)) {
                return;
            }
            if (specification.inferredOrders().containsKey(column)) {
                sentences.add("The order of " + column + " is taken to be " + Text.quoteSome(categories, 20) + ".");
            } else if (!categories.isEmpty()) {
                sentences.add("The order of " + column + " begins " + Text.quoteSome(categories, 12) + ".");
            }
        });
        TableReading reading = specification.reading();
        reading.missing()
                .forEach(code -> sentences.add(Text.quote(code.code()) + " marks a missing value"
                        + (code.column() == null ? "" : " of " + code.column()) + "."));
        reading.columns()
                .forEach((column, as) -> sentences.add("The cells of " + column + " are read as "
                        + switch (as) {
                            case AS_WRITTEN -> "they are written.";
                            case NUMBERS -> "numbers, without any percent or currency sign.";
                            case NUMBERS_WITH_COMMA ->
                                "numbers with a decimal comma, without any percent or currency sign.";
                            case DATES -> "dates such as 20211201, and counted in days.";
                            case LABELS -> "labels, among which .a to .z are missing.";
                        }));
        return List.copyOf(sentences);
    }

    private static String interaction(Term term) {
        List<String> names =
                term.variables().stream().map(Phrases::subjectOf).distinct().toList();
        if (names.size() == 1) {
            return "It also depends on "
                    + term.variables().stream().map(Phrases::of).collect(Collectors.joining(" times ")) + ".";
        }
        String others = Phrases.list(names.subList(0, names.size() - 1));
        return "The effect of " + names.get(names.size() - 1) + " may differ with "
                + (names.size() > 2 ? "each combination of " : "") + others + ".";
    }

    private static String ownEffect(Term effect) {
        if (effect.isIntercept()) {
            return "level";
        }
        if (effect.variables().size() == 1 && effect.variables().get(0) instanceof Expression.Basis basis) {
            return "version of " + Phrases.of(basis);
        }
        if (effect.parameter().isPresent()) {
            return CurveWords.ownEffect(effect, effect.parameter().get());
        }
        return "effect of " + effect.variables().stream().map(Phrases::of).collect(Collectors.joining(" by "));
    }

    /** Nested units are written from the outside in, and read from the inside out. */
    private static String unit(List<String> columns) {
        List<String> insideOut = new ArrayList<>(columns);
        Collections.reverse(insideOut);
        return String.join(" within ", insideOut);
    }

    private static String spread(VarianceFunction function) {
        Expression covariate = function.covariate();
        String along = covariate == null ? "the subject's fitted mean" : Phrases.of(covariate);
        return switch (function.form()) {
            case POWER -> "Their spread may grow or shrink as a power of " + along + ".";
            case EXPONENTIAL -> "Their spread may grow or shrink exponentially with " + along + ".";
        };
    }

    private static String correlation(ResidualTerm term, boolean oneSpread) {
        Structure structure = term.structure();
        String behaviour = structure.behaviour(String.valueOf(term.time()), term.orders());
        if (!structure.isIndependent()) {
            return "The remaining errors of one " + unit(term.unit()) + " " + behaviour + ".";
        }
        boolean oneVariance = oneSpread && term.by() == null && !structure.hasVariancePerOccasion();
        return "The remaining errors " + behaviour + (oneVariance ? " and equally variable." : ".");
    }
}
