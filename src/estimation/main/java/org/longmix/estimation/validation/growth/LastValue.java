package org.longmix.estimation.validation.growth;

/** The latest measurement, carried forward. */
public final class LastValue extends Extrapolation {
    public LastValue() {
        super(new double[] {1});
    }
}
