package org.longmix.estimation.covariance;

import java.util.List;
import org.longmix.estimation.numeric.Jet;

/** ρ to the power of the number of occasions between two rows. */
final class Autoregressive implements Correlation.Markov {
    @Override
    public List<String> names() {
        return List.of("rho");
    }

    @Override
    public Jet[] natural(Jet[] unconstrained) {
        return Partials.bounded(unconstrained);
    }

    @Override
    public void link(double rho, double lag, double[] result) {
        double power = lag == 1 ? 0 : Math.pow(rho, lag - 2);
        result[0] = lag == 1 ? rho : power * rho * rho;
        result[1] = lag == 1 ? 1 : lag * power * rho;
        result[2] = lag * (lag - 1) * power;
    }

    @Override
    public double[] matching(SampleMoments sample) {
        return Partials.unbounded(sample.atLag(1));
    }
}
