package org.longmix.estimation.design;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.ColumnFunction;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** The values of a specification's variables in one table. NaN, or code -1, stands for a value that cannot be had. */
final class Variables {
    private final Table table;
    private final int[] rows;
    private final Supplier<TextColumn> subjects;
    private final Map<String, List<String>> categories;
    private final Map<String, Double> centres;
    private final Map<String, Map<String, Double>> subjectMeans = new TreeMap<>();
    private final Map<Expression, double[]> numbers = new HashMap<>();
    private final Map<Expression, int[]> codes = new HashMap<>();

    /** Means that the vocabulary lacks are taken over the given rows. */
    Variables(Table table, int[] rows, Supplier<TextColumn> subjects, Vocabulary known) {
        this.table = table;
        this.rows = rows;
        this.subjects = subjects;
        this.categories = known.categories();
        this.centres = new TreeMap<>(known.centres());
        this.subjectMeans.putAll(known.subjectMeans());
    }

    /** The given vocabulary, with the means that have been needed so far. */
    Vocabulary vocabulary() {
        return new Vocabulary(
                categories, Collections.unmodifiableMap(centres), Collections.unmodifiableMap(subjectMeans));
    }

    List<String> categories(Expression variable) {
        return categories.getOrDefault(variable.text(), List.of());
    }

    int[] codes(Expression variable) {
        return codes.computeIfAbsent(
                variable,
                key -> Categories.codes(table.column(key.columns().get(0)).asLabels(), categories(key)));
    }

    /** Shared: not to be changed. */
    double[] numbers(Expression expression) {
        return numbers.computeIfAbsent(
                expression,
                key -> key instanceof Expression.Name name
                        ? table.numbers(name.column()).shared()
                        : compute(key));
    }

    /** A new array, which the caller may overwrite. */
    private double[] compute(Expression expression) {
        if (expression instanceof Expression.Name name) {
            return table.numbers(name.column()).toArray();
        }
        if (expression instanceof Expression.Constant constant) {
            return mapped(new double[table.rowCount()], ignored -> constant.value());
        }
        if (expression instanceof Expression.Negation negation) {
            return mapped(compute(negation.operand()), value -> -value);
        }
        if (expression instanceof Expression.Call call) {
            return applied(call.function(), call.argument());
        }
        Expression.Arithmetic arithmetic = (Expression.Arithmetic) expression;
        double[] left = compute(arithmetic.left());
        double[] right = compute(arithmetic.right());
        DoubleBinaryOperator operator =
                switch (arithmetic.operator()) {
                    case '+' -> Double::sum;
                    case '-' -> (a, b) -> a - b;
                    case '*' -> (a, b) -> a * b;
                    case '/' -> (a, b) -> a / b;
                    default -> Math::pow;
                };
        Arrays.setAll(left, row -> operator.applyAsDouble(left[row], right[row]));
        return left;
    }

    private double[] applied(ColumnFunction function, Expression argument) {
        double[] x = compute(argument);
        return switch (function) {
            case IDENTITY -> x;
            case LOG -> mapped(x, Math::log);
            case EXP -> mapped(x, Math::exp);
            case SQRT -> mapped(x, Math::sqrt);
            case ABS -> mapped(x, Math::abs);
            case SIN -> mapped(x, Variables::sine);
            case COS -> mapped(x, angle -> withoutNoise(Math.cos(angle), angle));
            case FACTOR ->
                throw new InputException(
                        "The response must be a number. Remove factor(...) from " + Text.quote(argument.label()) + ".");
            case CENTER -> {
                double centre = centres.computeIfAbsent(
                        argument.text(),
                        key -> Arrays.stream(rows)
                                .mapToDouble(row -> x[row])
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0));
                yield mapped(x, value -> value - centre);
            }
            case BETWEEN -> ownMeans(argument, x);
            case WITHIN -> Vectors.moved(x, -1, ownMeans(argument, x));
        };
    }

    private static double sine(double angle) {
        return withoutNoise(Math.sin(angle), angle);
    }

    /** sin(pi * t) at whole t is rounding noise, which standardising would blow up into a predictor. */
    private static double withoutNoise(double value, double angle) {
        return Math.abs(value) < 4 * Math.ulp(angle) ? 0 : value;
    }

    /** A subject that the fit knew keeps its mean, so that a single later row is coded like the earlier ones. */
    private double[] ownMeans(Expression argument, double[] x) {
        TextColumn subject = subjects.get();
        double[] sums = new double[subject.labels().size()];
        int[] counts = new int[sums.length];
        for (int row : rows) {
            if (Double.isFinite(x[row]) && !subject.isMissing(row)) {
                sums[subject.code(row)] += x[row];
                counts[subject.code(row)]++;
            }
        }
        Map<String, Double> means = new TreeMap<>(subjectMeans.getOrDefault(argument.text(), Map.of()));
        for (int code = 0; code < sums.length; code++) {
            if (counts[code] > 0) {
                means.putIfAbsent(subject.labels().get(code), sums[code] / counts[code]);
            }
        }
        subjectMeans.put(argument.text(), means);
        double[] byCode = subject.labels().stream()
                .mapToDouble(label -> means.getOrDefault(label, Double.NaN))
                .toArray();
        return IntStream.range(0, x.length)
                .mapToDouble(row -> subject.isMissing(row) ? x[row] : byCode[subject.code(row)])
                .toArray();
    }

    private static double[] mapped(double[] values, DoubleUnaryOperator function) {
        Arrays.setAll(values, row -> function.applyAsDouble(values[row]));
        return values;
    }

    /** Computes the given variables now, after which any thread may call {@link #values}. */
    void prepare(List<Expression> variables) {
        for (Expression variable : variables) {
            if (categories(variable).isEmpty()) {
                numbers(variable);
            } else {
                codes(variable);
            }
        }
    }

    /** A design column in the given rows, each multiplied by the root of its weight. */
    double[] values(CodedColumn column, int[] chosen, double[] rootWeights) {
        double[] values = rootWeights.clone();
        for (CodedColumn.Part part : column.parts()) {
            if (part.category() == null) {
                double[] x = Objects.requireNonNull(numbers.get(part.variable()));
                for (int i = 0; i < values.length; i++) {
                    values[i] *= x[chosen[i]];
                }
            } else {
                int[] code = Objects.requireNonNull(codes.get(part.variable()));
                int wanted = categories(part.variable()).indexOf(part.category());
                for (int i = 0; i < values.length; i++) {
                    values[i] = code[chosen[i]] == wanted ? values[i] : 0;
                }
            }
        }
        return values;
    }
}
