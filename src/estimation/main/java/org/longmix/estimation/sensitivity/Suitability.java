package org.longmix.estimation.sensitivity;

import java.util.List;
import org.longmix.estimation.InputException;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Text;

/** Refuses a model that does not give each subject one normal distribution over the visits, under any arm. */
final class Suitability {
    private Suitability() {}

    static void check(ModelTerms terms, String arm) {
        checkKind(terms.specification());
        checkSubjects(terms);
        if (terms.time() == null) {
            throw refusal(
                    "the order of the visits, but the model has no time column",
                    "Fit it again with the time column selected, or with --time on the command line");
        }
        List<String> predictors = predictors(terms.specification()).stream()
                .filter(name -> !name.equals(terms.time()))
                .toList();
        if (!predictors.contains(arm)) {
            throw refusal(
                    "the arm among the model's predictors, but " + Text.quote(arm)
                            + (arm.equals(terms.time()) ? " is its time" : " is not one of them"),
                    predictors.isEmpty()
                            ? "Fit a model with the arm"
                            : "Choose from " + Text.quoteSome(predictors, 10) + ", or fit a model with the arm");
        }
    }

    /** The columns that the fixed effects read. */
    static List<String> predictors(Specification spec) {
        return spec.fixed().stream()
                .flatMap(term -> term.variables().stream())
                .flatMap(variable -> variable.columns().stream())
                .distinct()
                .toList();
    }

    private static void checkKind(Specification spec) {
        if (spec.family().isGeneralized()) {
            throw refusal(
                    "a linear model, since it fills in measurements from a normal distribution, but this model is generalized",
                    "Use it for a measured response");
        }
        if (spec.curve().isPresent()) {
            throw refusal(
                    "a linear model, but in a nonlinear curve a subject's measurements are not jointly normal",
                    "Fit a mean for each visit instead");
        }
        for (Expression.Earlier earlier : spec.earlierValues()) {
            if (earlier.kind() != Expression.Earlier.Kind.BASELINE) {
                throw refusal(
                        "predictors that are known after a subject has left, but " + earlier.text() + " is not",
                        "Fit the model without it");
            }
        }
        if (spec.weights().isPresent()) {
            throw refusal(
                    "the variance of each missed measurement, but its weight in "
                            + Text.quote(spec.weights().get()) + " is unknown",
                    "Fit the model without weights");
        }
        if (spec.offset().isPresent()) {
            throw refusal("a model without an offset", "Subtract the offset from the response instead");
        }
        if (spec.varianceFunction().filter(one -> one.covariate() == null).isPresent()) {
            throw refusal(
                    "measurements that are jointly normal, which they are not if their spread follows the subject's own mean",
                    "Fit a variance for each visit instead");
        }
    }

    private static void checkSubjects(ModelTerms terms) {
        if (terms.crossed() > 0 || terms.subjectStratum() > 0) {
            String shared = Text.quote(terms.levels().get(0).name());
            throw refusal(
                    "independent subjects, but these share the " + (terms.crossed() > 0 ? "crossed" : "random")
                            + " effects of " + shared,
                    "Fit the model with " + shared + " as a predictor instead, or without it");
        }
        if (terms.subject().isEmpty()) {
            throw refusal("subjects, but the model has none", "Fit a model with a subject column");
        }
    }

    static InputException refusal(String need, String remedy) {
        return new InputException("The dropout analysis needs " + need + ". " + remedy + ".");
    }
}
