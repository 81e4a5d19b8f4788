package org.longmix.estimation.crossed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.optimiser.Objective;

/**
 * The deviance of a linear model with crossed factors, with β and σ² profiled out.
 *
 * @param constant what turns it into -2 log L in the user's units
 */
record CrossedDeviance(
        SparseDesign design,
        double[][] fixedAndResponse,
        double[] ones,
        boolean restricted,
        double constant,
        Progress progress)
        implements Objective<CrossedIterate> {
    /** Standard deviations, relative to the errors', that may be zero. */
    private static final double SUSPECT = 0.03;

    /** Those beyond which the determinant has lost half its digits, and nearly all. */
    private static final double LARGE = 1e3;

    private static final double ENDLESS = 1e5;

    /** A change in deviance that is no larger than the convergence criterion leaves open. */
    private static final double NEGLIGIBLE = 1e-7;

    /** A central difference's step, relative to the parameter. */
    private static final double STEP = 1e-4;

    static CrossedDeviance of(SparseDesign sparse, Design design, boolean restricted, Progress progress) {
        Coding coding = design.coding();
        double[] ones = new double[design.rows()];
        Arrays.fill(ones, 1);
        double constant = (design.rows() - (restricted ? coding.coefficients() : 0))
                        * (1 + Math.log(2 * Math.PI) + 2 * Math.log(coding.responseScale()))
                - 2 * Vectors.sumOfLogs(design.rootWeights());
        for (int j = 0; restricted && j < coding.coefficients(); j++) {
            constant += 2 * Math.log(coding.orthogonalisation().factor().get(j, j));
        }
        double[][] columns = Arrays.copyOfRange(design.columns(), design.firstColumn(-1), design.columns().length);
        return new CrossedDeviance(sparse, columns, ones, restricted, constant, progress);
    }

    CrossedDeviance silent() {
        return new CrossedDeviance(design, fixedAndResponse, ones, restricted, constant, progress.silent());
    }

    int degreesOfFreedom() {
        return design.rows() - (restricted ? fixedAndResponse.length - 1 : 0);
    }

    double logLikelihood(double deviance) {
        return -0.5 * (deviance + constant);
    }

    PenalisedFit fit(List<Matrix> covariances) {
        progress.checkCancelled();
        return new PenalisedFit(
                this,
                IntStream.range(0, covariances.size())
                        .mapToObj(b -> Axes.principal(design.blocks().get(b), covariances.get(b)))
                        .toList());
    }

    CrossedIterate at(List<Matrix> covariances) {
        return new CrossedIterate(fit(covariances), 0);
    }

    @Override
    public CrossedIterate at(double[] theta) {
        return at(Axes.covariances(unturned(theta)));
    }

    /** The coordinates that are the unconstrained parameters themselves. */
    List<Axes> unturned(double[] theta) {
        List<Matrix> roots = design.roots(theta);
        return IntStream.range(0, roots.size())
                .mapToObj(b -> new Axes(
                        design.blocks().get(b), Matrix.identity(roots.get(b).rows()), roots.get(b)))
                .toList();
    }

    /** @param coordinates any that describe the fit's D */
    double[] gradient(PenalisedFit fit, List<Axes> coordinates) {
        double[] gradient = new double[design.space().size()];
        for (int b = 0; b < coordinates.size(); b++) {
            coordinates.get(b).storeGradient(fit.gradients().get(b), gradient);
        }
        return gradient;
    }

    /** By central differences of the exact gradient: its traces would need the whole of A⁻¹. */
    Matrix hessian(List<Axes> coordinates) {
        int size = design.space().size();
        Matrix hessian = new Matrix(size, size);
        for (int b = 0; b < coordinates.size(); b++) {
            Axes own = coordinates.get(b);
            for (int i = 0; i < own.size(); i++) {
                double step = STEP
                        * (Math.abs(own.lower().get(i, i))
                                + 0.01 * (1 + Vectors.length(own.lower().row(i))));
                for (int k = 0; k <= i; k++) {
                    for (double signed : new double[] {step, -step}) {
                        List<Axes> near = new ArrayList<>(coordinates);
                        near.set(b, own.with(i, k, own.lower().get(i, k) + signed));
                        double[] gradient = gradient(fit(Axes.covariances(near)), near);
                        hessian.addBlock(own.block().parameter(i, k), 0, 0.5 / signed, new Matrix(1, size, gradient));
                    }
                }
            }
        }
        hessian.symmetrise();
        return hessian;
    }

    @Override
    public int summands() {
        return design.rows();
    }

    @Override
    public CrossedIterate moved(CrossedIterate from, double size, double[] direction) {
        return from.next(
                from.axes().stream().map(axes -> axes.moved(size, direction)).toList());
    }

    @Override
    public double longestStep(CrossedIterate from, double[] direction) {
        return from.axes().stream()
                .mapToDouble(axes -> axes.longest(direction))
                .min()
                .orElseThrow();
    }

    @Override
    public boolean isOnBoundary(CrossedIterate point) {
        return point.axes().stream().anyMatch(axes -> axes.deviation(axes.size() - 1) < 1e-6);
    }

    /** Steps leave the boundary along any principal axis, but where two have vanished the way out may lie between them. */
    @Override
    public Optional<CrossedIterate> leaveBoundary(CrossedIterate point) {
        for (int b = 0; b < point.axes().size() && Double.isFinite(point.deviance()); b++) {
            Axes axes = point.axes().get(b);
            if (axes.size() < 2 || axes.deviation(axes.size() - 2) > SUSPECT) {
                continue;
            }
            Spectrum gradient = Spectrum.of(point.fit().gradients().get(b));
            for (double added = 1; -gradient.smallest() * added > 100 * NEGLIGIBLE && added > 1e-9; added /= 8) {
                Matrix covariance = axes.covariance();
                covariance.addOuter(added, gradient.smallestVector(), gradient.smallestVector());
                CrossedIterate inside = point.with(b, covariance);
                if (inside.deviance() < point.deviance() - 10 * NEGLIGIBLE) {
                    return Optional.of(inside);
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public CrossedIterate settle(CrossedIterate minimum) {
        CrossedIterate settled = minimum;
        for (int b = 0; b < minimum.axes().size(); b++) {
            Axes axes = minimum.axes().get(b);
            for (int k = axes.size() - 1; k >= 0 && axes.deviation(k) < SUSPECT; k--) {
                boolean vanished = axes.deviation(k) <= Axes.NEXT_TO_ZERO;
                axes = axes.with(k, k, 0);
                CrossedIterate candidate = vanished ? settled : settled.with(b, axes.covariance());
                if (candidate.deviance() <= minimum.deviance() + NEGLIGIBLE || candidate.isNoWorseThan(minimum)) {
                    settled = candidate;
                }
            }
        }
        return settled;
    }

    @Override
    public boolean isIllConditioned(CrossedIterate point) {
        return point.axes().stream().anyMatch(axes -> axes.deviation(0) > LARGE);
    }

    @Override
    public boolean isUnbounded(CrossedIterate point, boolean givenUp) {
        return point.axes().stream().anyMatch(axes -> axes.deviation(0) > (givenUp ? LARGE : ENDLESS));
    }
}
