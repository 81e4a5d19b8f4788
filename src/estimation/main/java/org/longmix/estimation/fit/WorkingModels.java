package org.longmix.estimation.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.conditional.Modes;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.RowParameters;
import org.longmix.estimation.design.Spread;
import org.longmix.estimation.design.Tangent;
import org.longmix.estimation.design.WorkingRows;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.optimiser.Relaxation;
import org.longmix.estimation.solution.LinearEstimates;

/**
 * Fits a nonlinear curve or a variance function through its working linear models, by the alternating algorithm of
 * Lindstrom and Bates (1990). Each round fits the covariance parameters of the model linearised at the units' modes, and
 * then takes a Gauss-Newton step in the coefficients and modes. Its fixed point is theirs.
 */
final class WorkingModels {
    /** The root mean square of the last move of the means, in standard deviations of an error. */
    private static final double CONVERGED = 3e-5;

    /** Once the moves are this small, the columns are near enough to orthogonal to keep their coding. */
    private static final double KEEP_CODING = 0.3;

    /** The alternation climbs no one objective and can cycle. Where it settles at all, it does so well within these. */
    private static final int MOST_ROUNDS = 200;

    /** Each tangent can favour the maximum that the last one did not. After these rounds the fit stays with one. */
    private static final int ROUNDS_WITH_SEARCH = 15;

    private final FitOptions options;
    private final Progress progress;
    private final WorkingRows rows;
    private final CurveChecks checks;
    private final @Nullable ModelFrame frame;
    private final List<Optimisation.Line> history = new ArrayList<>();
    private final int roundsWithSearch;
    private Spread spread;

    /** @param frame to code the columns anew from; null in a refit, whose parameters must keep their meaning */
    private WorkingModels(
            WorkingRows rows,
            @Nullable ModelFrame frame,
            Spread spread,
            FitOptions options,
            Progress progress,
            int roundsWithSearch) {
        this.roundsWithSearch = roundsWithSearch;
        this.rows = rows;
        this.frame = frame;
        this.spread = spread;
        this.options = options;
        this.progress = progress;
        checks = new CurveChecks(rows);
    }

    static Fitter.Result fit(ModelFrame frame, FitOptions options, Progress progress) {
        if (options.algorithm() == Algorithm.MOMENTS) {
            throw new InputException("The method of moments fits no nonlinear curve, variance function or offset. Use "
                    + Algorithm.NEWTON_RAPHSON.plainName() + ".");
        }
        WorkingRows rows = WorkingRows.of(frame, progress);
        SpreadProfile.requireSuitable(frame, rows);
        var models = new WorkingModels(rows, frame, Spread.CONSTANT, options, progress, ROUNDS_WITH_SEARCH);
        // A search at a poor tangent can pick a maximum from which the curve never recovers.
        Supplier<Optional<Fitter.Result>> withoutSearch =
                () -> new WorkingModels(rows, frame, Spread.CONSTANT, options, progress.silent(), 0).ifItSettles(frame);
        return models.checks.explaining(() -> {
            try {
                Fitter.Result result = models.start(frame);
                return result.optimisation().outcome() == Outcome.STALLED
                        ? withoutSearch.get().orElse(result)
                        : result;
            } catch (InputException failure) {
                return (models.history.isEmpty() ? Optional.<Fitter.Result>empty() : withoutSearch.get())
                        .orElseThrow(() -> failure);
            }
        });
    }

    private Optional<Fitter.Result> ifItSettles(ModelFrame from) {
        try {
            return Optional.of(start(from))
                    .filter(result -> result.optimisation().converged());
        } catch (InputException failure) {
            return Optional.empty();
        }
    }

    private Fitter.Result start(ModelFrame from) {
        Tangent tangent = rows.tangent(rows.population(checks.start()));
        Design design = coded(from, tangent);
        ParameterSpace space = new ParameterSpace(design.coding());
        Fitter.requireSuitable(options.algorithm(), design.coding());
        Identifiability.check(design, space, progress);
        return run(design, space, tangent, null);
    }

