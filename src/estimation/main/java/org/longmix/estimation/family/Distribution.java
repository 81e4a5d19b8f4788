package org.longmix.estimation.family;

import org.longmix.estimation.spec.Family;

/**
 * A family at one value of its shape parameters. A response is a count, a number of events, or a grade from 0 up.
 *
 * <p>Every log density is concave in η, with a third derivative no larger than its second, which the search for modes relies on.
 */
public interface Distribution {
    /** @param shape as {@link #startingShape} has them; they have no constraints */
    static Distribution of(Family family, double[] shape) {
        return switch (family) {
            case BINOMIAL -> new Binomial();
            case POISSON -> new Poisson();
            case NEGATIVE_BINOMIAL -> new NegativeBinomial(shape[0]);
            case ORDINAL -> new Ordinal(shape);
            case GAUSSIAN -> throw new IllegalArgumentException("A linear model has errors, not a distribution.");
        };
    }

    /** @param grades how many an ordinal response has */
    static double[] startingShape(Family family, int grades, double[] response) {
        return switch (family) {
            case NEGATIVE_BINOMIAL -> new double[] {0.4};
            case ORDINAL -> Ordinal.startingShape(grades, response);
            default -> new double[0];
        };
    }

    /** Writes the first three derivatives of the log density by η. */
    void derivatives(double y, double trials, double eta, double[] into);

    /** The part of the log density that depends on η. It also writes the first derivative. */
    double logDensity(double y, double trials, double eta, double[] into);

    /** The rest of the log density. It adds its derivatives by the shape, times a weight. */
    double constant(double y, double trials, double weight, double[] byShape);

    /** Adds the derivatives by the shape of {@link #logDensity} and of its first two derivatives by η, each times a weight. */
    default void addByShape(double y, double eta, double ofValue, double ofFirst, double ofSecond, double[] byShape) {}

    /** Whether the density keeps rising as η goes to infinity, upwards or downwards. */
    boolean isExtreme(double y, double trials, boolean upwards);

    /** A finite η that suits a response, to start from. */
    double guess(double y, double trials);

    /** The probability of an event, the expected count, or the expected grade. */
    double mean(double eta);

    /** Of the response. */
    double variance(double trials, double eta);

    /** P(Y ≤ y), for any whole y. */
    double cumulative(double y, double trials, double eta);

    /** The least response at which {@link #cumulative} reaches a probability. */
    default double quantile(double probability, double trials, double eta) {
        double below = -1;
        double above = 0;
        while (cumulative(above, trials, eta) < probability && above < 1e15) {
            below = above;
            above = 2 * above + 1;
        }
        while (above - below > 1) {
            double middle = Math.floor((above + below) / 2);
            if (cumulative(middle, trials, eta) < probability) {
                below = middle;
            } else {
                above = middle;
            }
        }
        return above;
    }

    /** The whole log density. */
    default double logProbability(double y, double trials, double eta) {
        return logDensity(y, trials, eta, new double[1]) + constant(y, trials, 0, new double[0]);
    }
}
