package org.longmix.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.crossed.CrossedEngine;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.generalized.GeneralizedEngine;
import org.longmix.estimation.latent.LatentEngine;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.solution.LinearEstimates;

/** A fit by the generalized or the crossed engine. */
record LatentSolution(LatentEngine engine, LatentFit fit, int tableRows) implements Solution {
    static LatentSolution of(ModelFrame frame, FitOptions options, Progress progress) {
        boolean generalized = frame.terms().specification().family().isGeneralized();
        Design design = generalized ? Design.ofLinearPredictor(frame, progress) : Design.of(frame, progress);
        LatentEngine engine = generalized
                ? new GeneralizedEngine(options.quadrature(), options.maxIterations())
                : crossed(frame.terms(), options);
        return new LatentSolution(
                engine,
                engine.fit(LatentRows.of(frame, design), null, false, progress.part(0.2, 1)),
                frame.table().rowCount());
    }

    private static LatentEngine crossed(ModelTerms terms, FitOptions options) {
        if (options.algorithm() != Algorithm.NEWTON_RAPHSON) {
            throw terms.needsIndependentSubjects(options.algorithm().plainName(), "Use Newton-Raphson.");
        }
        if (options.profileIntervals()) {
            throw terms.needsIndependentSubjects(
                    "the profiling of variances", "Use the bootstrap from the model for their intervals.");
        }
        if (!options.startingValues().isEmpty()) {
            throw new InputException("A model with crossed factors finds its own starting values. Remove yours.");
        }
        return new CrossedEngine(options.method() == Method.REML, options.maxIterations());
    }

    @Override
    public Design design() {
        return fit.rows().design();
    }

    @Override
    public LinearEstimates estimates() {
        return fit.estimates();
    }

    @Override
    public double logLikelihood() {
        return fit.logLikelihood();
    }

    @Override
    public List<Iteration> history() {
        return Solution.numbered(fit.history());
    }

    @Override
    public Outcome outcome() {
        return fit.outcome();
    }

    @Override
    public boolean singular() {
        return !Singularities.ofEffects(estimates().standard()).isEmpty();
    }

    @Override
    public List<Finding> cautions() {
        return Stream.concat(Singularities.ofEffects(estimates().standard()).stream(), fit.doubts().get().stream())
                .toList();
    }

    @Override
    public Solution refit(int[] rows, @Nullable Solution from, Progress progress) {
        return refitted(fit.rows().select(rows), from == null ? null : from.estimates(), from != null, progress);
    }

    @Override
    public Solution refitTo(double[] response, boolean fromTheseEstimates, Progress progress) {
        return refitted(fit.rows().withResponse(response), fromTheseEstimates ? estimates() : null, true, progress);
    }

    @Override
    public Solution refitOn(ModelFrame other, LatentRows rows, Progress progress) {
        return new LatentSolution(engine, fit, other.table().rowCount()).refitted(rows, estimates(), true, progress);
    }

    /** A replicate had few starts, so it gets all that a fit of its own has. */
    @Override
    public Solution from(Fit contained, Progress progress) {
        Solution again = refitted(fit.rows(), null, false, progress);
        return again.outcome().isFinal() && again.logLikelihood() > logLikelihood() ? again : this;
    }

    private Solution refitted(LatentRows rows, @Nullable LinearEstimates start, boolean oneOfMany, Progress progress) {
        return new LatentSolution(
                engine.like(estimates()),
                engine.like(estimates()).fit(rows, start, oneOfMany, progress.silent()),
                tableRows);
    }

    @Override
    public double[] simulate(DoubleSupplier normal) {
        double[] drawn = fit.simulate(normal);
        double[] response = new double[tableRows];
        Arrays.fill(response, Double.NaN);
        for (int row = 0; row < drawn.length; row++) {
            response[design().layout().tableRows()[row]] = drawn[row];
        }
        return response;
    }

    @Override
    public double[][] marginalCovariance(int[] rows) {
        return fit.marginalCovariance(rows);
    }
}
