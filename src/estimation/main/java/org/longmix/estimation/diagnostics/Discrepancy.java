package org.longmix.estimation.diagnostics;

import java.util.Optional;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.fitted.Responses;

/** One way in which a generalized fit can miss its responses, given the units' most likely effects. */
interface Discrepancy {
    String name();

    /** The larger, the worse. */
    double of(Responses responses);

    /** Where its distribution is nearly normal. */
    default double normalised(double value) {
        return value;
    }

    /**
     * @param usual its mean in refits to responses simulated from the model
     * @return empty if the miss is too small to matter
     */
    Optional<Finding> finding(Responses responses, double observed, double usual);
}
