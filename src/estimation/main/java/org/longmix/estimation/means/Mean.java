package org.longmix.estimation.means;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.fitted.Contrasts;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.grid.Averages;
import org.longmix.estimation.grid.PredictorValues;
import org.longmix.estimation.grid.Setting;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.numeric.Lazy;

/**
 * One marginal mean or slope.
 *
 * @param labels its value of each compared predictor
 * @param group its value of each by predictor
 * @param weights on the columns of X
 * @param atSharedCurve the weights if the compared groups had one nonlinear curve: {@link Averages#weightsAtSharedCurve}
 * @param variance of one measurement there
 * @param places those that it combines, each with its weight
 */
record Mean(
        List<String> labels,
        List<String> group,
        double[] weights,
        Supplier<double[]> atSharedCurve,
        Estimate estimate,
        Weighting.Kind kind,
        Supplier<Double> variance,
        List<Place> places) {
    record Place(Averages where, double weight) {}

    static Mean of(ReferenceGrid grid, Map<String, Setting> cell, Contrasts contrasts, FittedModel model) {
        Averages averages = grid.averages().given(cell);
        double[] weights = averages.weightsWithOffset();
        return new Mean(
                PredictorValues.labels(grid.compared(), cell),
                PredictorValues.labels(grid.by(), cell),
                weights,
                new Lazy<>(() -> averages.weightsAtSharedCurve(grid.comparedGroups(cell))),
                contrasts.estimate(weights),
                Weighting.Kind.AVERAGE,
                new Lazy<>(() -> grid.slope() == null
                                && !averages.terms().specification().family().isGeneralized()
                        ? model.totalVariance(averages)
                        : Double.NaN),
                List.of(new Place(averages, 1)));
    }

    String label() {
        return String.join(", ", labels);
    }

    /** Why an estimate has no test, if it has none. */
    static @Nullable String note(Estimate estimate) {
        if (Double.isNaN(estimate.value())) {
            return "not estimable: it needs a combination of predictors that the fitted rows lack";
        }
        return estimate.standardError() == 0 ? "fixed by the form of the model, not estimated" : null;
    }
}
