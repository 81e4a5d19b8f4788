package org.longmix.estimation.inference;

/** How standard errors and degrees of freedom of the fixed effects are found. */
public enum DfMethod {
    SATTERTHWAITE("satterthwaite", "Satterthwaite's degrees of freedom"),
    KENWARD_ROGER("kenward-roger", "Kenward and Roger's standard errors and degrees of freedom"),
    ROBUST("robust", "cluster-robust (CR2) standard errors with their own degrees of freedom");

    private final String id;
    private final String plainName;

    DfMethod(String id, String plainName) {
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
