package org.longmix.estimation.sensitivity;

import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.fitted.CodedRows;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Orthonormal;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.Text;

/**
 * The regression of one visit's completed responses on the arm and the baseline predictors. Its design is the same at
 * every visit, so each difference from the control is one weighted sum of the responses.
 */
final class Regression {
    private static final double NEGLIGIBLE = 1e-8;
    private static final double ROUNDING = 1e-12;

    private final List<double[]> basis;
    /** By arm less one, and subject. */
    private final double[][] weights;

    Regression(Trial trial, PlannedRows planned, List<CodedRows> byArm) {
        int count = trial.subjects().size();
        double negligible = NEGLIGIBLE * Math.sqrt(count);
        Orthonormal span = new Orthonormal();
        span.extend(trial.subjects().stream().mapToDouble(subject -> 1).toArray(), negligible);
        // With the arm and the visit held fixed, what is left of X is the baseline predictors, in the model's form.
        for (CodedRows rows : byArm) {
            for (int visit = 0;
                    visit < trial.visits().count() && rows.obstacles().isEmpty();
                    visit++) {
                int at = visit;
                Matrix columns = Matrix.of(IntStream.range(0, count)
                                .mapToObj(subject -> rows.fixedSpan(planned.row(subject, at)))
                                .toArray(double[][]::new))
                        .transpose();
                IntStream.range(0, columns.rows()).forEach(j -> span.extend(columns.row(j), negligible));
            }
        }
        List<double[]> predictors = List.copyOf(span.vectors());
        double[][] arms = new double[trial.arms().size() - 1][];
        boolean separate = true;
        for (int j = 0; j < arms.length; j++) {
            int arm = j + 1;
            double[] indicator = trial.subjects().stream()
                    .mapToDouble(subject -> subject.arm() == arm ? 1 : 0)
                    .toArray();
            separate &= span.extend(indicator, negligible);
            arms[j] = residuals(indicator, predictors);
        }
        basis = span.vectors();
        if (!separate || count < basis.size() + 2) {
            throw Suitability.refusal(
                    "to compare the arms at equal " + Text.quoteSome(planned.baselinePredictors(), 10) + ", but "
                            + (separate ? "there are too few subjects for that" : "these settle a subject's arm"),
                    "Fit a model with fewer baseline predictors");
        }
        Matrix adjusted = Matrix.of(arms);
        weights = Cholesky.of(adjusted.timesTranspose(adjusted))
                .inverse()
                .times(adjusted)
                .toArray();
    }

    /** For each arm but the control, the subjects' weights in its difference. Not to be changed. */
    double[][] weights() {
        return weights;
    }

    /** The same without one subject, whose weight passes to the others by the hat matrix. */
    double[][] weightsWithout(int subject) {
        double[] hat = new double[weights[0].length];
        basis.forEach(vector -> Vectors.addScaled(hat, vector[subject], vector));
        double free = 1 - hat[subject];
        double[][] without = new double[weights.length][];
        for (int j = 0; j < weights.length; j++) {
            // The only subject of a category has a coefficient to itself, and no weight to pass on.
            without[j] = Vectors.moved(weights[j], free > NEGLIGIBLE ? weights[j][subject] / free : 0, hat);
            without[j][subject] = 0;
        }
        return without;
    }

    double[] residuals(double[] y) {
        return residuals(y, basis);
    }

    private static double[] residuals(double[] y, List<double[]> orthonormal) {
        double[] rest = y.clone();
        orthonormal.forEach(vector -> Vectors.addScaled(rest, -Vectors.dot(vector, rest), vector));
        return rest;
    }

    /** As at a baseline visit, where a change is zero or the response is itself a predictor. */
    boolean fitsExactly(double[] y) {
        return Vectors.length(residuals(y)) <= ROUNDING * Vectors.length(y);
    }

    int residualDf() {
        return weights[0].length - basis.size();
    }
}
