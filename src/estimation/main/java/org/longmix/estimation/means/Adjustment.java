package org.longmix.estimation.means;

/** How p-values and intervals allow for there being several differences. */
public enum Adjustment {
    TUKEY("tukey", "Tukey"),
    HOLM("holm", "Holm"),
    NONE("none", "None");

    private final String id;
    private final String plainName;

    Adjustment(String id, String plainName) {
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
