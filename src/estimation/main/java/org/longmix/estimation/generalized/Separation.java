package org.longmix.estimation.generalized;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.family.Binomial;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.family.Ordinal;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Information;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Text;

/**
 * Finds a direction of the coefficients along which the likelihood rises for ever (Albert and Anderson 1984). Each row
 * bounds its η from below, from above, or both. Such a direction violates no bound, so it exists exactly if the logistic
 * regression of "the bound holds" on the signed rows has no maximum, and Newton's steps then settle on it.
 */
final class Separation {
    private static final int MOST_STEPS = 40;
    private static final double SETTLED = 1e-3;

    /** The largest violation of a bound, beside the largest gain, that rounding explains. */
    private static final double ROUNDING = 1e-7;

    private final LatentRows rows;
    private final int p;

    /** The signed rows, with a column for each further threshold. */
    private final double[][] columns;

    private final int[] rowOf;
    private int count;

    private Separation(LatentRows rows, Distribution distribution, int shapeSize) {
        this.rows = rows;
        double[][] x = rows.fixed();
        p = x.length;
        int thresholds = distribution instanceof Ordinal ? shapeSize : 0;
        double[] response = rows.response();
        rowOf = new int[2 * response.length];
        double[] signs = new double[rowOf.length];
        for (int row = 0; row < response.length; row++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                if (!distribution.isExtreme(response[row], rows.trials()[row], sign < 0)) {
                    signs[count] = sign;
                    rowOf[count++] = row;
                }
            }
        }
        columns = new double[p + thresholds][count];
        for (int bound = 0; bound < count; bound++) {
            for (int j = 0; j < p; j++) {
                columns[j][bound] = signs[bound] * x[j][rowOf[bound]];
            }
            int cut = (int) response[rowOf[bound]] - (signs[bound] > 0 ? 1 : 0);
            if (thresholds > 0 && cut > 0) {
                columns[p + cut - 1][bound] = -signs[bound];
            }
        }
    }

    /** @throws InputException naming the terms that separate the response */
    static void refuse(LatentRows rows, Distribution distribution, int shapeSize, Progress progress) {
        new Separation(rows, distribution, shapeSize).search(progress);
    }

    private void search(Progress progress) {
        double[] margins = new double[count];
        double[] misses = new double[count];
        double[] weights = new double[count];
        double[] weighted = new double[count];
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            progress.checkCancelled();
            for (int bound = 0; bound < count; bound++) {
                misses[bound] = Binomial.logistic(-margins[bound]);
                weights[bound] = misses[bound] * (1 - misses[bound]);
            }
            Matrix information = new Matrix(columns.length, columns.length);
            double[] score = new double[columns.length];
            for (int i = 0; i < columns.length; i++) {
                score[i] = Vectors.dot(columns[i], misses);
                Vectors.setProduct(weighted, columns[i], weights);
                for (int j = 0; j <= i; j++) {
                    information.setSymmetric(i, j, Vectors.dot(weighted, columns[j]));
                }
            }
            if (steps == 0 && Information.lacksADimension(information, 1e-12)) {
                throw new InputException(
                        "These rows do not determine every coefficient; perhaps a category occurs in one subject only. Merge rare categories, or use fewer predictors.");
            }
            double[] step = Cholesky.of(information).solve(score);
            double[] gains = new double[count];
            for (int j = 0; j < step.length; j++) {
                Vectors.addScaled(gains, step[j], columns[j]);
            }
            double largest = Vectors.largestMagnitude(gains);
            if (!(largest > SETTLED)) {
                return;
            }
            if (Arrays.stream(gains).allMatch(gain -> gain > -ROUNDING * largest)) {
                throw refusal(step, gains, largest);
            }
            Vectors.addScaled(margins, 1, gains);
        }
    }

    private InputException refusal(double[] step, double[] gains, double largest) {
        Coding coding = rows.design().coding();
        Specification specification = coding.specification();
        double[] direction = coding.userCoefficients(Arrays.copyOf(step, p));
        Matrix loadings = coding.orthogonalisation().loadings().transpose();
        List<CodedColumn> involved = IntStream.range(0, direction.length)
                .filter(j -> Math.abs(direction[j]) * Vectors.length(loadings.row(j)) > 1e-4 * Vectors.length(step))
                .mapToObj(coding.fixed()::get)
                .filter(column -> !column.term().isIntercept())
                .toList();
        int[] separated = IntStream.range(0, count)
                .filter(bound -> gains[bound] > 1e-4 * largest)
                .map(bound -> rowOf[bound])
                .distinct()
                .toArray();
        String response = Text.quote(specification.response().label());
        if (involved.isEmpty()) {
            return new InputException(
                    "In these rows " + response
                            + " lacks one of its values, so the model has no finite estimates. Merge rare grades, or use more rows.");
        }
        List<String> terms = involved.stream()
                .map(column -> column.term().label())
                .distinct()
                .toList();
        boolean counts = specification.family().isCount();
        String cause = counts
                ? response + " is 0 in all " + Format.count(separated.length, "row") + " that "
                        + Text.quoteSome(terms, 4) + (terms.size() == 1 ? " sets" : " set") + " apart"
                : Text.quoteSome(terms, 4) + (terms.size() == 1 ? " tells" : " tell") + " the "
                        + (specification.family() == Family.ORDINAL ? "grades" : "values") + " of " + response
                        + " apart without error in " + Format.count(separated.length, "row");
        return new InputException(
                "Separation: " + cause + ". So " + (counts ? "a rate ratio" : "an odds ratio") + " of "
                        + Text.quoteSome(
                                involved.stream().map(CodedColumn::name).toList(), 4)
                        + " would be 0 or infinite, and no estimate exists. Merge that category with another, leave out the term or those rows, or let a time act as a trend instead of visit by visit.");
    }
}
