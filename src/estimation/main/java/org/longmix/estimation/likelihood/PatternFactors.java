package org.longmix.estimation.likelihood;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.longmix.estimation.covariance.Covariances;

/** The factorisations of one evaluation. Where every subject has a pattern of its own, only so many are kept. */
final class PatternFactors {
    private static final long MOST_BYTES = 32 << 20;

    private final Covariances covariances;
    private final Map<OccasionPattern, PatternFactor> kept = new ConcurrentHashMap<>();
    private final AtomicLong bytes = new AtomicLong();

    PatternFactors(Covariances covariances) {
        this.covariances = covariances;
    }

    PatternFactor of(OccasionPattern pattern) {
        PatternFactor factor = kept.get(pattern);
        if (factor == null) {
            factor = new PatternFactor(pattern, covariances);
            if (bytes.getAndAdd(factor.bytes()) < MOST_BYTES) {
                kept.put(pattern, factor);
            }
        }
        return factor;
    }
}
