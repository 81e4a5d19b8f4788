package org.longmix.estimation.generalized;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.optimiser.Objective;
import org.longmix.estimation.spec.Family;

/** −2 log L of a generalized model, as a function of θ, the family's shape and the standard coefficients. */
final class GeneralizedDeviance implements Objective<GeneralizedIterate> {
    /** The most that one step changes a parameter, in standard units of η, unless the parameters are large already. */
    private static final double LONGEST_STEP = 1.5;

    /** A standard deviation of effects, on the scale of log odds or log rates, that only an unbounded fit reaches. */
    private static final double ENDLESS = 100;

    /** A cell of a factor below this may be zero. */
    private static final double SMALL = 0.01;

    /** The rows that have one response. */
    private record Cell(double response, double trials) {}

    private final LatentRows rows;
    private final ParameterSpace space;
    private final Integral integral;
    private final int shapeSize;
    private final Progress progress;
    private final Map<Cell, Integer> cells = new LinkedHashMap<>();
    private final int summands;

    GeneralizedDeviance(LatentRows rows, ParameterSpace space, Integral integral, int shapeSize, Progress progress) {
        this.rows = rows;
        this.space = space;
        this.integral = integral;
        this.shapeSize = shapeSize;
        this.progress = progress;
        double[] response = rows.response();
        double[] trials = rows.trials();
        // Two values out of one trial have no constant, and are the largest tables.
        boolean binary = family() == Family.BINOMIAL
                && space.coding().specification().trials().isEmpty();
        for (int row = 0; !binary && row < response.length; row++) {
            cells.merge(new Cell(response[row], trials[row]), 1, Integer::sum);
        }
        summands = (int) (10 * (Vectors.sum(response) + Vectors.sum(trials)));
    }

    LatentRows rows() {
        return rows;
    }

    ParameterSpace space() {
        return space;
    }

    Integral integral() {
        return integral;
    }

    Family family() {
        return space.coding().specification().family();
    }

    int firstCoefficient() {
        return space.size() + shapeSize;
    }

    double[] shape(double[] parameters) {
        return Arrays.copyOfRange(parameters, space.size(), firstCoefficient());
    }

    double[] coefficients(double[] parameters) {
        return Arrays.copyOfRange(parameters, firstCoefficient(), parameters.length);
    }

    GeneralizedDeviance with(Integral other, Progress shown) {
        return new GeneralizedDeviance(rows, space, other, shapeSize, shown);
    }

    @Override
    public GeneralizedIterate at(double[] parameters) {
        return at(parameters, new double[integral.size()], null);
    }

    GeneralizedIterate at(double[] parameters, double[] modes, @Nullable GeneralizedIterate from) {
        progress.checkCancelled();
        Distribution distribution = Distribution.of(family(), shape(parameters));
        Integral.Value value = integral.at(
                rows.fixedPart(coefficients(parameters)),
                Factors.of(space, parameters),
                distribution,
                shapeSize,
                modes);
        double logLikelihood = value.logLikelihood();
        double[] byShape = value.byShape().clone();
        for (Map.Entry<Cell, Integer> cell : cells.entrySet()) {
            logLikelihood += cell.getValue()
                    * distribution.constant(cell.getKey().response, cell.getKey().trials, cell.getValue(), byShape);
        }
        double[] gradient = Arrays.copyOf(value.byTheta(), parameters.length);
        System.arraycopy(byShape, 0, gradient, space.size(), shapeSize);
        double[][] x = rows.fixed();
        for (int j = 0; j < x.length; j++) {
            gradient[firstCoefficient() + j] = Vectors.dot(x[j], value.byPredictor());
        }
        Vectors.scale(gradient, -2);
        double deviance = Double.isFinite(Vectors.sum(gradient)) ? -2 * logLikelihood : Double.NaN;
        return new GeneralizedIterate(this, parameters, deviance, gradient, value, from);
    }

    @Override
    public GeneralizedIterate moved(GeneralizedIterate from, double size, double[] direction) {
        return at(Vectors.moved(from.theta(), size, direction), from.value().modes(), from);
    }

    @Override
    public int summands() {
        return summands;
    }

    @Override
    public Progress progress() {
        return progress;
    }

    @Override
    public double longestStep(GeneralizedIterate from, double[] direction) {
        return Math.max(LONGEST_STEP, 0.3 * Vectors.largestMagnitude(from.theta()))
                / Vectors.largestMagnitude(direction);
    }

    /** A variance of zero is a stationary point, so a saddle there is left along its negative curvature. */
    @Override
    public Optional<GeneralizedIterate> leaveBoundary(GeneralizedIterate point) {
        Matrix hessian = point.observedHessian();
        if (!Double.isFinite(hessian.dot(hessian)) || Cholesky.of(hessian).succeeded()) {
            return Optional.empty();
        }
        double[] direction = Spectrum.of(hessian).smallestVector();
        return DoubleStream.of(0.5, -0.5, 0.1, -0.1, 0.02, -0.02)
                .mapToObj(size -> at(
                        Vectors.moved(point.theta(), size, direction),
                        point.value().modes(),
                        null))
                .filter(inside -> inside.deviance() < point.deviance() - 1e-6)
                .findFirst();
    }

    /** Sets to zero each cell of a factor, and a root of 1/θ, that the likelihood cannot tell from it. */
    @Override
    public GeneralizedIterate settle(GeneralizedIterate minimum) {
        GeneralizedIterate settled = minimum.polished();
        for (int j = 0; j < space.size() + (family() == Family.NEGATIVE_BINOMIAL ? 1 : 0); j++) {
            double[] parameters = settled.theta().clone();
            if (parameters[j] != 0 && Math.abs(parameters[j]) < SMALL) {
                parameters[j] = 0;
                GeneralizedIterate edge = at(parameters, settled.value().modes(), null);
                settled = edge.deviance() < minimum.deviance() + 1e-7 ? edge : settled;
            }
        }
        return settled;
    }

    @Override
    public boolean isUnbounded(GeneralizedIterate point, boolean givenUp) {
        return Vectors.largestMagnitude(Arrays.copyOf(point.theta(), space.size())) > (givenUp ? ENDLESS / 5 : ENDLESS);
    }
}
