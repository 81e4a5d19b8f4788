package org.longmix.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.Level;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;

/**
 * Ware's two-step estimates for one level (section 4.2): fit each unit's own curve to the residuals, then take the
 * spread of the coefficients, less what the errors put into it.
 *
 * @param effects D for each group, in standard units; it may be indefinite
 * @param variance of what the units' curves leave; NaN if they leave nothing
 * @param residuals what they leave
 */
record TwoStep(List<Matrix> effects, double variance, double[] residuals) {
    /**
     * @param noisiest units whose coefficients have a larger variance, over σ², are left out of D
     * @param unbiased whether to allow for the degrees of freedom of the fixed effects
     */
    static TwoStep of(Design design, int level, double[] before, double noisiest, boolean unbiased) {
        Level effects = design.coding().levels().get(level);
        int q = effects.size();
        int[] starts = design.layout().starts(level);
        List<Matrix> spreads =
                effects.groups().stream().map(group -> new Matrix(q, q)).toList();
        List<Matrix> noises =
                effects.groups().stream().map(group -> new Matrix(q, q)).toList();
        int[] counts = new int[spreads.size()];
        double[] after = before.clone();
        double squares = 0;
        double freedom = 0;
        double betweenCoefficients = 0;
        for (int unit = 0; unit + 1 < starts.length; unit++) {
            int from = starts[unit];
            int to = starts[unit + 1];
            Matrix z = slice(design, design.firstColumn(level), q, from, to);
            Cholesky own = Cholesky.of(z.timesTranspose(z));
            Matrix noise = own.inverse();
            if (to - from < q || !(noise.trace() < noisiest * q)) {
                continue;
            }
            double[] coefficients = noise.times(z.times(Arrays.copyOfRange(before, from, to)));
            double[] fitted = Matrix.column(coefficients).transposeTimes(z).cells();
            for (int row = from; row < to; row++) {
                after[row] -= fitted[row - from];
            }
            int group = design.group(level, from);
            spreads.get(group).addOuter(1, coefficients, coefficients);
            noises.get(group).addScaled(1, noise);
            counts[group]++;
            squares += Vectors.dot(after, after, from, to);
            freedom += to - from - q;
            if (unbiased) {
                Matrix explained = own.whiten(z.timesTranspose(
                        slice(design, design.firstColumn(-1), design.coding().coefficients(), from, to)));
                betweenCoefficients += explained.dot(explained) / design.rows();
            }
        }
        double variance = freedom == 0
                ? Double.NaN
                : squares / (freedom - (unbiased ? design.coding().coefficients() - betweenCoefficients : 0));
        double kept =
                1 - betweenCoefficients / q / Math.max(1, Arrays.stream(counts).sum());
        List<Matrix> d = IntStream.range(0, counts.length)
                .mapToObj(group -> spreads.get(group)
                        .times(1 / kept)
                        .plus(-variance, noises.get(group))
                        .times(counts[group] < 2 ? Double.NaN : 1.0 / counts[group]))
                .toList();
        return new TwoStep(d, variance, after);
    }

    /** Some columns of a unit's rows, one in each row of the result. */
    private static Matrix slice(Design design, int firstColumn, int count, int from, int to) {
        Matrix slice = new Matrix(count, to - from);
        for (int j = 0; j < count; j++) {
            System.arraycopy(design.columns()[firstColumn + j], from, slice.cells(), j * (to - from), to - from);
        }
        return slice;
    }
}
