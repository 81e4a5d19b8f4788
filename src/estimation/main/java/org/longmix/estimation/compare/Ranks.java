package org.longmix.estimation.compare;

import java.util.Arrays;
import java.util.List;

/** Models in the order of an information criterion. Two forms of one model share a rank. */
record Ranks(Criterion criterion, double[] values) {
    private static final double TIED = 1e-5;

    static Ranks of(List<Entrant> entrants, Criterion criterion) {
        return new Ranks(
                criterion,
                entrants.stream()
                        .mapToDouble(entrant -> criterion.of(entrant.model()))
                        .sorted()
                        .toArray());
    }

    int rank(Entrant entrant) {
        double own = criterion.of(entrant.model());
        return 1
                + (int) Arrays.stream(values)
                        .filter(value -> value < own - TIED)
                        .count();
    }

    double difference(Entrant entrant) {
        return criterion.of(entrant.model()) - values[0];
    }
}
