package org.longmix.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.longmix.estimation.inference.ExplainedVariance;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.ColumnFunction;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Table;
import org.longmix.report.data.Tables;
import org.longmix.report.html.Format;

/** What a fit found, in sentences. They speak of association, never of cause. */
final class FitFindings {
    private static final int MOST_TERMS = 8;

    private final MixedModel model;
    private final List<Term> terms;
    private final Table tests;
    private final List<String> tested;
    private final List<String> coefficients;
    private final String response;

    private FitFindings(MixedModel model) {
        this.model = model;
        terms = model.specification().fixed();
        tests = Tables.having(model.termTests(), "p-value");
        tested = Tables.texts(tests, "Term");
        coefficients = Tables.texts(model.fixedEffects(), "Term");
        response = model.specification().response().label();
    }

    static List<String> of(MixedModel model) {
        return new FitFindings(model).sentences();
    }

    private List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        List<Term> stated = terms.stream()
                .filter(term -> tested.contains(term.label()))
                .filter(this::hasOneEffect)
                .sorted(Comparator.comparingDouble(this::p))
                .toList();
        stated.stream().limit(MOST_TERMS).map(this::sentence).forEach(sentences::add);
        if (stated.size() > MOST_TERMS) {
            sentences.add("These are the " + MOST_TERMS + " clearest of " + stated.size()
                    + " terms; the table of tests has them all.");
        }
        sentences.add(variation());
        sentences.add(model.verdict());
        return sentences;
    }

    /**
     * A term inside a clear interaction has no one effect to state. Inside a doubtful one it has, if its test averages
     * over categories rather than setting a number to zero.
     */
    private boolean hasOneEffect(Term term) {
        return containing(term).allMatch(other -> tested.contains(other.label()) && !isClear(other))
                && partners(term).noneMatch(partner -> categories(partner).isEmpty());
    }

    private Stream<Term> containing(Term term) {
        return terms.stream().filter(other -> other.contains(term) && !other.sameAs(term));
    }

    /** The variables that the term interacts with. */
    private Stream<Expression> partners(Term term) {
        return containing(term)
                .flatMap(other -> other.variables().stream())
                .filter(variable -> !term.variables().contains(variable))
                .distinct();
    }

    private double p(Term term) {
        return Tables.number(tests, "p-value", tested.indexOf(term.label()));
    }

    private boolean isClear(Term term) {
        return p(term) < 1 - model.confidence();
    }

    private String sentence(Term term) {
        List<Expression> variables = term.variables();
        Expression last = variables.get(variables.size() - 1);
        String opening = isClear(term) ? "There is evidence that " : "There is no clear evidence that ";
        String test = " (" + Format.p(p(term)) + ").";
        String claim;
        if (variables.size() > 1) {
            List<String> others = variables.subList(0, variables.size() - 1).stream()
                    .map(FitFindings::name)
                    .toList();
            claim = (isTime(last) ? "the course of " + response + " over " : "the link between " + response + " and ")
                    + name(last) + " differs with " + (others.size() > 1 ? "the combination of " : "")
                    + Format.list(others, 5);
        } else if (categories(last).isEmpty()) {
            claim = response + " changes with " + name(last) + (sharesColumns(term) ? ", given the other terms" : "");
        } else {
            claim = response + " differs by " + name(last);
        }
        List<String> averaged = partners(term).map(FitFindings::name).toList();
        if (!averaged.isEmpty()) {
            // Its coefficient is the effect in the reference category, so it gives no size.
            return opening + claim + ", averaged over " + Format.list(averaged, 5) + test;
        }
        return opening + claim + test + size(term).map(size -> " " + size).orElse("");
    }

    /** The one coefficient of a term in words, if the term has just one and it can be read alone. */
    private Optional<String> size(Term term) {
        List<Expression> numeric = term.variables().stream()
                .filter(one -> categories(one).isEmpty())
                .toList();
        List<Expression> categorical = term.variables().stream()
                .filter(one -> !categories(one).isEmpty())
                .toList();
        if (numeric.size() > 1 || categorical.size() > 1 || sharesColumns(term) || !isHierarchical(term)) {
            return Optional.empty();
        }
        String perUnit = numeric.stream()
                .map(one -> " per " + unit(one) + " of " + name(one))
                .findFirst()
                .orElse("");
        String level = isClear(term) ? "On average it is " : "In these data it is ";
        if (categorical.isEmpty()) {
            return amount(term.label(), level, perUnit);
        }
        Expression group = categorical.get(0);
        List<String> both = categories(group);
        List<String> coded = both.stream()
                .filter(category -> coefficients.contains(coefficient(term, group, category)))
                .toList();
        if (both.size() != 2 || coded.size() != 1) {
            return Optional.empty();
        }
        String versus = " for " + coded.get(0) + " than for " + both.get(1 - both.indexOf(coded.get(0)));
        return amount(
                coefficient(term, group, coded.get(0)),
                numeric.isEmpty() ? level : "Its change" + perUnit + " is ",
                versus);
    }

    private Optional<String> amount(String coefficient, String before, String after) {
        int row = coefficients.indexOf(coefficient);
        if (row < 0) {
            return Optional.empty();
        }
        Table effects = model.fixedEffects();
        double sign = Tables.number(effects, "Estimate", row) < 0 ? -1 : 1;
        double one = sign * Tables.number(effects, "Lower", row);
        double other = sign * Tables.number(effects, "Upper", row);
        return Optional.of(before + Format.number(sign * Tables.number(effects, "Estimate", row))
                + (sign < 0 ? " lower" : " higher") + after + " (" + Format.percent(model.confidence()) + " interval "
                + Format.number(Math.min(one, other)) + " to " + Format.number(Math.max(one, other)) + ").");
    }

    private static String coefficient(Term term, Expression group, String category) {
        return String.join(
                ":",
                term.variables().stream()
                        .map(one -> one.equals(group) ? one.label() + "=" + category : one.label())
                        .toList());
    }

    /** Without the terms inside it, a coefficient is no difference between categories. */
    private boolean isHierarchical(Term term) {
        return terms.contains(Term.INTERCEPT)
                && (term.variables().size() == 1
                        || term.variables().stream().allMatch(one -> terms.contains(Term.of(one))));
    }

    /** As age and I(age^2) do, so that neither can change while the other stays. */
    private boolean sharesColumns(Term term) {
        return terms.stream()
                .flatMap(other -> other.variables().stream())
                .filter(other -> !term.variables().contains(other))
                .anyMatch(other -> term.variables().stream()
                        .anyMatch(own -> own.columns().stream().anyMatch(other.columns()::contains)));
    }

    private List<String> categories(Expression variable) {
        return model.parameters().categories(variable);
    }

    private boolean isTime(Expression variable) {
        return model.timeColumn().filter(name(variable)::equals).isPresent();
    }

    private String unit(Expression variable) {
        ColumnType type =
                model.inputSchema().find(name(variable)).map(Field::type).orElse(ColumnType.NUMBER);
        return type == ColumnType.DATE || type == ColumnType.DATE_TIME ? "day" : "unit";
    }

    /** Neither centring nor reading a number as categories changes what a variable is about. */
    private static String name(Expression variable) {
        return variable instanceof Expression.Call call
                        && (call.function() == ColumnFunction.FACTOR || call.function() == ColumnFunction.CENTER)
                ? call.argument().label()
                : variable.label();
    }

    private String variation() {
        ExplainedVariance explained = model.explainedVariance();
        List<String> sentences = new ArrayList<>();
        if (!tested.isEmpty()) {
            sentences.add("The predictors account for " + Format.percent(explained.marginal()) + " of the variance of "
                    + response + ".");
        }
        if (!Double.isNaN(explained.intraclassCorrelation())) {
            sentences.add("Lasting differences between subjects make up "
                    + Format.percent(explained.intraclassCorrelation())
                    + (tested.isEmpty() ? " of the variance of " + response + "." : " of the rest."));
        }
        return String.join(" ", sentences);
    }
}
