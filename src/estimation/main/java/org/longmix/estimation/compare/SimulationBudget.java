package org.longmix.estimation.compare;

/**
 * How much a small-sample p-value may simulate.
 *
 * @param mostReplicates one less than a multiple of 20, so that 5% is a possible p-value
 * @param precision with the most replicates, how many ratios as large as the observed one end the simulation. From a
 *     twentieth of the replicates up, it changes only p-values above 5%.
 * @param operations for one test. They are counted, not timed, so that results do not depend on the machine.
 */
record SimulationBudget(int mostReplicates, int precision, double operations) {
    static final SimulationBudget COMPARISON = new SimulationBudget(399, 50, 2e7);

    /** A search makes some ten tests, and ranks without them. */
    static final SimulationBudget SEARCH = new SimulationBudget(399, 20, 3e6);

    /** About how many linear fits a nonlinear curve or a variance function costs, with the few refits that never settle. */
    private static final int ROUNDS = 20;

    /** The same of a generalized or crossed model, which passes over its rows in every step. */
    private static final int LATENT = 50;

    /** The most replicates that a test can afford: all, a half, a quarter or none. */
    int replicates(RatioTest test) {
        double each = operations(test.smaller()) + operations(test.larger());
        for (int share = 1; share <= 4; share *= 2) {
            int replicates = (mostReplicates + 1) / share - 1;
            if (replicates * each <= operations) {
                return replicates;
            }
        }
        return 0;
    }

    int exceedances(int replicates) {
        return precision * (replicates + 1) / (mostReplicates + 1);
    }

    /** A pass over the rows for each parameter, and the factorisation of the Hessian. */
    static double operations(Entrant entrant) {
        return (entrant.terms().isLatent() ? LATENT : entrant.isFittedAtOnce() ? 1 : ROUNDS)
                * ((double) entrant.model().rowsUsed() * entrant.model().parameterCount()
                        + Math.pow(entrant.covarianceParameters(), 3) / 16);
    }
}
