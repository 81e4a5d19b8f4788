package org.longmix.estimation.validation;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;

/** What differs in a contest of generalized models: they are judged by their probabilities, and against a baseline. */
final class ProbabilityContest {
    private ProbabilityContest() {}

    static boolean isFor(List<Specification> models) {
        return models.stream().anyMatch(model -> model.family().isGeneralized());
    }

    /** @throws InputException unless the loss suits the models, and their probabilities are of the same outcomes */
    static ValidationOptions suiting(List<Specification> models, ValidationOptions given) {
        if (!isFor(models)) {
            if (given.loss().scoresProbabilities()) {
                throw new InputException(
                        "Log loss and the Brier score judge the probabilities of a yes-or-no, count or graded response. Add a model of that kind, or score squared or absolute errors.");
            }
            return given;
        }
        Specification first = models.get(0);
        String response = Text.quote(given.response());
        for (Specification other : models) {
            if ((other.family() != first.family()
                            && !(other.family().isCount() && first.family().isCount()))
                    || !other.trials().equals(first.trials())
                    || !order(other).equals(order(first))) {
                throw new InputException(
                        "The models take " + response
                                + " as different kinds of response, so their scores cannot be compared."
                                + " Give all the same family, trials, and event or order of grades; only Poisson and negative binomial models can be mixed.");
            }
        }
        ValidationOptions options = given.forProbabilities(first);
        if (!options.loss().scoresProbabilities()
                || (options.loss() == Loss.BRIER && first.family().isCount())) {
            throw new InputException(response + " is " + first.family().plainName()
                    + ", so its forecasts are scored by log loss"
                    + (first.family().isCount() ? ". Choose that." : " or the Brier score. Choose one of those."));
        }
        return options;
    }

    private static List<String> order(Specification model) {
        return model.orders().getOrDefault(model.response().label(), List.of());
    }

    /** The models and, last, one distribution for all rows, with the first model's offset. */
    static List<Specification> withBaseline(List<Specification> models) {
        Specification first = models.get(0);
        boolean spread = models.stream().anyMatch(model -> model.family() == Family.NEGATIVE_BINOMIAL);
        Specification baseline = Specification.of(first.response(), List.of(Term.INTERCEPT))
                .withFamily(spread ? Family.NEGATIVE_BINOMIAL : first.family())
                .withTrials(first.trials().orElse(null))
                .withOffset(first.offset().orElse(null))
                .withReading(first.reading());
        Specification ordered = order(first).isEmpty()
                ? baseline
                : baseline.withOrder(first.response().label(), order(first));
        return Stream.concat(models.stream().filter(model -> !model.equals(ordered)), Stream.of(ordered))
                .toList();
    }

    /** The table with 0 in place of each response, which is all that a series needs to know of labels. */
    static Table marked(Table table, String response) {
        return table.find(response)
                .map(column -> table.with(NumberColumn.of(
                        column.name(),
                        IntStream.range(0, column.size())
                                .mapToDouble(row -> column.isMissing(row) ? Double.NaN : 0)
                                .toArray())))
                .orElse(table);
    }

    static String scoreName(Loss loss, Family family) {
        return loss == Loss.LOG ? "log loss" : family == Family.ORDINAL ? "ranked probability score" : "Brier score";
    }
}
