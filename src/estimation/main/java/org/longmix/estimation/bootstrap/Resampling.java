package org.longmix.estimation.bootstrap;

/** Where a bootstrap's data come from. */
public enum Resampling {
    /** With nested levels, the outermost units are drawn. */
    SUBJECTS("subjects", "Resample subjects"),
    MODEL("model", "Simulate from the model");

    private final String id;
    private final String plainName;

    Resampling(String id, String plainName) {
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
