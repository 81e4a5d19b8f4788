package org.longmix.estimation.spec;

/** What kind of response a model has. All but the first make it a generalized model, with a logit or a log link. */
public enum Family {
    GAUSSIAN("gaussian", "normal"),
    /** Two values, or events out of trials. */
    BINOMIAL("binomial", "binomial"),
    POISSON("poisson", "Poisson"),
    /** Counts of variance μ + μ²/θ. */
    NEGATIVE_BINOMIAL("negative-binomial", "negative binomial"),
    /** Ordered grades, with logit P(y ≤ k) = threshold(k) − η. */
    ORDINAL("ordinal", "ordinal");

    private final String id;
    private final String plainName;

    Family(String id, String plainName) {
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

    public boolean isGeneralized() {
        return this != GAUSSIAN;
    }

    /** Whether the link is the logarithm. */
    public boolean isCount() {
        return this == POISSON || this == NEGATIVE_BINOMIAL;
    }
}
