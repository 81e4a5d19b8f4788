package org.longmix.estimation.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.table.Text;

/**
 * The design row of the model's mean, or slope, averaged over some axes.
 *
 * @param slope the column to differentiate by, if any
 */
public record Averages(
        ModelTerms terms,
        double[] coefficients,
        List<Axis> axes,
        @Nullable String slope) {
    public static final int MOST_CELLS = 10_000;

    public static void requireFew(List<String> columns, double cells) {
        if (cells > MOST_CELLS) {
            throw new InputException(
                    Text.quoteSome(columns, 10) + " have " + Text.rounded(cells) + " combinations; the limit is "
                            + MOST_CELLS + ". Choose fewer columns, or only some of their values.");
        }
    }

    /** Within one combination of some predictors. */
    public Averages given(Map<String, Setting> cell) {
        return new Averages(
                terms, coefficients, axes.stream().map(axis -> axis.given(cell)).toList(), slope);
    }

    /** With that axis in place of the one that has its leader. */
    public Averages with(Axis other) {
        return new Averages(
                terms,
                coefficients,
                axes.stream()
                        .map(axis -> axis.leader().equals(other.leader()) ? other : axis)
                        .toList(),
                slope);
    }

    /** False for a site in a region that it is not in. */
    public boolean occurs() {
        return axes.stream().noneMatch(axis -> axis.points().isEmpty());
    }

    /**
     * The weight of each column of X. For a nonlinear curve these are the mean's derivatives by the coefficients, and one
     * more cell holds the constant that completes its tangent.
     */
    public double[] weights() {
        return terms.specification()
                .curve()
                .map(curve ->
                        Arrays.copyOf(new CurveAverage(this, curve, List.of()).weights(), coefficients.length + 1))
                .orElseGet(this::linearWeights);
    }

    /**
     * The {@link #weights} of a nonlinear curve's tangent, laid where all points of some axes share their average
     * parameters. A last cell holds that shared curve's value.
     */
    public double[] weightsAtSharedCurve(List<Axis> pooled) {
        return new CurveAverage(this, terms.specification().curve().orElseThrow(), pooled).weights();
    }

    /** The derivatives of the mean by a nonlinear curve's parameters; none without one. */
    public double[] curveGradient(Map<String, Setting> point) {
        return terms.specification()
                .curve()
                .map(curve -> new CurveAverage(this, curve, List.of()).gradient(point))
                .orElse(new double[0]);
    }

    /** All axes as one, for what is not linear and must be averaged point by point. */
    public Axis combinations() {
        Axis all = Axis.NONE;
        for (Axis axis : axes) {
            requireFew(
                    axis.columns(), (double) all.points().size() * axis.points().size());
            all = all.times(axis);
        }
        return all;
    }

    /** The mean, never the slope, at one point alone. */
    public Averages at(Map<String, Setting> point) {
        return new Averages(
                terms, coefficients, List.of(Axis.equal(List.copyOf(point.keySet()), List.of(point))), null);
    }

    /** The fitted mean, or slope. */
    public double mean() {
        double[] weights = weights();
        double constant = weights.length > coefficients.length ? weights[coefficients.length] : 0;
        return constant + Vectors.dot(coefficients, Arrays.copyOf(weights, coefficients.length));
    }

    /** The {@link #weights} with every parameter of a curve taken for an intercept. */
    public double[] linearWeights() {
        return terms.fixed().stream().mapToDouble(this::weight).toArray();
    }

    /** Of a quantity that reads only the columns of the axes. */
    public double average(Expression quantity) {
        Axis all = combinations();
        double sum = 0;
        for (int i = 0; i < all.points().size(); i++) {
            sum += all.shares()[i]
                    * new Point(terms.vocabulary(), all.points().get(i), slope).product(List.of(quantity));
        }
        return sum;
    }

    /** The {@link #weights} and, if there is an offset, its average as their constant. */
    public double[] weightsWithOffset() {
        double[] weights = weights();
        Expression offset = terms.specification().offset().orElse(null);
        if (offset == null) {
            return weights;
        }
        List<Axis> read = axes.stream()
                .filter(axis -> !Collections.disjoint(axis.columns(), offset.columns()))
                .toList();
        double[] all = Arrays.copyOf(weights, weights.length + 1);
        all[weights.length] = new Averages(terms, coefficients, read, slope).average(offset);
        return all;
    }

    public Optional<Axis> axis(@Nullable String column) {
        return axes.stream()
                .filter(axis -> column != null && axis.columns().contains(column))
                .findFirst();
    }

    /** The share of each of a column's labels; equal ones if it is on no axis. */
    public double[] shares(@Nullable String column, List<String> labels) {
        double[] shares = new double[labels.size()];
        axis(column).ifPresent(axis -> {
            for (int i = 0; i < axis.points().size(); i++) {
                int place = labels.indexOf(
                        Objects.requireNonNull(axis.points().get(i).get(column)).label());
                if (place >= 0) {
                    shares[place] += axis.shares()[i];
                }
            }
        });
        if (Vectors.sum(shares) == 0) {
            Arrays.fill(shares, 1);
        }
        Vectors.scale(shares, 1 / Vectors.sum(shares));
        return shares;
    }

    /** The average of a product of two columns. NaN if one is on no axis, or undefined, as log(t) is at 0. */
    public double product(CodedColumn left, CodedColumn right) {
        List<CodedColumn.Part> parts =
                Stream.concat(left.parts().stream(), right.parts().stream()).toList();
        if (parts.stream()
                .flatMap(part -> part.variable().columns().stream())
                .anyMatch(column -> axis(column).isEmpty())) {
            return Double.NaN;
        }
        try {
            return weight(new CodedColumn(left.term(), parts));
        } catch (InputException undefined) {
            return Double.NaN;
        }
    }

    /** The average of one column, which may read only the columns of the axes. */
    public double weight(CodedColumn column) {
        List<Expression> quantities = new ArrayList<>();
        List<String> numeric = new ArrayList<>();
        Map<String, String> categories = new HashMap<>();
        for (CodedColumn.Part part : column.parts()) {
            if (part.category() == null) {
                quantities.add(part.variable());
                numeric.addAll(part.variable().columns());
            } else if (!part.category()
                    .equals(categories.computeIfAbsent(part.variable().columns().get(0), name -> part.category()))) {
                return 0;
            }
        }
        double share = 1;
        Axis open = Axis.NONE;
        for (Axis axis : axes) {
            Axis inside = Collections.disjoint(axis.columns(), categories.keySet())
                    ? axis
                    : axis.where(point -> isIn(point, categories));
            if (inside.points().isEmpty()) {
                return 0;
            }
            if (Collections.disjoint(axis.columns(), numeric)) {
                share *= inside.points().size() == axis.points().size() ? 1 : Vectors.sum(inside.shares());
            } else {
                requireFew(
                        numeric, (double) open.points().size() * inside.points().size());
                open = open.times(inside);
            }
        }
        double sum = 0;
        for (int i = 0; i < open.points().size(); i++) {
            sum += open.shares()[i]
                    * new Point(terms.vocabulary(), open.points().get(i), slope).product(quantities);
        }
        return share * sum;
    }

    private static boolean isIn(Map<String, Setting> point, Map<String, String> categories) {
        return point.entrySet().stream()
                .allMatch(entry -> entry.getValue()
                        .label()
                        .equals(categories.getOrDefault(
                                entry.getKey(), entry.getValue().label())));
    }
}
