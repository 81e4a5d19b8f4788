package org.longmix.estimation.fit;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.likelihood.Likelihood;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;

/** Runs the chosen algorithm on a design. */
final class Fitter {
    private Fitter() {}

    /** @param variance σ² in standard units */
    record Result(Ascent ascent, double variance) {}

    /** @param start unconstrained parameters, or null to start from the moments */
    static Result run(
            Design design, ParameterSpace space, FitOptions options, double @Nullable [] start, Progress progress) {
        boolean restricted = options.method() == Method.REML;
        Position.Surface surface =
                new Position.Surface(Likelihood.of(design, space, restricted, progress), space, progress);
        if (options.algorithm() == Algorithm.MOMENTS) {
            Moments moments = Moments.estimate(design, space, restricted);
            return new Result(Ascent.none(usable(surface.at(moments.theta()))), moments.variance());
        }
        Position first = usable(surface.at(start == null ? Moments.start(design, space) : start));
        Identifiability.checkAgainstFixedEffects(first);
        Ascent ascent = Ascent.from(first, stepper(options.algorithm(), surface), options.maxIterations());
        return new Result(ascent, ascent.position().evaluation().variance());
    }

    /** Fails only on a subset of the rows that a design was coded for. */
    private static Position usable(Position position) {
        Matrix gram = position.evaluation().gram();
        int p = gram.rows() - 1;
        Matrix shrunk = gram.block(0, 0, p, p);
        for (int j = 0; j < p; j++) {
            shrunk.set(j, j, gram.get(j, j) * (1 - 1e-13) - 1e-20);
        }
        if (!Double.isFinite(position.deviance()) || !Cholesky.of(shrunk).succeeded()) {
            Degeneracy.refuseVanishingErrors(position, true);
            throw new InputException(
                    "These rows do not determine every coefficient and the error variance; perhaps a category occurs in one subject only. Merge rare categories, or use fewer predictors.");
        }
        return position;
    }

    private static Stepper stepper(Algorithm algorithm, Position.Surface surface) {
        return switch (algorithm) {
            case EM -> new ExpectationMaximisation(surface);
            case EM_AITKEN -> new Aitken(new ExpectationMaximisation(surface));
            case ALTERNATING -> new Alternating(surface.design());
            case NEWTON_RAPHSON, MOMENTS -> new NewtonRaphson();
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
        throw new InputException("The algorithm " + algorithm.id() + " fits only " + scope + ". For this model use "
                + Arrays.stream(Algorithm.values())
                        .filter(other -> suits(other, coding))
                        .map(Algorithm::id)
                        .collect(Collectors.joining(" or "))
                + ".");
    }

    private static boolean suits(Algorithm algorithm, Coding coding) {
        return switch (algorithm) {
            case NEWTON_RAPHSON -> true;
            case EM, EM_AITKEN -> ExpectationMaximisation.suits(coding);
            case ALTERNATING -> Alternating.suits(coding);
            case MOMENTS -> Moments.suits(coding);
        };
    }
}
