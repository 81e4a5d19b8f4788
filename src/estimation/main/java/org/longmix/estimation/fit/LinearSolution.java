package org.longmix.estimation.fit;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.WorkingRows;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.LinearFit;

/** A fit by the linear engine: nested levels and normal errors, with any curve or variance function. */
final class LinearSolution implements Solution {
    private final ModelFrame frame;
    private final FitOptions options;
    private final Fitter.Result result;
    private final LinearIterate iterate;
    private final LinearEstimates estimates;
    private final LinearFit linear;
    private final Lazy<Simulation> simulation = new Lazy<>(() -> new Simulation(design(), estimates()));
    private final Lazy<Optional<Recursion>> recursion = new Lazy<>(this::findRecursion);

    private LinearSolution(ModelFrame frame, FitOptions options, Fitter.Result result) {
        this.frame = frame;
        this.options = options;
        this.result = result;
        iterate = result.optimisation().iterate();
        estimates = Estimator.at(
                        iterate, result.variance(), result.optimisation().outcome() == Outcome.NOT_ITERATED)
                .with(result.spread());
        linear = new LinearFit(frame.table(), iterate.objective().design(), iterate.evaluation(), estimates);
    }

    static LinearSolution of(ModelFrame frame, FitOptions options, Progress progress) {
        if (WorkingRows.areNeeded(frame.terms().specification())) {
            return new LinearSolution(frame, options, WorkingModels.fit(frame, options, progress.part(0.2, 1)));
        }
        Design design = Design.of(frame, progress);
        Fitter.requireSuitable(options.algorithm(), design.coding());
        ParameterSpace space = new ParameterSpace(design.coding());
        Degeneracy.refuseAConstantOccasion(design);
        try {
            Identifiability.check(design, space, progress);
            return new LinearSolution(
                    frame, options, Fitter.run(design, space, options, Fitter.Start.AFRESH, progress.part(0.2, 1)));
        } catch (InputException refusal) {
            throw Degeneracy.orSparseOccasion(refusal, design);
        }
    }

    LinearFit linear() {
        return linear;
    }

    @Override
    public Design design() {
        return linear.design();
    }

    @Override
    public LinearEstimates estimates() {
        return estimates;
    }

    @Override
    public double logLikelihood() {
        // Only the method of moments has a σ² other than the best one.
        double ratio = linear.evaluation().variance() / estimates.standard().variance();
        return linear.evaluation().logLikelihood()
                - 0.5 * iterate.objective().likelihood().degreesOfFreedom() * (ratio - 1 - Math.log(ratio));
    }

    @Override
    public List<Iteration> history() {
        Iteration start = result.history().get(0);
        return outcome() == Outcome.NOT_ITERATED
                ? List.of(new Iteration(0, logLikelihood(), start.criterion(), start.step()))
                : result.history();
    }

    @Override
    public Outcome outcome() {
        return result.optimisation().outcome();
    }

    @Override
    public boolean singular() {
        return Singularities.any(iterate);
    }

    @Override
    public List<Finding> cautions() {
        return Stream.of(
                        outcome().isFinal() ? result.maxima().warnings(estimates.coding()) : List.<Finding>of(),
                        result.repairs(),
                        Singularities.of(iterate))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public Solution refit(int[] rows, @Nullable Solution from, Progress progress) {
        return from instanceof LinearSolution start
                ? refitted(design().select(rows), start.warmStart(), start, progress)
                : refitted(design().select(rows), Fitter.Start.AFRESH, null, progress);
    }

    @Override
    public Solution refitTo(double[] response, boolean fromTheseEstimates, Progress progress) {
        Design design =
                recursion.get().map(rows -> rows.design(response)).orElseGet(() -> design().withResponse(response));
        return fromTheseEstimates
                ? refitted(design, warmStart(), this, progress)
                : refitted(design, new Fitter.Start(null, Maxima.NONE, true), null, progress);
    }

    @Override
    public Solution refitOn(ModelFrame other, LatentRows rows, Progress progress) {
        return new LinearSolution(other, options, run(rows.design(), warmStart(), this, progress));
    }

    @Override
    public Solution from(Fit contained, Progress progress) {
        return options.algorithm() == Algorithm.MOMENTS || design().working() != null
                ? this
                : new LinearSolution(
                        frame, options, Fitter.fromContained(result, options, contained::marginalCovariance, progress));
    }

    /** On the boundary the gradient vanishes, so a singular fit is no first start. */
    private Fitter.Start warmStart() {
        return new Fitter.Start(singular() ? null : iterate.theta(), result.maxima(), true);
    }

    /** @param from the fit whose estimates a working model starts at, if any */
    private Solution refitted(Design design, Fitter.Start start, @Nullable LinearSolution from, Progress progress) {
        return new LinearSolution(frame, options, run(design, start, from, progress));
    }

    private Fitter.Result run(Design design, Fitter.Start start, @Nullable LinearSolution from, Progress progress) {
        return design.working() == null
                ? Fitter.run(design, estimates.standard().space(), options, start, progress.silent())
                : WorkingModels.refit(
                        design, estimates, from == null ? null : from.estimates, start, options, progress.silent());
    }

    private Optional<Recursion> findRecursion() {
        return estimates
                .specification()
                .laggedResponse()
                .map(lag -> new Recursion(frame, estimates.coding(), lag.text()));
    }

    @Override
    public double[] simulate(DoubleSupplier normal) {
        return recursion
                .get()
                .map(rows -> rows.draw(simulation.get(), estimates, normal))
                .orElseGet(() -> simulation.get().draw(frame.table().rowCount(), normal));
    }

    @Override
    public double[][] marginalCovariance(int[] rows) {
        return linear.marginalCovariance(rows);
    }
}
