package org.longmix.estimation.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.Text;

/** The step from a frame to a design, taken once: it weights the frame's matrices and then overwrites them. */
final class Standardisation {
    private final ModelFrame frame;
    private final Progress progress;
    private final double[] rootWeights;
    private final double[][] fixedAndResponse;
    private final List<double[][]> random = new ArrayList<>();

    Standardisation(ModelFrame frame, Progress progress) {
        this.frame = frame;
        this.progress = progress;
        rootWeights = roots(frame.weights());
        double[][] fixed = frame.fixed(rootWeights, progress);
        fixedAndResponse = Arrays.copyOf(fixed, fixed.length + 1);
        fixedAndResponse[fixed.length] = frame.response().orElseThrow();
        Vectors.multiply(fixedAndResponse[fixed.length], rootWeights);
        for (int level = 0; level < frame.terms().levels().size(); level++) {
            random.add(frame.random(level, rootWeights, progress));
        }
    }

    /** Of a working model. */
    Standardisation(ModelFrame frame, WorkingRows rows, Tangent tangent, double[] rootWeights, Progress progress) {
        this.frame = frame;
        this.progress = progress;
        this.rootWeights = rootWeights;
        fixedAndResponse = rows.fixedAndResponse(tangent, rootWeights);
        random.addAll(rows.random(tangent, rootWeights));
    }

    /** Most models have no weights, and then need no second array. */
    private static double[] roots(double[] weights) {
        for (double weight : weights) {
            if (weight != 1) {
                return Arrays.stream(weights).map(Math::sqrt).toArray();
            }
        }
        return weights;
    }

    /** The coding that makes these rows' columns orthogonal. */
    Coding ownCoding() {
        Orthogonalisation orthogonalisation = Orthogonalisation.of(fixedAndResponse, progress);
        if (!orthogonalisation.keeps(fixedAndResponse.length - 1)) {
            orthogonalisation = beyondTheOrigin(orthogonalisation);
        }
        return coding(orthogonalisation);
    }

    /** The same, but for the response, which it leaves alone. */
    Coding codingOfPredictors() {
        int last = fixedAndResponse.length - 1;
        Orthogonalisation ofX = Orthogonalisation.of(Arrays.copyOf(fixedAndResponse, last), progress);
        Matrix loadings = new Matrix(ofX.size() + 1, last + 1);
        loadings.addBlock(0, 0, 1, ofX.loadings());
        loadings.set(ofX.size(), last, 1);
        int[] kept = Arrays.copyOf(ofX.kept(), ofX.size() + 1);
        kept[ofX.size()] = last;
        return coding(Orthogonalisation.of(kept, loadings));
    }

    private Coding coding(Orthogonalisation orthogonalisation) {
        List<Level> levels = frame.terms().levels();
        return new Coding(
                frame.terms(),
                orthogonalisation,
                IntStream.range(0, levels.size())
                        .mapToObj(level -> factor(levels.get(level), random.get(level)))
                        .toList());
    }

    /**
     * Beside a huge origin, as in 100000000021.2, true scatter looks like rounding error. So the least-squares fit is
     * taken off, and what is left is judged by the response's range and by its last digits.
     */
    private Orthogonalisation beyondTheOrigin(Orthogonalisation first) {
        int last = fixedAndResponse.length - 1;
        double[][] columns = fixedAndResponse.clone();
        columns[last] = columns[last].clone();
        double[] coefficients = new double[first.size()];
        for (int i = first.size() - 1; i >= 0; i--) {
            double rest = first.loadings().get(i, last);
            for (int j = i + 1; j < first.size(); j++) {
                rest -= first.factor().get(i, j) * coefficients[j];
            }
            coefficients[i] = rest / first.factor().get(i, i);
        }
        double size = 0;
        for (int i = 0; i < first.size(); i++) {
            double[] column = columns[first.kept()[i]];
            for (int row = 0; row < column.length; row++) {
                columns[last][row] -= coefficients[i] * column[row];
            }
            size += Math.abs(coefficients[i]) * Math.sqrt(Vectors.dot(column, column) / column.length);
        }
        Orthogonalisation second = Orthogonalisation.of(columns, progress);
        DoubleSummaryStatistics response =
                Arrays.stream(frame.response().orElseThrow()).summaryStatistics();
        double range = (response.getMax() - response.getMin())
                * Arrays.stream(rootWeights).average().orElse(1);
        // A response that is merely rounded is fitted perfectly too, so the scatter must count beside its range.
        if (!second.keeps(last)
                || range == 0
                || second.loadings().get(first.size(), last) < Math.max(1e-4 * range, 32 * Math.ulp(size))) {
            throw noResidual(first.size());
        }
        Matrix loadings = new Matrix(second.size(), columns.length);
        loadings.addBlock(0, 0, 1, second.loadings());
        for (int i = 0; i < first.size(); i++) {
            loadings.set(i, last, loadings.get(i, last) + first.loadings().get(i, last));
        }
        return Orthogonalisation.of(second.kept(), loadings);
    }

    Design apply(Coding coding, Design.@Nullable Working working) {
        return new Design(
                coding,
                frame.layout(),
                columns(coding, fixedAndResponse, random, progress),
                rootWeights,
                frame.positions(),
                frame.groups(),
                working);
    }

    /** They take over the given arrays. */
    static double[][] columns(Coding coding, double[][] fixedAndResponse, List<double[][]> random, Progress progress) {
        List<double[]> columns = new ArrayList<>();
        for (int level = random.size() - 1; level >= 0; level--) {
            Triangular.divide(random.get(level), coding.levelFactors().get(level), progress);
            Collections.addAll(columns, random.get(level));
        }
        Collections.addAll(columns, coding.orthogonalisation().standardise(fixedAndResponse, progress));
        return columns.toArray(double[][]::new);
    }

    /** Block by block, since mixing blocks would correlate them. */
    private Matrix factor(Level level, double[][] z) {
        Matrix factor = new Matrix(z.length, z.length);
        for (int start = 0; start < z.length; start = level.blockEnd(start)) {
            Orthogonalisation orthogonalisation =
                    Orthogonalisation.of(Arrays.copyOfRange(z, start, level.blockEnd(start)), progress);
            for (int j = start; j < level.blockEnd(start); j++) {
                if (!orthogonalisation.keeps(j - start)) {
                    throw new InputException(
                            "The effect " + Text.quote(level.columns().get(j).name()) + " cannot vary by "
                                    + Text.quote(level.name())
                                    + ": its column is constant, or a combination of the other effects that vary. Remove it from what varies by subject.");
                }
            }
            factor.addBlock(start, start, 1, orthogonalisation.factor());
        }
        return factor;
    }

    private InputException noResidual(int coefficients) {
        String name = Text.quote(frame.terms().specification().response().label());
        double[] response = frame.response().orElseThrow();
        if (coefficients >= response.length) {
            return new InputException("The model has as many coefficients as usable rows (" + response.length
                    + "), which leaves nothing to estimate the variance of " + name
                    + " from. Use fewer predictors or more rows.");
        }
        if (Arrays.stream(response).allMatch(value -> value == response[0])) {
            return new InputException("The response " + name + " is " + Text.rounded(response[0])
                    + " in every usable row, so there is nothing to model. Choose another response.");
        }
        return new InputException(
                "The predictors fit the response " + name
                        + " perfectly, so there is no error to model. Remove the predictor that is a copy of the response, or that it was computed from.");
    }
}
