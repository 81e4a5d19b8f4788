package org.longmix.estimation.means;

import org.longmix.estimation.InputException;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.numeric.Tails;
import org.longmix.estimation.table.Text;

/**
 * The largest difference that does not matter.
 *
 * @param size in the units of the model's response; a ratio, such as 1.25 or 0.8, if that is a logarithm
 */
public record Margin(Claim claim, double size) {
    /** What a test against the margin can show. */
    public enum Claim {
        EQUIVALENT,
        /** Non-inferiority, where higher values are better. */
        NOT_LOWER,
        /** Non-inferiority, where lower values are better. */
        NOT_HIGHER
    }

    public Margin {
        if (!(size > 0 && Double.isFinite(size))) {
            throw new InputException("The margin is " + Text.rounded(size)
                    + ". Give the largest difference that does not matter, as a number above zero.");
        }
    }

    /** One-sided. That of equivalence is the larger of two (Schuirmann's two one-sided tests). */
    double pValue(Estimate difference, MeasurementScale scale) {
        double limit = scale.hasRatios() ? Math.abs(Math.log(size)) / scale.logOfBase() : size;
        if (limit == 0) {
            throw new InputException((scale.model().specification().family().isGeneralized()
                            ? "The model compares by ratios"
                            : "The response is a logarithm")
                    + ", so the margin is a ratio, and 1 leaves no room." + " Give one such as 1.25.");
        }
        double room =
                switch (claim) {
                    case EQUIVALENT -> limit - Math.abs(difference.value());
                    case NOT_LOWER -> limit + difference.value();
                    case NOT_HIGHER -> limit - difference.value();
                };
        double tail = Tails.twoSidedT(room / difference.standardError(), difference.df()) / 2;
        return room > 0 ? tail : 1 - tail;
    }
}
