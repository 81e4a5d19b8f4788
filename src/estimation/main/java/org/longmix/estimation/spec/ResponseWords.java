package org.longmix.estimation.spec;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.table.Text;

/** States what kind of response a generalized model has. */
final class ResponseWords {
    private ResponseWords() {}

    /** None for a measurement. */
    static List<String> kind(Specification model) {
        String response = "The response " + Phrases.of(model.response());
        List<String> order = model.hasGradedResponse()
                ? model.orders().getOrDefault(model.response().columns().get(0), List.of())
                : List.of();
        List<String> sentences = new ArrayList<>();
        switch (model.family()) {
            case GAUSSIAN -> {}
            case BINOMIAL ->
                sentences.add(response
                        + model.trials()
                                .map(trials -> " counts events out of " + trials + " trials.")
                                .orElseGet(() -> " is yes or no, and the event is " + event(model, order) + "."));
            case POISSON, NEGATIVE_BINOMIAL ->
                sentences.add(response + " is a count (" + model.family().plainName() + ").");
            case ORDINAL ->
                sentences.add(response + " has ordered grades"
                        + (order.isEmpty() ? "." : ", from the lowest up: " + Text.quoteSome(order, 30) + "."));
        }
        model.offset().map(offset -> offset(model, offset)).ifPresent(sentences::add);
        return sentences;
    }

    private static String event(Specification model, List<String> order) {
        if (!model.hasGradedResponse()) {
            return "a 1";
        }
        return switch (order.size()) {
            case 0 -> "the later of its two values, such as 1, true or yes";
            case 1 -> "the value other than " + Text.quote(order.get(0));
            default -> Text.quote(order.get(order.size() - 1));
        };
    }

    private static String offset(Specification model, Expression offset) {
        return model.family().isCount()
                        && offset instanceof Expression.Call call
                        && call.function() == ColumnFunction.LOG
                ? "It is taken to be in proportion to " + Phrases.of(call.argument()) + ", its exposure."
                : "The offset " + offset.text() + " enters with a coefficient of 1.";
    }

    /** What the fixed effects describe, as the subject of a sentence. */
    static String modelled(Specification model) {
        String response = Phrases.of(model.response());
        return switch (model.family()) {
            case GAUSSIAN -> "On average, " + response;
            case BINOMIAL -> "The chance of the event";
            case POISSON, NEGATIVE_BINOMIAL -> "The rate of " + response;
            case ORDINAL -> "The chance of a higher grade";
        };
    }

    /** What takes the place of errors. */
    static String scatter(Family family) {
        return switch (family) {
            case POISSON ->
                "Beyond that, the counts are taken to be independent, and to vary only by chance; if they vary more, the standard errors are too small.";
            case NEGATIVE_BINOMIAL ->
                "Beyond that, the counts are independent, and may vary more than by chance alone; how much more is estimated.";
            default -> "Beyond that, the outcomes are independent.";
        };
    }
}
