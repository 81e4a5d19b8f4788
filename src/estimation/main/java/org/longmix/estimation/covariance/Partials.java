package org.longmix.estimation.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.longmix.estimation.numeric.Jet;

/** Partial autocorrelations: any numbers between -1 and 1 give a valid stationary process (Durbin-Levinson). */
final class Partials {
    private static final double LARGEST_START = 0.995;

    private Partials() {}

    /** @param byLag correlations from lag 0 on */
    record Autoregression(Jet[] coefficients, Jet[] byLag) {}

    static Jet[] bounded(Jet[] unconstrained) {
        return Arrays.stream(unconstrained).map(Jet::tanh).toArray(Jet[]::new);
    }

    static double[] unbounded(double... correlations) {
        return Arrays.stream(correlations)
                .map(Partials::inside)
                .map(rho -> 0.5 * Math.log((1 + rho) / (1 - rho)))
                .toArray();
    }

    /** Pairwise sample correlations can reach or pass ±1. */
    static double inside(double correlation) {
        return Double.isNaN(correlation) ? 0 : Math.max(-LARGEST_START, Math.min(LARGEST_START, correlation));
    }

    static Autoregression expand(Jet[] partials) {
        Recursion recursion = new Recursion();
        Arrays.stream(partials).forEach(recursion::add);
        return new Autoregression(recursion.phi, recursion.byLag.toArray(Jet[]::new));
    }

    /** The sample's partial correlations; from the first impossible one on, zero. */
    static double[] of(SampleMoments sample, int lags) {
        Recursion recursion = new Recursion();
        double[] partials = new double[lags];
        for (int lag = 1; lag <= lags; lag++) {
            double partial = (sample.atLag(lag) - recursion.expected().value()) / recursion.unexplained.value();
            if (lag > 1 && !(Math.abs(partial) < LARGEST_START)) {
                break;
            }
            partials[lag - 1] = inside(partial);
            recursion.add(Jet.constant(partials[lag - 1]));
        }
        return partials;
    }

    private static final class Recursion {
        private final List<Jet> byLag = new ArrayList<>(List.of(Jet.ONE));
        private Jet[] phi = new Jet[0];
        private Jet unexplained = Jet.ONE;

        /** The next correlation, were the next partial correlation zero. */
        Jet expected() {
            Jet sum = Jet.ZERO;
            for (int j = 0; j < phi.length; j++) {
                sum = sum.plus(phi[j].times(byLag.get(phi.length - j)));
            }
            return sum;
        }

        void add(Jet partial) {
            byLag.add(expected().plus(partial.times(unexplained)));
            Jet[] longer = new Jet[phi.length + 1];
            for (int j = 0; j < phi.length; j++) {
                longer[j] = phi[j].minus(partial.times(phi[phi.length - 1 - j]));
            }
            longer[phi.length] = partial;
            phi = longer;
            unexplained = unexplained.times(Jet.ONE.minus(partial.times(partial)));
        }
    }
}
