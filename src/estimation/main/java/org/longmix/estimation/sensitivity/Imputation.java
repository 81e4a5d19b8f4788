package org.longmix.estimation.sensitivity;

/** How the missing measurements are filled in, which decides the kind of standard error. */
public enum Imputation {
    CONDITIONAL_MEAN("conditional-mean", "Conditional means, with the jackknife"),
    MULTIPLE("multiple", "Multiple imputation, with Rubin's rules");

    private final String id;
    private final String plainName;

    Imputation(String id, String plainName) {
        this.id = id;
        this.plainName = plainName;
    }

    /** The name on the command line. */
    public String id() {
        return id;
    }

    public String plainName() {
        return plainName;
    }
}
