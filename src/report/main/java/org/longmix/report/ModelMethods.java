package org.longmix.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.OutcomeWords;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.CurveWords;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.spec.VarianceFunction;

/** The sentences of a methods paragraph that several pages share. */
final class ModelMethods {
    static final String SOFTWARE = "Computations used Longmix.";

    private ModelMethods() {}

    static boolean isLatent(MixedModel model) {
        return model.specification().family().isGeneralized()
                || !model.crossedFactors().isEmpty();
    }

    static String of(MixedModel model) {
        if (isLatent(model)) {
            Family family = model.specification().family();
            List<String> grades = model.grades();
            return model(model.specification())
                    + (grades.isEmpty()
                            ? ""
                            : family == Family.ORDINAL
                                    ? " The grades ran " + String.join(" < ", grades) + "."
                                    : " The event was " + grades.get(1) + ".")
                    + (model.crossedFactors().isEmpty()
                            ? ""
                            : " The effects of " + Format.list(model.crossedFactors(), Integer.MAX_VALUE)
                                    + " crossed those of " + String.join(":", model.subjectColumns()) + ".")
                    + " Parameters were estimated by " + likelihood(model.method())
                    + (model.quadraturePoints() == 0
                            ? ""
                            : ", using " + OutcomeWords.integration(model.quadraturePoints()))
                    + ".";
        }
        return model(model.specification()) + " " + estimation(model.method(), model.algorithm())
                + approximations(model.specification());
    }

    /** Whether the curve at the average parameters may differ from the average of the subjects' curves. */
    static boolean isOfTypicalSubject(Specification specification) {
        return specification.random().stream()
                .flatMap(term -> term.effects().stream())
                .anyMatch(effect ->
                        effect.parameter().isPresent() || specification.family().isGeneralized());
    }

    private static String approximations(Specification specification) {
        return (specification.curve().isPresent()
                        ? " The curve was linearised about its estimates and refitted until they settled; the likelihood, tests and intervals are those of the last linearisation."
                        : "")
                + (isOfTypicalSubject(specification)
                        ? " Population predictions and marginal means are those of a subject whose random effects are zero."
                        : "")
                + (specification
                                .varianceFunction()
                                .filter(function -> function.covariate() == null)
                                .isPresent()
                        ? " The fitted means in the variance function were held fixed in each fit, and renewed until they settled."
                        : "");
    }

    static String rows(MixedModel model) {
        int dropped = model.summary().rowsDropped();
        long units = model.specification().random().stream()
                .map(RandomTerm::unit)
                .distinct()
                .count();
        return "The analysis used " + Format.count(model.rowsUsed(), "observation")
                + (model.subjectColumns().isEmpty() ? "" : " of " + Format.count(model.subjects(), "subject"))
                + (units > 1 ? " (told apart by " + String.join(":", model.subjectColumns()) + ")" : "")
                + (dropped == 0 ? "." : ", leaving out " + Format.count(dropped) + " with a missing value.");
    }

    static String model(Specification specification) {
        if (specification.family().isGeneralized()) {
            return ("We modelled " + specification.response().label()
                            + specification
                                    .trials()
                                    .map(column -> " out of " + column)
                                    .orElse("") + " by " + linear(specification)
                            + specification
                                    .offset()
                                    .map(offset -> "The offset was " + offset.label() + ". ")
                                    .orElse("")
                            + specification.random().stream()
                                    .map(ModelMethods::random)
                                    .collect(Collectors.joining(" ")))
                    .strip();
        }
        Optional<VarianceFunction> spread = specification.varianceFunction();
        return "We modelled " + specification.response().label() + " by "
                + specification
                        .curve()
                        .map(any -> nonlinear(specification, any))
                        .orElseGet(() -> linear(specification))
                + specification.random().stream()
                        .map(term -> random(term) + " ")
                        .collect(Collectors.joining())
                + specification
                        .residual()
                        .map(ModelMethods::residual)
                        .orElse("Errors were independent" + (spread.isEmpty() ? " with constant variance." : "."))
                + spread.map(ModelMethods::spread).orElse("")
                + specification
                        .weights()
                        .map(column -> " Each error variance was divided by the row's value of " + column + ".")
                        .orElse("");
    }

