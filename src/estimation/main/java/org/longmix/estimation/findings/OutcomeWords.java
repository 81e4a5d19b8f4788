package org.longmix.estimation.findings;

import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;

/** What the scales of a generalized model are called. */
public final class OutcomeWords {
    private OutcomeWords() {}

    public static String ratio(Family family) {
        return family.isCount() ? "rate ratio" : "odds ratio";
    }

    /** The scale of the coefficients. */
    public static String link(Family family) {
        return family.isCount() ? "log rate" : "log odds";
    }

    /** The scale of the response. */
    public static String mean(Family family) {
        return family.isCount() ? "expected count" : family == Family.ORDINAL ? "mean grade" : "probability";
    }

    /** The same for a whole row, which may have several trials. */
    public static String meanOfRow(Specification specification) {
        return specification.trials().isPresent() ? "expected number of events" : mean(specification.family());
    }

    /** @param points of the quadrature, or 1 */
    public static String integration(int points) {
        return points == 1 ? "Laplace's approximation" : "adaptive Gauss-Hermite quadrature with " + points + " points";
    }
}
