package org.longmix.estimation.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Repeats an algorithm's step until the orthogonality criterion is met, and keeps the history. */
record Ascent(Position position, List<Iteration> history, Outcome outcome) {
    enum Outcome {
        CONVERGED,
        /** EM nears a boundary only in the limit, so Newton's steps went the rest of the way. */
        FINISHED_BY_NEWTON,
        OUT_OF_ITERATIONS,
        STALLED,
        NOT_ITERATED
    }

    /** Ten times stricter than Lindstrom and Bates, for four digits in a variance at the cost of at most one step. */
    private static final double CONVERGED = 1e-4;
    /** Their own threshold, which stands where rounding allows no further progress. */
    private static final double CONVERGED_AT_A_STANDSTILL = 1e-3;

    private static final int PATIENCE_AT_A_BOUNDARY = 200;

    static Ascent none(Position position) {
        List<Iteration> history = new ArrayList<>();
        record(history, position, Double.NaN);
        return new Ascent(position, history, Outcome.NOT_ITERATED);
    }

    static Ascent from(Position start, Stepper stepper, int maxIterations) {
        List<Iteration> history = new ArrayList<>();
        record(history, start, Double.NaN);
        return climb(start, stepper, maxIterations, history);
    }

    private static Ascent climb(Position start, Stepper stepper, int maxIterations, List<Iteration> history) {
        Position position = start;
        while (true) {
            Degeneracy.refuseVanishingErrors(position, false);
            double criterion = position.newton().criterion();
            boolean spent = history.size() > maxIterations;
            Optional<Stepper.Move> move = criterion < CONVERGED || spent ? Optional.empty() : stepper.from(position);
            if (move.isEmpty()) {
                move = Boundary.leave(position).map(inside -> new Stepper.Move(inside, Double.NaN));
                if (move.isEmpty() && criterion < (spent ? CONVERGED : CONVERGED_AT_A_STANDSTILL)) {
                    return new Ascent(Boundary.settle(position), history, Outcome.CONVERGED);
                }
                if (move.isEmpty() || spent) {
                    Degeneracy.refuseVanishingErrors(position, true);
                    return new Ascent(position, history, spent ? Outcome.OUT_OF_ITERATIONS : Outcome.STALLED);
                }
            }
            position = move.get().position();
            record(history, position, move.get().size());
            if (history.size() == PATIENCE_AT_A_BOUNDARY + 1 && !(stepper instanceof NewtonRaphson)) {
                Ascent rest = climb(
                        position,
                        new NewtonRaphson(),
                        Math.min(maxIterations, 2 * PATIENCE_AT_A_BOUNDARY),
                        new ArrayList<>(history));
                if (rest.outcome == Outcome.CONVERGED
                        && !Singularities.of(rest.position).isEmpty()) {
                    return new Ascent(rest.position, rest.history, Outcome.FINISHED_BY_NEWTON);
                }
            }
        }
    }

    private static void record(List<Iteration> history, Position position, double step) {
        double criterion = position.newton().criterion();
        history.add(new Iteration(history.size(), position.evaluation().logLikelihood(), criterion, step));
        // The number of iterations is unknown, but the criterion falls from about 1 to its threshold.
        double done = Math.log(criterion) / Math.log(CONVERGED);
        position.surface().progress().report(Math.max(0, Math.min(1, done)), "Iteration " + (history.size() - 1));
    }
}
