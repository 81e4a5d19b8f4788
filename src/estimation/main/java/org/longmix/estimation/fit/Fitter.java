package org.longmix.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.Spread;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.optimiser.Aitken;
import org.longmix.estimation.optimiser.NewtonRaphson;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Optimiser;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.optimiser.Stepper;

/** Runs the chosen algorithm on a design. */
final class Fitter {
    private Fitter() {}

    /**
     * @param variance σ² in standard units
     * @param repairs of moment estimates, or doubts about a curve
     */
    record Result(
            Optimisation<LinearIterate> optimisation,
            double variance,
            Maxima maxima,
            List<Finding> repairs,
            Spread spread) {
        Result(Optimisation<LinearIterate> optimisation, double variance, Maxima maxima, List<Finding> repairs) {
            this(optimisation, variance, maxima, repairs, Spread.CONSTANT);
        }

        List<Iteration> history() {
            return Solution.numbered(optimisation.history());
        }
    }

    /**
     * Where a fit starts.
     *
     * @param first unconstrained parameters, or null for the moments
     * @param others of the fit that this one is a refit of
     * @param oneOfMany whether it is a replicate, which gets fewer starts of its own
     */
    record Start(double @Nullable [] first, Maxima others, boolean oneOfMany) {
        static final Start AFRESH = new Start(null, Maxima.NONE, false);
    }

    static Result run(Design design, ParameterSpace space, FitOptions options, Start start, Progress progress) {
        boolean restricted = options.method() == Method.REML;
        ProfiledDeviance objective = ProfiledDeviance.of(design, space, restricted, progress);
        if (options.algorithm() == Algorithm.MOMENTS) {
            MomentEstimates moments = MomentEstimates.of(design, space, restricted);
            return new Result(
                    Optimiser.none(usable(objective.at(moments.theta()))),
                    moments.variance(),
                    Maxima.NONE,
                    moments.repairs());
        }
        LinearIterate first = usable(objective.at(
                start.first == null
                        ? ChosenStart.of(objective, options.startingValues(), StartingValues.start(design, space))
                        : start.first));
        Identifiability.checkAgainstFixedEffects(first);
        Optimisation<LinearIterate> optimisation =
                Optimiser.minimise(first, stepper(options.algorithm(), objective), options.maxIterations());
        if (optimisation.outcome() == Outcome.UNBOUNDED) {
            throw Degeneracy.refusal(optimisation.iterate(), true).orElseThrow();
        }
        if (optimisation.outcome() == Outcome.OUT_OF_ITERATIONS && options.limitsIterations()) {
            return result(optimisation, Maxima.NONE);
        }
        Multistart search = new Multistart(optimisation, newtonsLimit(options));
        if (start.others.peaks().size() > 1) {
            start.others.starts().forEach(search::optimiseFrom);
            search.optimiseFrom(StartingValues.start(design, space));
        }
        StartBudget effort = StartBudget.after(optimisation);
        search.explore(start.oneOfMany ? effort.ofARefit() : effort);
        return result(search, optimisation, options);
    }

    /** The maximum that Newton's method reaches from some parameters, with no search for others. */
    static Optional<Result> follow(
            Design design, ParameterSpace space, FitOptions options, double[] theta, Progress progress) {
        LinearIterate first = ProfiledDeviance.of(design, space, options.method() == Method.REML, progress)
                .at(theta);
        return Optional.of(first)
                .filter(iterate -> Double.isFinite(iterate.deviance()))
                .map(iterate -> Optimiser.minimise(iterate, new NewtonRaphson<>(), newtonsLimit(options)))
                .filter(Optimisation::converged)
                .map(optimisation -> result(optimisation, Maxima.NONE));
    }

