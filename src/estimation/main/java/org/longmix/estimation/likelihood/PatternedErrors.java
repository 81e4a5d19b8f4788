package org.longmix.estimation.likelihood;

import java.util.Arrays;
import java.util.List;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;

/** Series with the same pattern of occasions and any R, which they factorise once between them. */
final class PatternedErrors implements Part {
    private final OccasionPattern pattern;
    private final int count;
    private final int width;
    /** A row for each occasion, holding the series' rows side by side, so that one product whitens them all. */
    private final Matrix stacked;

    PatternedErrors(Design design, OccasionPattern pattern, List<Integer> firstRows) {
        this.pattern = pattern;
        count = firstRows.size();
        width = design.columns().length;
        stacked = new Matrix(pattern.positions().size(), count * width);
        for (int series = 0; series < count; series++) {
            for (int i = 0; i < stacked.rows(); i++) {
                design.copyRow(firstRows.get(series) + i, stacked.cells(), i * stacked.columns() + series * width);
            }
        }
    }

    @Override
    public Evaluated evaluate(Context context, Sums sums) {
        context.progress().checkCancelled();
        PatternFactor factor = context.factors().of(pattern);
        Matrix whitened = unstacked(factor.cholesky().whiten(stacked).cells());
        sums.gram.addCrossProduct(1, whitened, whitened);
        sums.logDeterminant += count * factor.cholesky().logDeterminant();
        return (adjoint, tangents, totals) -> differentiate(context, adjoint, tangents, totals);
    }

    private void differentiate(Context context, Matrix adjoint, Tangents tangents, Totals totals) {
        context.progress().checkCancelled();
        PatternFactor factor = context.factors().of(pattern);
        Matrix u = factor.inverse().times(stacked);
        addTangents(factor, u, tangents);
        Matrix weighted = new Matrix(
                u.rows(), u.columns(), unstacked(u.cells()).times(adjoint).cells());
        addTotals(factor, weighted.timesTranspose(u), totals);
    }

    private Matrix unstacked(double[] cells) {
        return new Matrix(cells.length / width, width, cells);
    }

    /** The Gram matrix changes by -U'RjU, where U = R⁻¹W. */
    private void addTangents(PatternFactor factor, Matrix u, Tangents tangents) {
        double[][] byOccasion = u.toArray();
        double[] combined = new double[u.columns()];
        for (PatternFactor.Slope slope : factor.slopes()) {
            Matrix tangent = tangents.of(slope.parameter());
            List<PatternFactor.Entry> entries = slope.entries();
            for (int e = 0; e < entries.size(); ) {
                int row = entries.get(e).row();
                Arrays.fill(combined, 0);
                for (; e < entries.size() && entries.get(e).row() == row; e++) {
                    Vectors.addScaled(
                            combined,
                            entries.get(e).value(),
                            byOccasion[entries.get(e).column()]);
                }
                tangent.addCrossProduct(-2, byOccasion[row], combined, count);
            }
        }
    }

    /** With S = R⁻¹ and B = Σ U C U', the curvature is tr(Rj S Rk (2B - count S)) + tr(Rjk (count S - B)). */
    private void addTotals(PatternFactor factor, Matrix b, Totals totals) {
        Matrix s = factor.inverse();
        double[][] left = s.toArray();
        double[][] right = b.times(2).plus(-count, s).toArray();
        List<PatternFactor.Slope> slopes = factor.slopes();
        for (int k = 0; k < slopes.size(); k++) {
            Matrix product = sandwich(left, slopes.get(k), right);
            totals.logDeterminant()[slopes.get(k).parameter()] += count * traceWith(slopes.get(k), s);
            for (int j = 0; j <= k; j++) {
                totals.curvature()
                        .addSymmetric(
                                slopes.get(j).parameter(),
                                slopes.get(k).parameter(),
                                traceWith(slopes.get(j), product));
            }
        }
        factor.addSecondDerivatives(s.times(count).plus(-1, b), totals.curvature());
    }

    /** left Rk right, for a symmetric left, touching only the rows of Rk that have entries. */
    private static Matrix sandwich(double[][] left, PatternFactor.Slope slope, double[][] right) {
        int n = left.length;
        double[][] rows = new double[n][];
        for (PatternFactor.Entry entry : slope.entries()) {
            addToRow(rows, entry.row(), entry.value(), right[entry.column()]);
            addToRow(rows, entry.column(), entry.value(), right[entry.row()]);
        }
        Matrix product = new Matrix(n, n);
        for (int i = 0; i < n; i++) {
            if (rows[i] != null) {
                product.addOuter(1, left[i], rows[i]);
            }
        }
        return product;
    }

    private static void addToRow(double[][] rows, int row, double factor, double[] values) {
        if (rows[row] == null) {
            rows[row] = new double[values.length];
        }
        Vectors.addScaled(rows[row], factor, values);
    }

    private static double traceWith(PatternFactor.Slope slope, Matrix matrix) {
        double sum = 0;
        for (PatternFactor.Entry entry : slope.entries()) {
            sum += entry.value() * (matrix.get(entry.row(), entry.column()) + matrix.get(entry.column(), entry.row()));
        }
        return sum;
    }
}
