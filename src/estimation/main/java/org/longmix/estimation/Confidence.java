package org.longmix.estimation;

import org.apache.commons.math3.special.Erf;

/** The level of an interval, such as 0.95. */
public final class Confidence {
    public static final double DEFAULT = 0.95;

    private Confidence() {}

    /** @return the level, if it is one */
    public static double check(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException("The confidence level is " + level + ". Give one between 0 and 1, such as 0.95.");
        }
        return level;
    }

    /** How many standard errors each limit of a normal-theory interval lies from the estimate. */
    public static double normalQuantile(double level) {
        return Math.sqrt(2) * Erf.erfInv(level);
    }
}
