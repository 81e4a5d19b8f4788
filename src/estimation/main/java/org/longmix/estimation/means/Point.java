package org.longmix.estimation.means;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.design.Vocabulary;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.table.Text;

/**
 * Evaluates computed columns, or their exact slopes, at one value of each predictor. The subject is one whose own mean
 * is that value, and a slope is the change within that subject.
 */
record Point(
        Vocabulary vocabulary,
        Map<String, Setting> settings,
        @Nullable String slope) {
    /** The product of some variables or, if there is a slope column, its derivative. */
    double product(List<Expression> variables) {
        DerivativeStructure product = constant(1);
        for (Expression variable : variables) {
            DerivativeStructure value = evaluate(variable);
            if (!Double.isFinite(value.getValue()) || !Double.isFinite(wanted(value))) {
                String column = variable.columns().get(0);
                throw new InputException(
                        variable.text() + " has no finite " + (slope == null ? "value" : "slope") + " where "
                                + Text.quote(column) + " is " + setting(column).label() + ". Choose another value.");
            }
            product = product.multiply(value);
        }
        return wanted(product);
    }

    private double wanted(DerivativeStructure value) {
        return slope == null ? value.getValue() : value.getPartialDerivative(1);
    }

    private Setting setting(String column) {
        return Objects.requireNonNull(settings.get(column));
    }

    private DerivativeStructure evaluate(Expression expression) {
        if (expression instanceof Expression.Name name) {
            double number = setting(name.column()).number();
            return name.column().equals(slope) ? new DerivativeStructure(1, 1, 0, number) : constant(number);
        }
        if (expression instanceof Expression.Constant constant) {
            return constant(constant.value());
        }
        if (expression instanceof Expression.Negation negation) {
            return evaluate(negation.operand()).negate();
        }
        if (expression instanceof Expression.Call call) {
            DerivativeStructure result = apply(call, evaluate(call.argument()));
            // The root of another column's zero has an infinite derivative, which would spoil a slope of zero.
            return slope != null && call.columns().contains(slope) ? result : constant(result.getValue());
        }
        Expression.Arithmetic arithmetic = (Expression.Arithmetic) expression;
        DerivativeStructure left = evaluate(arithmetic.left());
        DerivativeStructure right = evaluate(arithmetic.right());
        return switch (arithmetic.operator()) {
            case '+' -> left.add(right);
            case '-' -> left.subtract(right);
            case '*' -> left.multiply(right);
            case '/' -> left.divide(right);
            default -> power(left, right);
        };
    }

    private static DerivativeStructure power(DerivativeStructure base, DerivativeStructure exponent) {
        if (exponent.getPartialDerivative(1) != 0) {
            return base.pow(exponent);
        }
        double x = base.getValue();
        double n = exponent.getValue();
        return base.compose(Math.pow(x, n), base.getPartialDerivative(1) == 0 ? 0 : n * Math.pow(x, n - 1));
    }

    private DerivativeStructure apply(Expression.Call call, DerivativeStructure x) {
        return switch (call.function()) {
            case IDENTITY, FACTOR -> x;
            case LOG -> x.log();
            case EXP -> x.exp();
            case SQRT -> x.sqrt();
            case ABS -> x.abs();
            case SIN -> withoutNoise(x.sin(), x);
            case COS -> withoutNoise(x.cos(), x);
            case CENTER ->
                x.subtract(vocabulary.centres().getOrDefault(call.argument().text(), Double.NaN));
            case BETWEEN -> constant(x.getValue());
            case WITHIN -> x.subtract(x.getValue());
        };
    }

    /** As in the fitted columns, sin(pi * t) at whole t is exactly zero. */
    private static DerivativeStructure withoutNoise(DerivativeStructure wave, DerivativeStructure angle) {
        return Math.abs(wave.getValue()) < 4 * Math.ulp(angle.getValue()) ? wave.subtract(wave.getValue()) : wave;
    }

    private static DerivativeStructure constant(double value) {
        return new DerivativeStructure(1, 1, value);
    }
}
