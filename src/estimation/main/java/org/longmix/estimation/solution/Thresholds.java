package org.longmix.estimation.solution;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.family.Ordinal;
import org.longmix.estimation.numeric.Matrix;

/**
 * The thresholds of an ordinal model, which its tables show in place of the intercept. They are linear in the standard
 * coefficients and in the cuts, so each coefficient of such a table has a row over the coefficients and then the shape.
 */
public record Thresholds(List<String> names, double[] values, Matrix gradient, Matrix covariance) {
    static Thresholds of(LinearEstimates estimates, Matrix toUser) {
        Ordinal ordinal = (Ordinal) estimates.distribution();
        List<String> grades = estimates.coding().terms().grades();
        List<String> plain = estimates.coding().coefficientNames();
        double[] coefficients = toUser.times(estimates.standard().coefficients());
        int cuts = grades.size() - 1;
        int p = plain.size();
        List<String> names = new ArrayList<>();
        double[] values = new double[cuts + p - 1];
        Matrix gradient = new Matrix(values.length, p + cuts - 1);
        for (int k = 0; k < cuts; k++) {
            names.add("Threshold " + grades.get(k) + "|" + grades.get(k + 1));
            values[k] = ordinal.cut(k) - coefficients[0];
            gradient.addBlock(k, 0, -1, toUser.block(0, 0, 1, p));
            for (int gap = 0; gap < cuts - 1; gap++) {
                gradient.set(k, p + gap, ordinal.cutByShape(k, gap));
            }
        }
        names.addAll(plain.subList(1, p));
        System.arraycopy(coefficients, 1, values, cuts, p - 1);
        gradient.addBlock(cuts, 0, 1, toUser.block(1, 0, p - 1, p));
        return new Thresholds(
                List.copyOf(names),
                values,
                gradient,
                gradient.times(estimates.covarianceWithShape()).timesTranspose(gradient));
    }
}
