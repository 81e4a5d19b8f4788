package org.longmix.estimation.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.covariance.Series;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.spec.Structure;

/** The group and times of a series: all that its R depends on. */
record OccasionPattern(int group, List<Double> positions) {
    static OccasionPattern of(Design design, int from, int to) {
        Series.requireFewRows(design, to - from, from);
        // Where only lags matter, series that start at different times still share a pattern. Under cs not even lags
        // do.
        Structure structure = design.coding().errors().structure();
        double origin = structure.hasVariancePerOccasion() ? 0 : design.position(from);
        return new OccasionPattern(
                design.errorGroup(from),
                IntStream.range(from, to)
                        .mapToObj(row -> structure == Structure.CS ? row - from : design.position(row) - origin)
                        .toList());
    }
}
