package org.longmix.estimation.sensitivity;

import java.util.List;
import org.longmix.estimation.findings.Finding;

/** The differences between arms by one kind of {@link Imputation}. */
interface Estimator {
    /** A difference, as a function of what is added to the values filled in for those who left its two arms. */
    interface Shifted {
        Difference at(double inArm, double inControl);
    }

    /** @param arm from 1 */
    Shifted difference(Assumption assumption, int visit, int arm);

    /** How many completed tables each assumption has. */
    int tables();

    /** One of them for each assumption, by visit and subject. */
    double[][][] completed(int table);

    Finding method();

    List<Finding> cautions();

    /** 1 for each subject who had left an arm by a visit, and 0 for the others. */
    static double[] gone(Trial trial, int arm, int visit) {
        return trial.subjects().stream()
                .mapToDouble(subject -> subject.arm() == arm && subject.stayed() <= visit ? 1 : 0)
                .toArray();
    }
}
