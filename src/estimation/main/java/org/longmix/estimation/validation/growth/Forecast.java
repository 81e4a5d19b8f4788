package org.longmix.estimation.validation.growth;

/** A prediction whose error, over its standard error, follows t. Without degrees of freedom the error is NaN. */
public record Forecast(double mean, double stdError, int df) {
    public static final Forecast NONE = new Forecast(Double.NaN, Double.NaN, 0);

    public boolean exists() {
        return Double.isFinite(mean);
    }
}
