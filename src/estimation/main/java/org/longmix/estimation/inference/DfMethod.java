package org.longmix.estimation.inference;

import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.spec.Family;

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

    /** @throws InputException if a model of this family cannot have such tests */
    public void requireSuitable(Family family) {
        if (this != SATTERTHWAITE && family.isGeneralized()) {
            throw new InputException(Format.sentence(plainName) + " are derived for normal errors, which the "
                    + family.plainName()
                    + " family does not have. Use Satterthwaite's degrees of freedom"
                    + (this == ROBUST ? ", and resample subjects in the bootstrap if you doubt the model." : "."));
        }
    }

    /** @throws InputException if a model fitted by this method cannot have such tests */
    public void requireSuitable(Method method) {
        if (this == KENWARD_ROGER && method != Method.REML) {
            throw new InputException("Kenward and Roger's correction holds only for REML estimates."
                    + " Fit by REML, or use Satterthwaite's degrees of freedom.");
        }
    }
}
