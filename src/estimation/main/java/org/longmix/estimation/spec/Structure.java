package org.longmix.estimation.spec;

import java.util.Arrays;
import java.util.Optional;

/** The covariance structures of a subject's errors. */
public enum Structure {
    IND(
            "ind",
            "Independent",
            "Errors are unrelated and equally variable. Suits when what varies by subject explains all the correlation."),
    DIAG(
            "diag",
            "Independent, a variance per occasion",
            "Errors are unrelated, but their spread changes between occasions."),
    CS(
            "cs",
            "Equal correlation",
            "Any two occasions are equally correlated (compound symmetry). Suits short studies, or conditions in random order."),
    CSH(
            "csh",
            "Equal correlation, a variance per occasion",
            "Any two occasions are equally correlated, and the spread changes between occasions."),
    AR1(
            "ar1",
            "Fading correlation (AR(1))",
            "Correlation fades with each visit in between. Suits evenly spaced visits."),
    AR1H(
            "ar1h",
            "Fading correlation, a variance per occasion",
            "Correlation fades with each visit in between, and the spread changes between occasions."),
    CAR1(
            "car1",
            "Fading correlation in continuous time",
            "Correlation fades with the time in between. Suits uneven visits, or each subject's own times."),
    TOEP(
            "toep",
            "A correlation per lag (Toeplitz)",
            "Correlation depends only on how many visits apart two rows are. Suits a few evenly spaced visits."),
    TOEPH(
            "toeph",
            "A correlation per lag, a variance per occasion",
            "Correlation depends only on the lag, and the spread changes between occasions."),
    ADH(
            "adh",
            "Ante-dependence",
            "Each visit depends on the one before, with its own correlation and variance. Suits growth at uneven common visits."),
    ARMA(
            "arma",
            "Autoregressive moving average",
            "Correlation fades in a more flexible way than AR(1). Suits long, evenly spaced series."),
    US(
            "us",
            "Unstructured",
            "Every variance and correlation is free. Suits many subjects with a few common visits, as in most trials.");

    private final String id;
    private final String plainName;
    private final String whenItSuits;

    Structure(String id, String plainName, String whenItSuits) {
        this.id = id;
        this.plainName = plainName;
        this.whenItSuits = whenItSuits;
    }

    public static Optional<Structure> byId(String id) {
        return Arrays.stream(values())
                .filter(structure -> structure.id.equals(id))
                .findFirst();
    }

    /** The name in formulas. */
    public String id() {
        return id;
    }

    public String plainName() {
        return plainName;
    }

    public String whenItSuits() {
        return whenItSuits;
    }

    public boolean isIndependent() {
        return this == IND || this == DIAG;
    }

    public boolean hasVariancePerOccasion() {
        return switch (this) {
            case DIAG, CSH, AR1H, TOEPH, ADH, US -> true;
            case IND, CS, AR1, CAR1, TOEP, ARMA -> false;
        };
    }
}
