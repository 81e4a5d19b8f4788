package org.longmix.estimation.spec;

import org.longmix.estimation.InputException;

/** Sizes well above real use, beyond which Longmix refuses at once rather than exhaust memory or time. */
public final class Limits {
    public static final int FORMULA_LENGTH = 10_000;
    /** Brackets, functions and arithmetic operators inside one another. */
    public static final int FORMULA_DEPTH = 100;
    /** Terms of a formula, after {@code *} is expanded. */
    public static final int TERMS = 500;

    public static final int COEFFICIENTS = 500;
    /** Random effects of one row, over all levels. */
    public static final int RANDOM_EFFECTS = 30;
    /** Groups of a {@code by} column. */
    public static final int GROUPS = 50;

    public static final int COVARIANCE_PARAMETERS = 900;
    /** Occasions of a structure that has parameters for each occasion or lag. */
    public static final int OCCASIONS = 100;
    /** Rows of one subject where a method needs their covariance matrix whole. */
    public static final int DENSE_ROWS = 1_000;

    public static final int ARMA_ORDER = 10;
    public static final int REPLICATES = 100_000;

    /** Times that are forecast for each subject at once. */
    public static final int FUTURE_TIMES = 1_000;

    private Limits() {}

    /** Refuses work whose arrays would fill more than half of the heap. */
    public static void requireMemory(double numbers, String what, String remedy) {
        double megabytes = numbers * Double.BYTES / (1 << 20);
        long available = Runtime.getRuntime().maxMemory() >> 20;
        if (megabytes > available / 2.0) {
            throw new InputException(what + " would need about " + Math.round(megabytes) + " MB, more than half of the "
                    + available + " MB that Java may use. " + remedy + " Or give Java more memory (-Xmx).");
        }
    }
}
