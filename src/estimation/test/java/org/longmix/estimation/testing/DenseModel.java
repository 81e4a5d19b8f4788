package org.longmix.estimation.testing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Structure;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Table;

/**
 * A model written out with whole N x N matrices, from the names and values of the parameters that a fit reports. It shares
 * no arithmetic with the product. Occasions must be the numbers 0, 1, 2 and so on.
 */
public final class DenseModel {
    private final Specification spec;
    private final List<String> coefficients;
    private final Map<String, Double> parameters;

    private DenseModel(Specification spec, List<String> coefficients, Map<String, Double> parameters) {
        this.spec = spec;
        this.coefficients = coefficients;
        this.parameters = parameters;
    }

    public static DenseModel of(Fit fit) {
        Map<String, Double> parameters = new LinkedHashMap<>();
        fit.parameters()
                .covarianceParameters()
                .forEach(found ->
                        parameters.put(found.level() + "|" + found.group() + "|" + found.name(), found.estimate()));
        return new DenseModel(fit.specification(), fit.parameters().coefficientNames(), parameters);
    }

    /** With the covariance parameters, in the order reported, moved by a step. */
    public DenseModel moved(double[] step) {
        Map<String, Double> moved = new LinkedHashMap<>();
        parameters.forEach((name, value) -> moved.put(name, value + step[moved.size()]));
        return new DenseModel(spec, coefficients, moved);
    }

    /** The value in a row of a column named as a coefficient is. */
    public static double value(Table table, String name, int row) {
        double value = 1;
        for (String part : name.equals("Intercept") ? new String[0] : name.split(":", -1)) {
            String[] sides = part.split("=", -1);
            value *= sides.length == 1
                    ? table.numbers(part).get(row)
                    : table.column(sides[0]).text(row).equals(sides[1]) ? 1 : 0;
        }
        return value;
    }

    public RealMatrix x(Table table) {
        return matrix(table.rowCount(), coefficients.size(), (row, j) -> value(table, coefficients.get(j), row));
    }

    public static RealVector y(Table table) {
        return new ArrayRealVector(table.numbers("y").toArray());
    }

    /** Z D Z' */
    public RealMatrix effects(Table table) {
        return matrix(table.rowCount(), table.rowCount(), (i, j) -> {
            double sum = 0;
            for (RandomTerm term : spec.random()) {
                for (Term effect : term.effects()) {
                    sum += value(table, effect.label(), i) * withEffect(table, term, effect.label(), i, j);
                }
            }
            return sum;
        });
    }

    /** The covariance of an effect of the unit in row i with the response in row j. */
    public double withEffect(Table table, RandomTerm term, String effect, int i, int j) {
        String level = term.unit().get(0);
        if (!table.column(level).text(i).equals(table.column(level).text(j))) {
            return 0;
        }
        return term.effects().stream()
                .mapToDouble(other -> cell(prefix(table, level, term.by(), i), effect, other.label())
                        * value(table, other.label(), j))
                .sum();
    }

    public double effectVariance(Table table, RandomTerm term, String effect, int row) {
        return cell(prefix(table, term.unit().get(0), term.by(), row), effect, effect);
    }

    private static String prefix(Table table, String level, String by, int row) {
        return level + "|" + (by == null ? "" : table.column(by).text(row)) + "|";
    }

    private double cell(String prefix, Object a, Object b) {
        return a.equals(b)
                ? parameters.get(prefix + "var(" + a + ")")
                : parameters.getOrDefault(prefix + "cov(" + a + ", " + b + ")", 0.0)
                        + parameters.getOrDefault(prefix + "cov(" + b + ", " + a + ")", 0.0);
    }

    /** R */
    public RealMatrix errors(Table table) {
        return matrix(
                table.rowCount(),
                table.rowCount(),
                (i, j) -> error(table, i, j)
                        / spec.weights()
                                .map(w -> Math.sqrt(table.numbers(w).get(i)
                                        * table.numbers(w).get(j)))
                                .orElse(1.0));
    }

    private double error(Table table, int i, int j) {
        ResidualTerm term = spec.residual().orElse(null);
        String prefix = prefix(table, "Residual", term == null ? null : term.by(), i);
        if (term == null || term.structure() == Structure.IND) {
            return i == j ? parameters.get(prefix + "var") : 0;
        }
        if (!table.column("id").text(i).equals(table.column("id").text(j))) {
            return 0;
        }
        double s = Math.min(
                table.numbers(term.time()).get(i), table.numbers(term.time()).get(j));
        double t = Math.max(
                table.numbers(term.time()).get(i), table.numbers(term.time()).get(j));
        Function<String, Double> named = name -> parameters.get(prefix + name);
        double scale = term.structure().hasVariancePerOccasion()
                ? Math.sqrt(cell(prefix, (int) s, (int) s) * cell(prefix, (int) t, (int) t))
                : named.apply("var");
        return i == j
                ? scale
                : scale
                        * switch (term.structure()) {
                            case IND, DIAG -> 0;
                            case CS, CSH -> named.apply("rho");
                            case AR1, AR1H, CAR1 -> Math.pow(named.apply("rho"), t - s);
                            case TOEP, TOEPH -> named.apply("rho(" + (int) (t - s) + ")");
                            case ADH ->
                                IntStream.range((int) s, (int) t)
                                        .mapToDouble(k -> named.apply("rho(" + k + ", " + (k + 1) + ")"))
                                        .reduce(1, (a, b) -> a * b);
                            case US -> cell(prefix, (int) s, (int) t) / scale;
                            case ARMA -> {
                                double phi = named.apply("phi(1)");
                                double theta = named.apply("theta(1)");
                                yield (1 + phi * theta)
                                        * (phi + theta)
                                        / (1 + 2 * phi * theta + theta * theta)
                                        * Math.pow(phi, t - s - 1);
                            }
                        };
    }

    public RealMatrix v(Table table) {
        return effects(table).add(errors(table));
    }

    /** Generalised least squares at these covariance parameters. */
    public record Solution(RealVector coefficients, RealMatrix covariance, double ml, double reml) {}

    public Solution solve(Table table) {
        RealMatrix x = x(table);
        CholeskyDecomposition v = new CholeskyDecomposition(v(table), 1e-10, 1e-14);
        RealMatrix weighted = v.getSolver().solve(x);
        LUDecomposition information = new LUDecomposition(x.transpose().multiply(weighted));
        RealVector beta = information.getSolver().solve(weighted.preMultiply(y(table)));
        RealVector residuals = y(table).subtract(x.operate(beta));
        double logDeterminant = 2
                * IntStream.range(0, table.rowCount())
                        .mapToDouble(i -> Math.log(v.getLT().getEntry(i, i)))
                        .sum();
        double ml = -0.5
                * (table.rowCount() * Math.log(2 * Math.PI)
                        + logDeterminant
                        + residuals.dotProduct(v.getSolver().solve(residuals)));
        return new Solution(
                beta,
                information.getSolver().getInverse(),
                ml,
                ml + 0.5 * (coefficients.size() * Math.log(2 * Math.PI) - Math.log(information.getDeterminant())));
    }

    public static RealMatrix matrix(int rows, int columns, BiFunction<Integer, Integer, Double> cell) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                matrix.setEntry(i, j, cell.apply(i, j));
            }
        }
        return matrix;
    }
}
