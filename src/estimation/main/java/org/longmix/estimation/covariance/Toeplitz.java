package org.longmix.estimation.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.numeric.Jet;

/** A correlation for each lag. */
record Toeplitz(int lags) implements Correlation {
    @Override
    public List<String> names() {
        return IntStream.rangeClosed(1, lags)
                .mapToObj(lag -> "rho(" + lag + ")")
                .toList();
    }

    @Override
    public Jet[] natural(Jet[] unconstrained) {
        return Arrays.copyOfRange(
                Partials.expand(Partials.bounded(unconstrained)).byLag(), 1, lags + 1);
    }

    @Override
    public Lookup lookup(Jet[] natural) {
        return (earlier, later) -> natural[(int) (later - earlier) - 1];
    }

    @Override
    public double[] matching(SampleMoments sample) {
        return Partials.unbounded(Partials.of(sample, lags));
    }
}
