package org.longmix.estimation.crossed;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.Reported;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Information;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Spectrum;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.Text;

/**
 * Refuses covariance parameters that these rows could not determine, whatever the responses were. V is linear in them, so
 * they are determined if its derivatives, with X projected out, are linearly independent. Arbitrary vectors show that
 * without a matrix being formed.
 */
public final class Estimability {
    private static final double SINGULAR = 1e-11;

    /** Enough for few rows to tell many parameters apart. */
    private static final int MOST_PROBES = 4;

    private Estimability() {}

    /**
     * @param fixed the columns of X
     * @param errors whether the model has an error variance as well
     */
    public static void check(SparseDesign design, double[][] fixed, boolean errors) {
        int size = design.space().size();
        Matrix ofFixed = new Matrix(fixed.length, fixed.length);
        ofFixed.addGram(1, fixed, 0, design.rows());
        if (Information.lacksADimension(ofFixed, 1e-13)) {
            throw new InputException(
                    "These rows do not determine every coefficient; perhaps a category occurs in one subject only. Merge rare categories, or use fewer predictors.");
        }
        Cholesky normal = Cholesky.of(ofFixed);
        UnaryOperator<double[]> project = x -> project(x, fixed, normal);
        Matrix gram = new Matrix(size + 1, size + 1);
        double[] unprojected = new double[size];
        SplittableRandom random = new SplittableRandom(1982);
        for (int probe = 0; probe < MOST_PROBES; probe++) {
            double[][] images = images(design, project, random, unprojected);
            gram.addGram(1, images, 0, design.rows());
            refuseAbsorbed(design, gram, unprojected);
            if (Cholesky.of(scaled(gram, errors).plus(-SINGULAR, Matrix.identity(errors ? size + 1 : size)))
                    .succeeded()) {
                return;
            }
        }
        Matrix lost = Spectrum.of(scaled(gram, errors)).map(value -> value < 10 * SINGULAR ? 1 : 0);
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        List<Reported> reported = Reported.all(design.space(), ones, 1);
        List<String> names = IntStream.range(0, lost.rows())
                .filter(j -> lost.get(j, j) > 1e-6)
                .mapToObj(j -> reported.get(j).description())
                .toList();
        throw new InputException("The data cannot "
                + (names.size() == 1 ? "determine the covariance parameter " : "tell apart the covariance parameters ")
                + Text.quoteSome(names, 6)
                + ". An effect can vary by a factor only if its column changes within the factor's units, these have "
                + "more rows than effects, and it is listed once. Let fewer effects vary.");
    }

    /** Each derivative of V times one arbitrary vector; that by σ² last. */
    private static double[][] images(
            SparseDesign design, UnaryOperator<double[]> project, SplittableRandom random, double[] unprojected) {
        double[][] images = new double[unprojected.length + 1][];
        double[] probe = new double[design.rows()];
        Arrays.setAll(probe, row -> random.nextDouble() - 0.5);
        double[] whole = design.totals(probe);
        images[unprojected.length] = project.apply(probe);
        double[] totals = design.totals(probe);
        for (int b = 0; b < design.blocks().size(); b++) {
            Block block = design.blocks().get(b);
            for (int i = 0; i < block.size(); i++) {
                for (int k = 0; k <= i; k++) {
                    Matrix change = new Matrix(block.size(), block.size());
                    change.setSymmetric(i, k, 1);
                    images[block.parameter(i, k)] = project.apply(design.spread(b, change, totals));
                    if (i == k) {
                        double[] image = design.spread(b, change, whole);
                        unprojected[block.parameter(i, i)] += Vectors.dot(image, image);
                    }
                }
            }
        }
        return images;
    }

    private static double[] project(double[] x, double[][] fixed, Cholesky normal) {
        double[] coefficients = normal.solve(Arrays.stream(fixed)
                .mapToDouble(column -> Vectors.dot(column, x))
                .toArray());
        for (int j = 0; j < fixed.length; j++) {
            Vectors.addScaled(x, -coefficients[j], fixed[j]);
        }
        return x;
    }

    private static void refuseAbsorbed(SparseDesign design, Matrix gram, double[] unprojected) {
        for (Block block : design.blocks()) {
            for (int i = 0; i < block.size(); i++) {
                int j = block.parameter(i, i);
                if (gram.get(j, j) < 1e-16 * unprojected[j]) {
                    Level level = design.space().coding().levels().get(block.level());
                    throw new InputException("The predictors already give each " + Text.quote(level.name())
                            + " its own "
                            + Text.quote(level.columns().get(block.offset() + i).name())
                            + ", so its variance cannot be estimated. Remove " + Text.quote(level.name())
                            + ", or the column that mirrors it, from the predictors.");
                }
            }
        }
    }

    /** To a unit diagonal. */
    private static Matrix scaled(Matrix gram, boolean errors) {
        int size = gram.rows() - (errors ? 0 : 1);
        Matrix scaled = new Matrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double scale = Math.sqrt(gram.get(i, i) * gram.get(j, j));
                scaled.set(i, j, scale > 0 ? gram.get(i, j) / scale : 0);
            }
        }
        return scaled;
    }
}