    /** @param from whose estimates to start at, or null for starting values in which no other row has a part */
    static Fitter.Result refit(
            Design design,
            LinearEstimates full,
            @Nullable LinearEstimates from,
            Fitter.Start start,
            FitOptions options,
            Progress progress) {
        WorkingRows rows = design.workingRows();
        var models = new WorkingModels(
                rows,
                null,
                from == null ? full.spread().withExponent(0) : from.spread(),
                options,
                progress,
                ROUNDS_WITH_SEARCH);
        Tangent tangent = rows.tangent(rows.population(
                from == null
                        ? models.checks.start()
                        : design.coding().userCoefficients(from.standard().coefficients())));
        return models.run(design.at(tangent, models.spread), full.standard().space(), tangent, start.first());
    }

    private Design coded(ModelFrame from, Tangent tangent) {
        Design design = Design.of(from, rows, tangent, spread, progress.silent());
        checks.requireDetermined(design.coding());
        return design;
    }

    private boolean searches() {
        return history.size() < roundsWithSearch;
    }

    private Fitter.Result working(Design design, ParameterSpace space, double @Nullable [] theta) {
        FitOptions inner = options.withMaxIterations(0);
        if (searches()) {
            var start = new Fitter.Start(theta, Maxima.NONE, frame == null || theta == null);
            return Fitter.run(design, space, inner, start, progress.silent());
        }
        double[] first = theta == null ? StartingValues.start(design, space) : theta;
        return Fitter.follow(design, space, inner, first, progress.silent())
                .orElseGet(() ->
                        Fitter.run(design, space, inner, new Fitter.Start(null, Maxima.NONE, true), progress.silent()));
    }

    private Fitter.Result run(
            Design first, ParameterSpace firstSpace, Tangent firstTangent, double @Nullable [] firstTheta) {
        Design design = first;
        ParameterSpace space = firstSpace;
        Tangent tangent = firstTangent;
        double[] theta = firstTheta;
        Relaxation relaxation = new Relaxation();
        Relaxation exponentRelaxation = new Relaxation();
        boolean varies = rows.terms().specification().varianceFunction().isPresent();
        while (true) {
            progress.checkCancelled();
            Fitter.Result result = working(design, space, theta);
            LinearIterate reached = result.optimisation().iterate();
            RowParameters modes = Modes.of(
                    design,
                    reached.evaluation().covariances(),
                    reached.evaluation().coefficients(),
                    null);
            double[] movement = tangent.movement(modes, design.rootWeights());
            double move = Vectors.length(movement)
                    / Math.sqrt(design.rows() * result.variance())
                    / design.coding().responseScale();
            Spread next = spread;
            // The first tangent knows no subject's mean yet.
            if (varies && !history.isEmpty()) {
                SpreadProfile profile = new SpreadProfile(reached, tangent, spread);
                next = profile.next();
                move = Math.max(move, profile.distanceTo(next));
            }
            history.add(new Optimisation.Line(
                    reached.evaluation().logLikelihood(), move, history.isEmpty() ? Double.NaN : 1));
            progress.report(
                    Math.max(0, Math.min(1, Math.log(move) / Math.log(CONVERGED))),
                    "Iteration " + (history.size() - 1));
            boolean converged = move < CONVERGED && history.size() > 1;
            if (converged
                    || history.size() > (options.limitsIterations() ? options.maxIterations() : MOST_ROUNDS)
                    || Double.isNaN(move)) {
                Outcome outcome = converged
                        ? result.optimisation().outcome()
                        : options.limitsIterations() ? Outcome.OUT_OF_ITERATIONS : Outcome.STALLED;
                List<Finding> doubts = checks.doubts(modes, converged || options.limitsIterations());
                return new Fitter.Result(
                        new Optimisation<>(reached, history, outcome),
                        result.variance(),
                        result.maxima(),
                        doubts,
                        next.withExponent(spread.exponent()));
            }
            double share = history.size() == 1 ? 1 : relaxation.share(movement);
            tangent = rows.tangent(tangent.at().towards(modes, share, rows.shape()));
            double exponentStep = next.exponent() - spread.exponent();
            spread = next.withExponent(
                    spread.exponent() + exponentRelaxation.share(new double[] {exponentStep}) * exponentStep);
            if (frame != null && history.size() < ROUNDS_WITH_SEARCH && (move > KEEP_CODING || history.size() == 1)) {
                spread = varies ? SpreadProfile.centred(frame, rows, tangent, spread) : spread;
                design = coded(frame, tangent);
                space = new ParameterSpace(design.coding());
                theta = null;
            } else {
                design = design.at(tangent, spread);
                theta = searches() && Singularities.any(reached) ? null : reached.theta();
            }
        }
    }
}
