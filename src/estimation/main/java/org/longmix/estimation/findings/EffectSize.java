package org.longmix.estimation.findings;

import org.jspecify.annotations.Nullable;

/**
 * A difference between fitted means: between two groups, along a column, or both.
 *
 * @param margin from the estimate to each limit; NaN for the widest of several gaps, whose interval would be too narrow
 */
public record EffectSize(
        double estimate,
        double margin,
        double confidence,
        @Nullable Contrast contrast,
        @Nullable Along along,
        EffectFinding.@Nullable Point at) {
    public record Contrast(String category, String reference) {}

    /** Which change of a column is meant, where a model tells a subject's mean from the changes around it. */
    public enum Part {
        WHOLE,
        WITHIN,
        BETWEEN
    }

    /** From one value of a column to another or, without those, per unit or day. */
    public record Along(
            String column,
            boolean inDays,
            @Nullable String from,
            @Nullable String to,
            Part part) {
        private String words(boolean asChange) {
            String step = from == null
                    ? " per " + (inDays ? "day" : "unit") + " of " + column
                    : asChange
                            ? " from " + column + " = " + from + " to " + to
                            : " at " + column + " = " + to + " than at " + from;
            return step
                    + switch (part) {
                        case WHOLE -> "";
                        case WITHIN -> " within a subject";
                        case BETWEEN -> " between subjects";
                    };
        }
    }

    /** The same on the scale of ratios, of which the estimate is the logarithm. */
    String ratioSentence(String otherwise, String ratio) {
        String value = Format.number(Math.exp(estimate));
        String between = contrast == null ? "" : " of " + contrast.category() + " to " + contrast.reference();
        if (at != null && Double.isNaN(margin)) {
            return "The groups are furthest apart at " + at.words() + ", where the " + ratio + between + " is " + value
                    + ".";
        }
        String step = along == null ? "" : along.words(true);
        String statement = along != null && contrast != null
                ? "The " + ratio + step + " is " + value + " times as large for " + contrast.category() + " as for "
                        + contrast.reference()
                : (at == null ? otherwise : "At " + at.words()) + " the " + ratio + between + step + " is " + value;
        return statement + " (" + Format.level(confidence) + " interval " + Format.number(Math.exp(estimate - margin))
                + " to " + Format.number(Math.exp(estimate + margin)) + ").";
    }

    /** @param otherwise how to open, unless the size holds at one point */
    String sentence(String otherwise) {
        double size = Math.abs(estimate);
        String amount = Format.number(size)
                + (estimate < 0 ? " lower" : " higher")
                + (contrast == null ? "" : " for " + contrast.category() + " than for " + contrast.reference());
        if (at != null && Double.isNaN(margin)) {
            return "The fitted gap is widest at " + at.words() + ", where it is " + amount + ".";
        }
        String opening = (at == null ? otherwise : "At " + at.words()) + " it is ";
        String statement = along == null
                ? opening + amount
                : contrast == null
                        ? opening + amount + along.words(false)
                        : "Its change" + along.words(true) + " is " + amount;
        return statement + " (" + Format.level(confidence) + " interval " + Format.number(size - margin) + " to "
                + Format.number(size + margin) + ").";
    }
}
