package org.longmix.estimation.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.curves.CurveColumns;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Spread;
import org.longmix.estimation.design.WorkingRows;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.grid.Averages;
import org.longmix.estimation.grid.Axis;
import org.longmix.estimation.grid.Setting;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.VarianceFunction;

/** The diagonal of V, averaged as a marginal mean is. Groups and occasions that the mean does not tell apart count equally. */
record TotalVariance(LinearEstimates estimates, Averages where) {
    double value() {
        if (!WorkingRows.areNeeded(estimates.specification())) {
            return value(new double[0], 1);
        }
        try {
            Axis all = where.combinations();
            double sum = 0;
            for (int i = 0; i < all.points().size(); i++) {
                Map<String, Setting> point = all.points().get(i);
                var there = new TotalVariance(estimates, where.at(point));
                sum += all.shares()[i] * there.value(where.curveGradient(point), there.errorFactor());
            }
            return sum;
        } catch (InputException undefinedOrTooMany) {
            return Double.NaN;
        }
    }

    /** What a variance function multiplies the error variance by, at one point. A covariate that is no predictor is typical. */
    private double errorFactor() {
        VarianceFunction function = estimates.specification().varianceFunction().orElse(null);
        if (function == null) {
            return 1;
        }
        Expression covariate = function.covariate();
        if (covariate != null
                && covariate.columns().stream()
                        .anyMatch(column -> where.axis(column).isEmpty())) {
            return 1;
        }
        Spread spread = estimates.spread();
        return Math.exp(2
                * spread.exponent()
                * spread.distance(function.form(), covariate == null ? where.mean() : where.average(covariate)));
    }

    /** @param gradient of the mean by a curve's parameters, through which their random effects act */
    private double value(double[] gradient, double errorFactor) {
        Coding coding = estimates.coding();
        Covariances covariances = estimates.standard().covariances();
        double sum = errorFactor * errors(coding.errors(), covariances);
        for (int level = 0; level < coding.levels().size(); level++) {
            sum += effects(level, covariances, gradient);
        }
        return sum * estimates.standard().variance() * Math.pow(coding.responseScale(), 2);
    }

    private double errors(Errors errors, Covariances covariances) {
        boolean each = errors.structure().hasVariancePerOccasion();
        double[] groups = where.shares(errors.by(), errors.groups());
        double[] occasions =
                each ? where.shares(errors.time(), errors.occasions().observedLabels()) : new double[] {1};
        double sum = 0;
        for (int group = 0; group < groups.length; group++) {
            for (int i = 0; i < occasions.length; i++) {
                sum += groups[group]
                        * occasions[i]
                        * covariances.variance(group, each ? errors.occasions().observed()[i] : 0);
            }
        }
        double weight = estimates.coding().terms().meanWeight();
        return Double.isNaN(weight) ? sum : sum / weight;
    }

    private double effects(int index, Covariances covariances, double[] gradient) {
        Level level = estimates.coding().levels().get(index);
        List<CodedColumn> z = level.columns();
        double[] reach = Arrays.stream(CurveColumns.of(z))
                .mapToDouble(parameter -> parameter == CurveColumns.ADDED ? 1 : gradient[parameter])
                .toArray();
        Matrix products = new Matrix(z.size(), z.size());
        for (int i = 0; i < z.size(); i++) {
            for (int j = 0; j <= i; j++) {
                products.setSymmetric(i, j, reach[i] * reach[j] * where.product(z.get(i), z.get(j)));
            }
        }
        Matrix toUser = Triangular.inverse(estimates.coding().factorOf(level));
        double[] groups = where.shares(level.by(), level.groups());
        return IntStream.range(0, groups.length)
                .mapToDouble(group -> groups[group]
                        * toUser.times(covariances.effects(index, group))
                                .timesTranspose(toUser)
                                .dot(products))
                .sum();
    }
}
