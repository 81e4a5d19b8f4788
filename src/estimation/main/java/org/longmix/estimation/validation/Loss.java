package org.longmix.estimation.validation;

/** How the error of a prediction is scored. */
public enum Loss {
    SQUARED,
    ABSOLUTE;

    double of(double error) {
        return this == SQUARED ? error * error : Math.abs(error);
    }
}
