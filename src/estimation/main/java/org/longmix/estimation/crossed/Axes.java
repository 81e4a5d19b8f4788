package org.longmix.estimation.crossed;

import java.util.List;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;

/**
 * Coordinates for one block: D = B L L'B', with B orthogonal and fixed, and the cells of the lower triangular L free.
 * Steps are taken along D's principal axes, where L is diagonal, so that no order of the effects is a bad one.
 */
record Axes(Block block, Matrix basis, Matrix lower) {
    /** Stands for a standard deviation of zero, so that the gradient by D can still be read from that by L. */
    static final double NEXT_TO_ZERO = 1e-12;

    /** What an eigenvalue of zero may come out as, beside the largest. */
    private static final double ROUNDING = 2e-15;

    /** The largest variance first. */
    static Axes principal(Block block, Matrix covariance) {
        Spectrum spectrum = Spectrum.of(covariance);
        Matrix lower = new Matrix(block.size(), block.size());
        for (int k = 0; k < block.size(); k++) {
            double variance = spectrum.values()[k] < ROUNDING * spectrum.largest() ? 0 : spectrum.values()[k];
            lower.set(k, k, Math.max(NEXT_TO_ZERO, Math.sqrt(variance)));
        }
        return new Axes(block, spectrum.vectors().transpose(), lower);
    }

    static List<Matrix> covariances(List<Axes> all) {
        return all.stream().map(Axes::covariance).toList();
    }

    int size() {
        return block.size();
    }

    /** The standard deviation along a principal axis. */
    double deviation(int axis) {
        return lower.get(axis, axis);
    }

    Matrix root() {
        return basis.times(lower);
    }

    /** From principal axes, with zeros where they are meant. */
    Matrix exactRoot() {
        Axes exact = this;
        for (int k = 0; k < size(); k++) {
            exact = deviation(k) > NEXT_TO_ZERO ? exact : exact.with(k, k, 0);
        }
        return exact.root();
    }

    Matrix covariance() {
        return root().timesTranspose(root());
    }

    /** The derivative of D by a cell of L. */
    Matrix tangent(int row, int column) {
        double[] axis = basis.transpose().row(row);
        double[] own = root().transpose().row(column);
        Matrix tangent = new Matrix(size(), size());
        tangent.addOuter(1, axis, own);
        tangent.addOuter(1, own, axis);
        return tangent;
    }

    /** Writes the gradient by the cells of L, from the G with d(function) = tr(G dD). */
    void storeGradient(Matrix byCovariance, double[] gradient) {
        block.storeFactor(basis.transposeTimes(byCovariance.times(root())).times(2), gradient);
    }

    Axes with(int row, int column, double cell) {
        Matrix changed = lower.copy();
        changed.set(row, column, cell);
        return new Axes(block, basis, changed);
    }

    /**
     * From principal axes. A variance grows in proportion to the step, so it can leave zero, where its root has no
     * gradient; and it shrinks as its root does, so it reaches zero as fast as any other optimum.
     */
    Matrix moved(double share, double[] direction) {
        Matrix changed = new Matrix(size(), size());
        for (int i = 0; i < size(); i++) {
            for (int k = 0; k < i; k++) {
                changed.set(i, k, share * direction[block.parameter(i, k)]);
            }
            double step = share * direction[block.parameter(i, i)];
            double now = deviation(i);
            changed.set(i, i, step > 0 ? Math.sqrt(now * (now + 2 * step)) : Math.max(0, now + step));
        }
        return new Axes(block, basis, changed).covariance();
    }

    /** The share of a step that multiplies no variance by much more than a hundred. */
    double longest(double[] direction) {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size(); i++) {
            for (int k = 0; k < i; k++) {
                longest = Math.min(longest, 3 * (deviation(k) + 1) / Math.abs(direction[block.parameter(i, k)]));
            }
            double growth = 2 * deviation(i) * direction[block.parameter(i, i)];
            if (growth > 0) {
                longest = Math.min(longest, 100 * (deviation(i) * deviation(i) + 1) / growth);
            }
        }
        return longest;
    }
}
