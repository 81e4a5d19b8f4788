package org.longmix.estimation.fitted;

import java.util.List;
import org.longmix.estimation.fit.Fit;

/** Judges the predictive distributions that refits of a generalized model give its own rows. Threads may share it. */
public interface Scorer {
    /**
     * @param observed on the scale of {@code expected}: 1 for an event, a count, or a grade's number
     * @param logLoss minus the logarithm of the observed response's probability
     * @param brier for each trial; of grades, the ranked probability score; of counts, NaN
     */
    record Scored(double observed, double expected, double logLoss, double brier) {}

    /** The rows are as for a {@link Forecaster}. */
    List<Scored> of(Fit refit, int[] visible, int[] targets);
}
