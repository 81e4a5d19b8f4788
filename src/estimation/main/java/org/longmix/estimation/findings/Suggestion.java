package org.longmix.estimation.findings;

import org.jspecify.annotations.Nullable;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Text;

/**
 * A first model that has been fitted to the table, and why it was chosen.
 *
 * @param groupLeftOut whether the model lacks the group, because none with it could be fitted
 */
public record Suggestion(
        String formula,
        Family family,
        TrendReason trend,
        @Nullable String group,
        boolean groupLeftOut,
        Covariance covariance)
        implements Finding {
    public enum TrendReason {
        ONE_TIME("It has no time trend, since all rows are at one time"),
        LABELS("Each visit has its own mean, since the visits are labels rather than numbers"),
        SCATTERED_LABELS("It has no time trend, since the times are labels that few subjects share"),
        LINE("The average is a straight line, since no curve that was tried described it better (by BIC)"),
        ONLY_LINE("The average is a straight line, since these rows allow no curve to be compared with it"),
        QUADRATIC("The average is a parabola, which described it better than a straight line (by BIC)"),
        CUBIC("The average is a cubic curve, which described it better than a line or a parabola (by BIC)"),
        MEANS(
                "Each visit has its own mean, which described the average better than any line or curve that was tried (by BIC)"),
        SIMPLIFIED_TO_LINE("The average is a straight line, since a curve could not be fitted"),
        SIMPLIFIED_TO_NONE("It has no time trend, since none could be fitted");

        private final String words;

        TrendReason(String words) {
            this.words = words;
        }

        private boolean isFlat() {
            return this == ONE_TIME || this == SCATTERED_LABELS || this == SIMPLIFIED_TO_NONE;
        }
    }

    public enum Covariance {
        UNSTRUCTURED(
                "The variances and correlations of the visits are left free, since there are few visits and enough subjects at each."),
        SLOPES("Each subject has their own level and slope, since the rows suffice to estimate how both vary."),
        SLOPES_AND_VISITS(
                "Each subject has their own level and slope, and each of their visits a level, since a visit can have several rows."),
        LEVEL_AND_VISITS(
                "Each subject has their own level, and so has each of their visits, since a visit can have several rows."),
        LEVEL("Each subject has their own level, the simplest way to allow for repeated measurements."),
        ONLY_LEVEL(
                "Each subject has only their own level, since a richer covariance was tried and the rows did not support it."),
        ONE_SUBJECT("Nothing varies by subject, since there is only one, and the errors are taken as independent."),
        ONE_ROW_EACH("Nothing varies by subject, since each has only one measurement.");

        private final String words;

        Covariance(String words) {
            this.words = words;
        }
    }

    @Override
    public Severity severity() {
        return Severity.NOTE;
    }

    @Override
    public Wording wording() {
        Wording model = Wording.of(
                "A first model to try is " + formula + ". " + trend.words + ". " + groups() + covariance.words);
        return family.isGeneralized()
                ? model.advise(
                                " It takes the response to be " + response() + ", so its trend is in the "
                                        + (family.isCount() ? "log rate" : "log odds")
                                        + ". If it is another kind of response, say so",
                                Remedy.FAMILY)
                        .then(".")
                : model;
    }

    private String response() {
        return switch (family) {
            case GAUSSIAN -> "a measurement";
            case BINOMIAL -> "yes or no, or events out of trials (binomial)";
            case POISSON, NEGATIVE_BINOMIAL -> "a count (" + family.plainName() + ")";
            case ORDINAL -> "ordered grades";
        };
    }

    private String groups() {
        if (group == null) {
            return "";
        }
        return groupLeftOut
                ? "It leaves out " + Text.quote(group) + ", with which it could not be fitted. "
                : "Each group of " + Text.quote(group) + " has its own " + (trend.isFlat() ? "mean" : "course")
                        + ", so that they can be compared. ";
    }
}
