package org.longmix.estimation.means;

import java.util.List;
import java.util.stream.Stream;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/** What estimates on the model's scale say of the measurements themselves. */
record MeasurementScale(MixedModel model) {
    private Expression response() {
        return model.specification().response();
    }

    /** Whether the response is a transformation that can be undone. */
    boolean canBeRestored() {
        return Predictor.columns(model.specification())
                .find(Predictor.RESPONSE_SUBJECT)
                .isPresent();
    }

    /** Three columns: the estimate and its limits, with the transformation undone. */
    List<NumberColumn> restored(double[] estimates, double[] lower, double[] upper) {
        Table all = Predictor.of(model.parameters())
                .withResponseScale(Table.of(
                        NumberColumn.of(Predictor.POPULATION, estimates),
                        NumberColumn.of(Predictor.SUBJECT, estimates),
                        NumberColumn.of(Predictor.LOWER, lower),
                        NumberColumn.of(Predictor.UPPER, upper)));
        return Predictor.RESPONSE_COLUMNS.names().stream()
                .skip(1)
                .map(all::numbers)
                .toList();
    }

    boolean hasRatios() {
        return logOfBase() > 0;
    }

    /** NaN unless differences are logarithms of ratios of the measurements, which those of log(y + 1) are not. */
    double logOfBase() {
        if (model.specification().family().isGeneralized()) {
            return 1;
        }
        if (!(response() instanceof Expression.Call call && isProduct(call.argument()))) {
            return Double.NaN;
        }
        return switch (call.function()) {
            case LOG -> 1;
            case LOG2 -> Math.log(2);
            case LOG10 -> Math.log(10);
            default -> Double.NaN;
        };
    }

    private static boolean isProduct(Expression expression) {
        return expression instanceof Expression.Name
                || expression.columns().isEmpty()
                || (expression instanceof Expression.Arithmetic step
                        && (step.operator() == '*'
                                || (step.operator() == '/'
                                        && !step.left().columns().isEmpty()))
                        && isProduct(step.left())
                        && isProduct(step.right()));
    }

    /** The ratio that a difference stands for, with its limits; all NaN if it stands for none. */
    List<Double> ratio(Estimate estimate, boolean isDifference, double confidence) {
        double factor = isDifference ? logOfBase() : Double.NaN;
        double margin = estimate.standardError() == 0 ? 0 : estimate.margin(confidence);
        return Stream.of(0.0, -margin, margin)
                .map(shift -> Math.exp(factor * (estimate.value() + shift)))
                .map(ratio -> Double.isFinite(ratio) ? ratio : Double.NaN)
                .toList();
    }
}
