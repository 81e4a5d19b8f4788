package org.longmix.estimation.latent;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.UnitEffect;

/**
 * The error that stored effects share: the data cannot tell a rise of all raters from a fall of all subjects.
 *
 * <p>Raising the mean of a level's intercepts is the same as raising the fixed intercept. So an effect's derivative by
 * that coefficient gives its exact covariance with the level's total Σe'D⁻¹b, where e is the intercept's direction.
 * Different effects count as independent once these totals are known.
 */
final class SharedErrors {
    private final Coding coding;
    private final int[] levels;
    private final Cholesky ofTotals;

    SharedErrors(LinearEstimates estimates, List<Map<String, UnitEffect>> stored) {
        coding = estimates.coding();
        Covariances covariances = estimates.standard().covariances();
        boolean hasIntercept =
                !coding.fixed().isEmpty() && coding.fixed().get(0).term().isIntercept();
        levels = IntStream.range(0, stored.size())
                .filter(level -> hasIntercept
                        && !stored.get(level).isEmpty()
                        && coding.levels().get(level).columns().get(0).term().isIntercept()
                        && IntStream.range(
                                        0, coding.levels().get(level).groups().size())
                                .allMatch(group -> Cholesky.of(covariances.effects(level, group))
                                        .succeeded()))
                .toArray();
        Matrix totals = new Matrix(levels.length, levels.length);
        for (int a = 0; a < levels.length; a++) {
            int level = levels[a];
            double scale = intercept(level) / estimates.standard().variance();
            List<double[]> weights = IntStream.range(
                            0, coding.levels().get(level).groups().size())
                    .mapToObj(group -> Cholesky.of(covariances.effects(level, group))
                            .inverse()
                            .times(scale)
                            .row(0))
                    .toList();
            for (UnitEffect effect : stored.get(level).values()) {
                totals.addBlock(0, a, 1, Matrix.column(withTotals(level, effect, weights.get(effect.group()))));
            }
        }
        totals.symmetrise();
        ofTotals = Cholesky.of(totals);
    }

    private double intercept(int level) {
        return coding.levelFactors().get(level).get(0, 0);
    }

    private double[] withTotals(int level, UnitEffect effect, double[] combination) {
        double byIntercept = effect.byCoefficients().transpose().times(combination)[0]
                * coding.orthogonalisation().factor().get(0, 0);
        return Arrays.stream(levels)
                .mapToDouble(other -> byIntercept + (other == level ? intercept(level) * combination[0] : 0))
                .toArray();
    }

    int size() {
        return ofTotals.succeeded() ? levels.length : 0;
    }

    /** Of a combination of a unit's effects. The dot product of two units' loadings is their covariance. */
    double[] loadings(int level, UnitEffect effect, double[] combination) {
        return size() == 0
                ? new double[0]
                : ofTotals.whiten(Matrix.column(withTotals(level, effect, combination)))
                        .cells();
    }
}
