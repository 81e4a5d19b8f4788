package org.longmix.estimation.fit;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Text;

/** How to fit. Immutable. */
public final class FitOptions {
    public static final FitOptions DEFAULT = new FitOptions(null, Algorithm.NEWTON_RAPHSON, 0, Map.of(), false, 0);

    private static final int MOST_POINTS = 151;

    /** Null until one is chosen. */
    private final @Nullable Method method;

    private final Algorithm algorithm;
    private final int maxIterations;
    private final Map<String, Double> startingValues;
    private final boolean profileIntervals;
    private final int quadrature;

    private FitOptions(
            @Nullable Method method,
            Algorithm algorithm,
            int maxIterations,
            Map<String, Double> startingValues,
            boolean profileIntervals,
            int quadrature) {
        this.quadrature = quadrature;
        this.method = method;
        this.algorithm = algorithm;
        this.maxIterations = maxIterations;
        this.startingValues = startingValues;
        this.profileIntervals = profileIntervals;
    }

    public Method method() {
        return method == null ? Method.REML : method;
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    public int maxIterations() {
        if (maxIterations > 0) {
            return maxIterations;
        }
        return algorithm == Algorithm.NEWTON_RAPHSON ? 500 : 10_000;
    }

    boolean limitsIterations() {
        return maxIterations() < withMaxIterations(0).maxIterations();
    }

    public FitOptions withMethod(Method newMethod) {
        return new FitOptions(newMethod, algorithm, maxIterations, startingValues, profileIntervals, quadrature);
    }

    public FitOptions withAlgorithm(Algorithm newAlgorithm) {
        return new FitOptions(method, newAlgorithm, maxIterations, startingValues, profileIntervals, quadrature);
    }

    /** @param limit 0 for the algorithm's own: 500 for Newton-Raphson, otherwise 10,000 */
    public FitOptions withMaxIterations(int limit) {
        if (limit < 0) {
            throw new InputException(
                    "The iteration limit is " + limit + ". Give a positive number, or 0 for the default.");
        }
        return new FitOptions(method, algorithm, limit, startingValues, profileIntervals, quadrature);
    }

    public Map<String, Double> startingValues() {
        return startingValues;
    }

    /** @param parameter a covariance parameter, such as {@code var(age)} or, to tell two apart, {@code var(Intercept) of site} */
    public FitOptions withStartingValue(String parameter, double value) {
        if (!Double.isFinite(value) || startingValues.containsKey(parameter)) {
            throw new InputException("Give one number as the starting value of " + Text.quote(parameter) + ".");
        }
        Map<String, Double> more = new LinkedHashMap<>(startingValues);
        more.put(parameter, value);
        return new FitOptions(
                method, algorithm, maxIterations, Collections.unmodifiableMap(more), profileIntervals, quadrature);
    }

    public boolean profileIntervals() {
        return profileIntervals;
    }

    /** Whether the model's variances get their intervals from the profile of the likelihood. */
    public FitOptions withProfileIntervals(boolean wanted) {
        return new FitOptions(method, algorithm, maxIterations, startingValues, wanted, quadrature);
    }

    /** The points of adaptive quadrature for each random effect of a generalized model; 0 leaves them to the fit. */
    public int quadrature() {
        return quadrature;
    }

    /** @param points 1 for Laplace's approximation; 0 for as many as one effect needs, and Laplace's for more */
    public FitOptions withQuadrature(int points) {
        if (points < 0 || points > MOST_POINTS) {
            throw new InputException("The number of quadrature points is " + points + ". Give one from 1 to "
                    + MOST_POINTS + ", or 0 for the default.");
        }
        return new FitOptions(method, algorithm, maxIterations, startingValues, profileIntervals, points);
    }

    /**
     * These options as a model is fitted with them: a generalized one by ML, unless a method was chosen.
     *
     * @throws InputException if they cannot serve such a model
     */
    public FitOptions suiting(Specification specification) {
        requireSuitable(specification);
        return specification.family().isGeneralized() ? withMethod(Method.ML) : this;
    }

    private void requireSuitable(Family family) {
        String model = Format.sentence(family == Family.ORDINAL ? "an " : "a ") + family.plainName() + " model ";
        if (method == Method.REML) {
            throw new InputException(
                    model + "has no restricted likelihood, which exists only for normal errors. Fit it by ML.");
        }
        if (algorithm != Algorithm.NEWTON_RAPHSON) {
            throw new InputException(model + "cannot be fitted by " + algorithm.plainName()
                    + ", which needs normal errors. Use Newton-Raphson.");
        }
        if (profileIntervals) {
            throw new InputException(
                    model + "has no profile intervals here. Use the bootstrap for the intervals of its variances.");
        }
        if (!startingValues.isEmpty()) {
            throw new InputException(model + "finds its own starting values. Remove yours.");
        }
    }

    /** @throws InputException if these options cannot serve such a model */
    public void requireSuitable(Specification specification) {
        if (specification.family().isGeneralized()) {
            requireSuitable(specification.family());
        } else if (quadrature > 0) {
            throw new InputException(
                    "The likelihood of a measured response is exact, so it needs no quadrature. Leave the points unset, or say what kind of response it is.");
        }
        if (algorithm == Algorithm.MOMENTS && (profileIntervals || !startingValues.isEmpty())) {
            throw new InputException(
                    "The method of moments does not climb the likelihood, so it takes no starting values and gives no profile intervals. Use Newton-Raphson.");
        }
        if (profileIntervals
                && (specification.curve().isPresent()
                        || specification.varianceFunction().isPresent())) {
            throw new InputException(
                    "Profile intervals need an exact likelihood, which a nonlinear curve or a variance function lacks here. Use the bootstrap for the intervals of its variances.");
        }
    }
}
