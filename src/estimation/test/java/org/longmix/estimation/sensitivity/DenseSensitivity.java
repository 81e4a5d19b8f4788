package org.longmix.estimation.sensitivity;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.DenseModel;
import org.longmix.estimation.testing.Studies;

/** Each assumption's joint distribution as Carpenter, Roger and Kenward (2013) write it, conditioned by inverses. */
final class DenseSensitivity {
    private static final int VISITS = Trials.VISITS;

    record Normal(RealVector mean, RealMatrix covariance) {}

    private DenseSensitivity() {}

    /** The responses of a table of {@link Trials}, with the conditional means in place of those missing. */
    static double[] completed(Fit fit, Table table, Function<Table, Assumption> assumption) {
        DenseModel model = DenseModel.of(fit);
        RealVector beta = new ArrayRealVector(fit.parameters().coefficients());
        double[] completed = Studies.numbers(table, "y");
        for (int first = 0; first < completed.length; first += VISITS) {
            Table own = table.select(IntStream.range(first, first + VISITS).toArray());
            double[] y = Studies.numbers(own, "y");
            int[] seen =
                    IntStream.range(0, VISITS).filter(t -> !Double.isNaN(y[t])).toArray();
            if (seen.length == VISITS) {
                continue;
            }
            Table control = Studies.withTexts(own, "arm", row -> "A");
            Normal joint = joint(
                    new Normal(model.x(own).operate(beta), model.v(own)),
                    new Normal(model.x(control).operate(beta), model.v(control)),
                    seen.length == 0 ? 0 : seen[seen.length - 1] + 1,
                    assumption.apply(own));
            RealVector filled = joint.mean;
            if (seen.length > 0) {
                double[] deviations = Arrays.stream(seen)
                        .mapToDouble(t -> y[t] - joint.mean.getEntry(t))
                        .toArray();
                filled = filled.add(joint.covariance
                        .getSubMatrix(IntStream.range(0, VISITS).toArray(), seen)
                        .multiply(MatrixUtils.inverse(joint.covariance.getSubMatrix(seen, seen)))
                        .operate(new ArrayRealVector(deviations)));
            }
            System.arraycopy(filled.toArray(), 0, completed, first, VISITS);
        }
        return completed;
    }

    private static Normal joint(Normal own, Normal control, int stayed, Assumption assumption) {
        if (stayed == VISITS || assumption == Assumption.MISSING_AT_RANDOM) {
            return own;
        }
        if (stayed == 0 || assumption == Assumption.COPY_REFERENCE) {
            return control;
        }
        int[] before = IntStream.range(0, stayed).toArray();
        int[] after = IntStream.range(stayed, VISITS).toArray();
        RealVector mean = own.mean.copy();
        for (int t : after) {
            mean.setEntry(
                    t,
                    assumption == Assumption.JUMP_TO_REFERENCE
                            ? control.mean.getEntry(t)
                            : mean.getEntry(t - 1) + control.mean.getEntry(t) - control.mean.getEntry(t - 1));
        }
        RealMatrix a = own.covariance.getSubMatrix(before, before);
        RealMatrix r = control.covariance.getSubMatrix(before, before);
        RealMatrix slopes = control.covariance.getSubMatrix(after, before).multiply(MatrixUtils.inverse(r));
        RealMatrix covariance = own.covariance.copy();
        covariance.setSubMatrix(slopes.multiply(a).getData(), stayed, 0);
        covariance.setSubMatrix(slopes.multiply(a).transpose().getData(), 0, stayed);
        covariance.setSubMatrix(
                control.covariance
                        .getSubMatrix(after, after)
                        .subtract(slopes.multiply(r.subtract(a)).multiply(slopes.transpose()))
                        .getData(),
                stayed,
                stayed);
        return new Normal(mean, covariance);
    }

    /** Of one visit on an intercept, the arms after A and the baseline. */
    static OLSMultipleLinearRegression regression(Table table, double[] completed, int visit) {
        List<String> arms =
                Studies.texts(table, "arm").stream().distinct().sorted().skip(1).toList();
        int[] rows = IntStream.range(0, completed.length)
                .filter(row -> row % VISITS == visit)
                .toArray();
        RealMatrix x = DenseModel.matrix(
                rows.length,
                arms.size() + 1,
                (i, j) -> DenseModel.value(table, j < arms.size() ? "arm=" + arms.get(j) : "base", rows[i]));
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                Arrays.stream(rows).mapToDouble(row -> completed[row]).toArray(), x.getData());
        return regression;
    }
}