    private static String linear(Specification specification) {
        List<String> terms = specification.fixed().stream()
                .filter(term -> !term.isIntercept())
                .map(ModelMethods::name)
                .toList();
        String model = specification.random().isEmpty() ? "model" : "mixed model";
        String kind =
                switch (specification.family()) {
                    case GAUSSIAN ->
                        "a linear " + model + (specification.random().isEmpty() ? "" : " (Laird and Ware 1982)");
                    case BINOMIAL -> "a logistic " + model;
                    case POISSON -> "a log-linear Poisson " + model;
                    case NEGATIVE_BINOMIAL -> "a log-linear negative binomial " + model;
                    case ORDINAL -> "a proportional-odds (cumulative logit) " + model;
                };
        String fixed = terms.isEmpty() ? "no predictors" : "fixed effects of " + Format.list(terms, Integer.MAX_VALUE);
        return kind + " with " + fixed
                + (specification.fixed().contains(Term.INTERCEPT) ? ". " : ", and no intercept. ");
    }

    private static String nonlinear(Specification specification, Expression.CurveParameter any) {
        List<String> terms = specification.fixed().stream()
                .filter(term -> term.parameter().isEmpty() || term.variables().size() > 1)
                .map(ModelMethods::effect)
                .toList();
        return (specification.random().isEmpty()
                        ? "a nonlinear model"
                        : "a nonlinear mixed model (Lindstrom and Bates 1990)")
                + " with " + CurveWords.name(any.curve()) + ", " + CurveWords.equation(any)
                + (terms.isEmpty() ? "" : ", and a fixed " + Format.list(terms, Integer.MAX_VALUE)) + ". ";
    }

    private static String effect(Term term) {
        Expression.CurveParameter parameter = term.parameter().orElse(null);
        if (parameter == null) {
            return term.isIntercept() ? "intercept" : "effect of " + name(term);
        }
        Term rest = new Term(term.variables().stream()
                .filter(other -> !other.equals(parameter))
                .toList());
        return (rest.isIntercept() ? "" : "effect of " + name(rest) + " on the ") + parameter.name();
    }

    private static String spread(VarianceFunction function) {
        Expression covariate = function.covariate();
        String along = covariate == null ? "the subject's fitted mean" : covariate.label();
        return " Their standard deviation was proportional to "
                + switch (function.form()) {
                    case POWER -> "an estimated power of the absolute value of " + along + ".";
                    case EXPONENTIAL -> "the exponential of an estimated multiple of " + along + ".";
                };
    }

    static String likelihood(Method method) {
        return method == Method.REML ? "restricted maximum likelihood (REML)" : "maximum likelihood (ML)";
    }

    static String estimation(Method method, Algorithm algorithm) {
        return algorithm == Algorithm.MOMENTS
                ? "Covariance parameters were estimated without iteration, by the method of moments (Ware 1985)."
                : "Parameters were estimated by " + likelihood(method) + ", using " + algorithm.plainName()
                        + (algorithm == Algorithm.ALTERNATING ? "." : " (Lindstrom and Bates 1988).");
    }

    static String inference(DfMethod method, double confidence) {
        return "Tests and " + Format.level(confidence) + " confidence intervals used " + method.plainName() + ".";
    }

    private static String name(Term term) {
        return term.variables().stream().map(Expression::label).collect(Collectors.joining(" × "));
    }

    private static String random(RandomTerm term) {
        List<String> effects = term.effects().stream().map(ModelMethods::effect).toList();
        String link =
                effects.size() == 1 ? "" : term.correlated() ? ", with unstructured covariance" : ", uncorrelated";
        return "Each " + String.join(":", term.unit()) + " had a random " + Format.list(effects, Integer.MAX_VALUE)
                + link + separately(term.by()) + ".";
    }

    private static String residual(ResidualTerm term) {

        return "Errors within each " + String.join(":", term.unit()) + " had " + term.technicalName()
                + " covariance matrix" + (term.time() == null ? "" : " over " + term.time()) + separately(term.by())
                + ".";
    }

    private static String separately(@Nullable String by) {
        return by == null ? "" : ", with separate parameters for each " + by;
    }
}
