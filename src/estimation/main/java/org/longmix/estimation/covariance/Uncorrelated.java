package org.longmix.estimation.covariance;

import java.util.List;
import org.longmix.estimation.numeric.Jet;

final class Uncorrelated implements Correlation {
    @Override
    public List<String> names() {
        return List.of();
    }

    @Override
    public Jet[] natural(Jet[] unconstrained) {
        return unconstrained;
    }

    @Override
    public Lookup lookup(Jet[] natural) {
        return (earlier, later) -> Jet.ZERO;
    }

    @Override
    public double[] matching(SampleMoments sample) {
        return new double[0];
    }
}
