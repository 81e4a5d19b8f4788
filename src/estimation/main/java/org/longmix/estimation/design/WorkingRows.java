package org.longmix.estimation.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Progress;
import org.longmix.estimation.curves.CurveColumns;
import org.longmix.estimation.curves.Shape;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.VarianceFunction;

/**
 * The rows of a model with a nonlinear curve, a variance function or an offset, in the user's units. Near any estimates such a model
 * is a weighted linear one, its working model. The arrays follow the layout, and are shared.
 *
 * @param fixed X, with a column of ones for each of the curve's parameters
 * @param random each level's Z likewise
 * @param times the curve's; empty without one
 * @param covariate the variance function's; empty unless it names one
 */
public record WorkingRows(
        ModelTerms terms,
        double[][] fixed,
        List<double[][]> random,
        double[] times,
        double[] covariate,
        double[] offsets,
        double[] response,
        double[] rootWeights) {
    public static boolean areNeeded(Specification specification) {
        return specification.curve().isPresent()
                || specification.varianceFunction().isPresent()
                || (specification.offset().isPresent()
                        && !specification.family().isGeneralized());
    }

    public static WorkingRows of(ModelFrame frame, Progress progress) {
        double[] ones = new double[frame.rows()];
        Arrays.fill(ones, 1);
        Specification specification = frame.terms().specification();
        return new WorkingRows(
                frame.terms(),
                frame.fixed(ones, progress),
                IntStream.range(0, frame.terms().levels().size())
                        .mapToObj(level -> frame.random(level, ones, progress))
                        .toList(),
                specification.curve().map(any -> frame.values(any.time())).orElse(new double[0]),
                specification
                        .varianceFunction()
                        .map(VarianceFunction::covariate)
                        .map(frame::values)
                        .orElse(new double[0]),
                frame.offsets(),
                frame.response().orElseThrow(),
                Arrays.stream(frame.weights()).map(Math::sqrt).toArray());
    }

    public @Nullable Shape shape() {
        return terms.specification().curve().map(any -> Shape.of(any.curve())).orElse(null);
    }

    /** @param coefficients one for each column of X, aliased ones included */
    public RowParameters population(double[] coefficients) {
        Shape shape = shape();
        var parameters = new RowParameters(
                new double[shape == null ? 0 : shape.size()][response.length], new double[response.length]);
        parameters.add(fixed, CurveColumns.of(terms.fixed()), coefficients, 0, response.length);
        return parameters;
    }

    public Tangent tangent(RowParameters at) {
        return Tangent.of(shape(), times, offsets, at);
    }

    /** What the variance function depends on, in each row. */
    public double[] spreadsWith(double[] means) {
        return covariate.length > 0 ? covariate : means;
    }

    public double[] rootWeights(double[] means, Spread spread) {
        VarianceFunction function = terms.specification().varianceFunction().orElse(null);
        if (function == null || spread.exponent() == 0) {
            return rootWeights;
        }
        double[] values = spreadsWith(means);
        double[] roots = new double[values.length];
        Arrays.setAll(
                roots,
                row -> rootWeights[row] * Math.exp(-spread.exponent() * spread.distance(function.form(), values[row])));
        return roots;
    }

    /** The working X and response, weighted. */
    double[][] fixedAndResponse(Tangent tangent, double[] roots) {
        double[][] columns = Arrays.copyOf(working(fixed, terms.fixed(), tangent, roots), fixed.length + 1);
        columns[fixed.length] = Vectors.moved(response, -1, tangent.offsets());
        Vectors.multiply(columns[fixed.length], roots);
        return columns;
    }

    List<double[][]> random(Tangent tangent, double[] roots) {
        return IntStream.range(0, random.size())
                .mapToObj(level ->
                        working(random.get(level), terms.levels().get(level).columns(), tangent, roots))
                .toList();
    }

    private static double[][] working(double[][] columns, List<CodedColumn> coded, Tangent tangent, double[] roots) {
        double[][] working = new double[columns.length][roots.length];
        for (int j = 0; j < columns.length; j++) {
            Vectors.setProduct(working[j], columns[j], roots);
            int parameter = CurveColumns.of(coded.get(j));
            if (parameter != CurveColumns.ADDED) {
                Vectors.multiply(working[j], tangent.gradient()[parameter]);
            }
        }
        return working;
    }

    WorkingRows withResponse(double[] other) {
        return new WorkingRows(terms, fixed, random, times, covariate, offsets, other, rootWeights);
    }

    WorkingRows select(int[] rows) {
        UnaryOperator<double[]> chosen = values -> values.length == 0 ? values : Vectors.gather(values, rows);
        UnaryOperator<double[][]> each =
                columns -> Arrays.stream(columns).map(chosen).toArray(double[][]::new);
        return new WorkingRows(
                terms,
                each.apply(fixed),
                random.stream().map(each).toList(),
                chosen.apply(times),
                chosen.apply(covariate),
                chosen.apply(offsets),
                chosen.apply(response),
                chosen.apply(rootWeights));
    }
}
