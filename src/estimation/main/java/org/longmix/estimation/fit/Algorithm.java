package org.longmix.estimation.fit;

/** How the likelihood is maximised. */
public enum Algorithm {
    NEWTON_RAPHSON("nr", "Newton-Raphson"),
    EM("em", "EM"),
    EM_AITKEN("em-aitken", "EM with Aitken's acceleration"),
    ALTERNATING("alternating", "alternating maximisation"),
    /** Ware's non-iterative estimates, which do not maximise the likelihood. */
    MOMENTS("moments", "the method of moments");

    private final String id;
    private final String plainName;

    Algorithm(String id, String plainName) {
        this.id = id;
        this.plainName = plainName;
    }

    /** The name on the command line and in tables. */
    public String id() {
        return id;
    }

    public String plainName() {
        return plainName;
    }
}
