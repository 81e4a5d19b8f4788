package org.longmix.estimation.power;

import java.util.List;
import java.util.Optional;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.inference.DfMethod;

/** A study that can be laid out at any size: who is measured when, what is true of them, and what is tested. */
interface Scenario {
    Study study(int subjects, Progress progress);

    /** Rows over the columns of X. */
    List<double[]> hypothesis();

    DfMethod dfMethod();

    Dropout dropout();

    /** Sizes that are chosen here are multiples of it, so that equal groups stay equal. */
    int step();

    boolean hasEffect();

    /** The most that a subject has. */
    int visits();

    /** Why there is no {@link #withVisits}, if there is none. */
    Optional<Finding> fixedVisits();

    /** With so many visits, evenly spread over the same time. */
    Scenario withVisits(int count, Progress progress);

    List<Finding> assumptions();

    List<Finding> cautions();
}
