package org.longmix.estimation.frame;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** Refuses what a family of responses cannot have: parts of a model, and values in a table. */
public final class Outcomes {
    /** Beyond this the likelihood of a count loses the digits that a fit needs. */
    private static final double LARGEST_COUNT = 1e9;

    private static final int FEW_WORDS = 10;

    private Outcomes() {}

    public static void requireSuitable(Specification spec) {
        Family family = spec.family();
        String response = Text.quote(spec.response().label());
        if (spec.trials().isPresent() && family != Family.BINOMIAL) {
            throw new InputException("Only a binomial response is counted out of trials. Leave "
                    + Text.quote(spec.trials().get()) + " out, or model " + response + " as events out of trials.");
        }
        if (!family.isGeneralized()) {
            return;
        }
        String model = (family == Family.ORDINAL ? "An " : "A ") + family.plainName() + " model ";
        String noErrors = ", because its family sets the variance of " + response + " and it has no separate errors. ";
        refuse(
                spec.residual()
                        .filter(term -> !term.structure().isIndependent()
                                || term.by() != null
                                || term.structure().hasVariancePerOccasion())
                        .isPresent(),
                model + "has no error structure" + noErrors + "Let each subject have its own slope instead.");
        refuse(spec.varianceFunction().isPresent(), model + "has no variance function" + noErrors + "Remove it.");
        refuse(
                spec.weights().isPresent(),
                model + "takes no weights" + noErrors + "Give the number of trials or the exposure instead.");
        refuse(spec.curve().isPresent(), model + "has no nonlinear curve here. Choose a spline for the time trend.");
        refuse(
                !spec.earlierResponses().isEmpty(),
                model + "cannot take an earlier value of " + response
                        + " by itself, because simulations and forecasts would have to feed it back. Put that value in a column of its own.");
        refuse(spec.fixed().isEmpty(), model + "needs at least one coefficient. Keep the intercept.");
        if (family == Family.ORDINAL) {
            refuse(
                    !spec.hasGradedResponse(),
                    model + "reads its grades from a column as it is. Remove the transformation from " + response
                            + ".");
            refuse(
                    !spec.fixed().contains(Term.INTERCEPT),
                    model
                            + "has thresholds in place of an intercept, which cannot be removed. Take \"0 +\" or \"- 1\" out of the formula.");
        }
    }

    /** The offset of a measured response goes through working models, which neither a lag nor crossed factors have. */
    static void requireSuitable(ModelTerms terms) {
        Specification spec = terms.specification();
        spec.offset()
                .ifPresent(offset -> refuse(
                        !spec.family().isGeneralized()
                                && (terms.crossed() > 0 || spec.laggedResponse().isPresent()),
                        "Beside crossed factors or a lagged response, subtract the offset yourself: write I("
                                + spec.response().text() + " - " + offset.text() + ") as the response."));
    }

    /** A response of a few words has no stray cell to correct: it is of another kind. */
    static void requireNumbers(Specification spec, Table table) {
        if (!spec.hasGradedResponse()
                && spec.response() instanceof Expression.Name name
                && table.find(name.column()).orElse(null) instanceof TextColumn text) {
            List<String> words =
                    text.labels().stream().filter(label -> !label.isBlank()).toList();
            if (words.size() >= 2
                    && words.size() <= FEW_WORDS
                    && words.stream().flatMapToInt(String::chars).noneMatch(Character::isDigit)) {
                IntStream.range(0, text.size())
                        .filter(row -> !text.text(row).isBlank())
                        .findFirst()
                        .ifPresent(row -> {
                            throw new InputException("Column " + Text.quote(text.name()) + " must hold numbers, but "
                                    + table.rowName(row) + " has "
                                    + Text.quote(text.text(row)) + ", one of the words " + Text.quoteSome(words, 4)
                                    + ". Set the kind of response to "
                                    + (words.size() == 2 ? "yes or no (binomial)" : "ordered grades (ordinal)")
                                    + ", or choose a numeric column.");
                        });
            }
        }
    }

    private static void refuse(boolean unsuitable, String message) {
        if (unsuitable) {
            throw new InputException(message);
        }
    }

    /** Whether an effect for each single row can be told from the family's own variance. */
    static boolean fixesTheVariance(Specification spec) {
        return spec.family() == Family.POISSON || spec.trials().isPresent();
    }

    /** Refuses the first count or number of trials that cannot be. A row without a response passes. */
    static void requirePossible(ModelFrame frame) {
        Specification spec = frame.terms().specification();
        if (!spec.family().isGeneralized() || spec.hasGradedResponse()) {
            return;
        }
        double[] counts = frame.response().orElseGet(() -> new double[frame.rows()]);
        double[] trials = frame.trials();
        String name = Text.quote(spec.response().label());
        for (int row = 0; row < counts.length; row++) {
            double count = counts[row];
            String fault = null;
            if (trials[row] < 1 || trials[row] != Math.rint(trials[row]) || trials[row] > LARGEST_COUNT) {
                fault = Text.quote(spec.trials().orElseThrow()) + " is " + Text.rounded(trials[row])
                        + ", but a number of trials is a whole number from 1 up. Correct that cell, or empty it to leave the row out.";
            } else if (count < 0 || (!Double.isNaN(count) && count != Math.rint(count))) {
                fault = name + " is " + Format.plain(count)
                        + ", but a count is a whole number from 0 up. Correct or empty that cell"
                        + (count < 0
                                ? "."
                                : spec.family().isCount()
                                        ? "; for a rate, give the count and its exposure."
                                        : "; for a share, give the events and their trials.");
            } else if (count > LARGEST_COUNT) {
                fault = name + " is " + Text.rounded(count)
                        + ", too large for a count. Correct that cell, or model the logarithm as a measurement.";
            } else if (spec.family() == Family.BINOMIAL && count > trials[row]) {
                fault = name + " has " + Format.count(count, "event") + " in only " + Format.count(trials[row], "trial")
                        + spec.trials()
                                .map(column -> " (" + Text.quote(column) + ")")
                                .orElse("")
                        + ". Correct that row. The trials count events and non-events together.";
            }
            if (fault != null) {
                throw new InputException(
                        "In " + frame.table().rowName(frame.layout().tableRows()[row]) + ", " + fault);
            }
        }
    }

    static void requireVariation(ModelFrame frame) {
        Specification spec = frame.terms().specification();
        if (!spec.family().isGeneralized()
                || spec.hasGradedResponse()
                || frame.response().isEmpty()) {
            return;
        }
        double[] counts = frame.response().orElseThrow();
        double[] trials = frame.trials();
        if (spec.trials().isPresent() && Arrays.equals(counts, trials)) {
            throw constant(
                    spec.response().label(),
                    "equal to " + Text.quote(spec.trials().get()));
        }
        boolean ratesDiffer =
                counts[0] > 0 && (spec.trials().isPresent() || spec.offset().isPresent());
        if (!ratesDiffer && Arrays.stream(counts).allMatch(count -> count == counts[0])) {
            throw constant(spec.response().label(), Text.rounded(counts[0]));
        }
    }

    static InputException constant(String response, String value) {
        return new InputException(
                "The response " + Text.quote(response) + " is " + value
                        + " in every usable row, so there is nothing to model. Choose another response, or add rows in which it differs.");
    }
}
