package org.longmix.estimation.guided;

import org.longmix.estimation.InputException;

/** The shape of the average response over time. */
public sealed interface Trend {
    Trend NONE = new None();
    Trend LINEAR = new Polynomial(1);
    Trend MEAN_PER_OCCASION = new MeanPerOccasion();

    /** The highest degree, and the largest number of harmonics. */
    int HIGHEST_ORDER = 10;

    record None() implements Trend {}

    record MeanPerOccasion() implements Trend {}

    record Polynomial(int degree) implements Trend {
        public Polynomial {
            requireOrder("degree of the polynomial", degree);
        }
    }

    /** A sine and a cosine that repeat once a period, twice a period, and so on. */
    record Harmonic(double period, int harmonics) implements Trend {
        public Harmonic {
            requireOrder("number of harmonics", harmonics);
            if (!(period > 0) || Double.isInfinite(period)) {
                throw new InputException("The period is " + period
                        + ". Enter the length of one cycle, in the units of the time column.");
            }
        }
    }

    private static void requireOrder(String what, int order) {
        if (order < 1 || order > HIGHEST_ORDER) {
            throw new InputException("The " + what + " is " + order + ". Choose one from 1 to " + HIGHEST_ORDER + ".");
        }
    }
}