    /** The same fit, unless it is better from where it has the covariance of a model that it contains. */
    static Result fromContained(
            Result fitted, FitOptions options, Function<int[], double[][]> covariance, Progress progress) {
        LinearIterate reached = fitted.optimisation.iterate();
        Design design = reached.objective().design();
        ParameterSpace space = reached.objective().space();
        ProfiledDeviance objective =
                ProfiledDeviance.of(design, space, options.method() == Method.REML, progress.silent());
        Result embedded = run(
                Embedding.design(design, covariance),
                space,
                FitOptions.DEFAULT.withMethod(Method.ML),
                Start.AFRESH,
                progress.silent());
        Multistart search = new Multistart(fitted.optimisation, newtonsLimit(options));
        Optimisation<LinearIterate> from = Optimiser.minimise(
                objective.at(embedded.optimisation.iterate().theta()), new NewtonRaphson<>(), newtonsLimit(options));
        if (from.outcome() == Outcome.UNBOUNDED) {
            throw Degeneracy.refusal(from.iterate(), true).orElseThrow();
        }
        search.note(from);
        return result(search, fitted.optimisation, options);
    }

    private static int newtonsLimit(FitOptions options) {
        return options.withAlgorithm(Algorithm.NEWTON_RAPHSON).maxIterations();
    }

    private static Result result(Multistart search, Optimisation<LinearIterate> first, FitOptions options) {
        Optimisation<LinearIterate> best = search.best();
        boolean byAnother = options.algorithm() != Algorithm.NEWTON_RAPHSON
                && best.converged()
                && best.deviance() != first.deviance();
        return result(
                byAnother ? new Optimisation<>(best.iterate(), best.history(), Outcome.FOUND_BY_NEWTON) : best,
                search.maxima());
    }

    private static Result result(Optimisation<LinearIterate> optimisation, Maxima maxima) {
        return new Result(optimisation, optimisation.iterate().evaluation().variance(), maxima, List.of());
    }

    /** Fails only on a subset of the rows that a design was coded for. */
    private static LinearIterate usable(LinearIterate iterate) {
        Matrix gram = iterate.evaluation().gram();
        int p = gram.rows() - 1;
        Matrix shrunk = gram.block(0, 0, p, p);
        for (int j = 0; j < p; j++) {
            shrunk.set(j, j, gram.get(j, j) * (1 - 1e-13) - 1e-20);
        }
        if (!Double.isFinite(iterate.deviance()) || !Cholesky.of(shrunk).succeeded()) {
            throw Degeneracy.refusal(iterate, true)
                    .orElseGet(
                            () -> new InputException(
                                    "These rows do not determine every coefficient and the error variance; perhaps a category occurs in one subject only. Merge rare categories, or use fewer predictors."));
        }
        return iterate;
    }

    private static Stepper<LinearIterate> stepper(Algorithm algorithm, ProfiledDeviance objective) {
        return switch (algorithm) {
            case EM -> new ExpectationMaximisation(objective);
            case EM_AITKEN -> new Aitken<>(new ExpectationMaximisation(objective));
            case ALTERNATING -> new Alternating(objective.design());
            case NEWTON_RAPHSON, MOMENTS -> new NewtonRaphson<>();
        };
    }

    static void requireSuitable(Algorithm algorithm, Coding coding) {
        if (suits(algorithm, coding)) {
            return;
        }
        String scope =
                switch (algorithm) {
                    case ALTERNATING -> "ar1 errors without groups or random effects";
                    case MOMENTS -> "an error structure alone, or one level of random effects with independent errors";
                    default -> "random effects with independent or unstructured errors";
                };
        throw new InputException(
                Format.sentence(algorithm.plainName()) + " fits only " + scope + ". For this model use "
                        + Arrays.stream(Algorithm.values())
                                .filter(other -> suits(other, coding))
                                .map(Algorithm::plainName)
                                .collect(Collectors.joining(" or "))
                        + ".");
    }

    private static boolean suits(Algorithm algorithm, Coding coding) {
        return switch (algorithm) {
            case NEWTON_RAPHSON -> true;
            case EM, EM_AITKEN -> ExpectationMaximisation.suits(coding);
            case ALTERNATING -> Alternating.suits(coding);
            case MOMENTS -> MomentEstimates.suits(coding);
        };
    }
}
