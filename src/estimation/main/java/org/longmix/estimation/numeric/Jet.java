package org.longmix.estimation.numeric;

import java.util.Arrays;

/**
 * A number with its exact first and second derivatives, so that a covariance structure is written once, as plain
 * arithmetic. It carries only the parameters that it depends on; Commons Math's DerivativeStructure carries all of
 * them, which an unstructured matrix with hundreds cannot afford.
 */
public final class Jet {
    public static final Jet ZERO = constant(0);
    public static final Jet ONE = constant(1);

    private final double value;
    private final int[] parameters;
    private final double[] first;
    private final double[] second;

    private Jet(double value, int[] parameters, double[] first, double[] second) {
        this.value = value;
        this.parameters = parameters;
        this.first = first;
        this.second = second;
    }

    public static Jet constant(double value) {
        return new Jet(value, new int[0], new double[0], new double[0]);
    }

    public static Jet variable(int parameter, double value) {
        return new Jet(value, new int[] {parameter}, new double[] {1}, new double[1]);
    }

    public double value() {
        return value;
    }

    /** How many parameters it depends on. The arguments of the next three methods count these. */
    public int size() {
        return parameters.length;
    }

    public int parameter(int i) {
        return parameters[i];
    }

    public double first(int i) {
        return first[i];
    }

    public double second(int i, int j) {
        return second[i * parameters.length + j];
    }

    public double[] gradient(int parameterCount) {
        double[] gradient = new double[parameterCount];
        for (int i = 0; i < parameters.length; i++) {
            gradient[parameters[i]] = first[i];
        }
        return gradient;
    }

    /** hessian += factor * the second derivatives */
    public void addSecondTo(Matrix hessian, double factor) {
        for (int i = 0; i < parameters.length; i++) {
            for (int j = 0; j < parameters.length; j++) {
                hessian.add(parameters[i], parameters[j], factor * second(i, j));
            }
        }
    }

    /** The tangent plane, evaluated a step away. */
    public Jet linearised(double[] step) {
        double moved = value + Vectors.dot(first, Vectors.gather(step, parameters));
        return new Jet(moved, parameters, first, new double[second.length]);
    }

    public Jet plus(double constant) {
        return new Jet(value + constant, parameters, first, second);
    }

    public Jet times(double constant) {
        return apply(value * constant, constant, 0);
    }

    public Jet plus(Jet other) {
        return combine(other, value + other.value, 1, 1, 0);
    }

    public Jet minus(Jet other) {
        return combine(other, value - other.value, 1, -1, 0);
    }

    public Jet times(Jet other) {
        return combine(other, value * other.value, other.value, value, 1);
    }

    public Jet over(Jet other) {
        return times(other.power(-1));
    }

    public Jet power(double exponent) {
        double slope = exponent == 0 ? 0 : exponent * Math.pow(value, exponent - 1);
        double bend = exponent == 0 || exponent == 1 ? 0 : exponent * (exponent - 1) * Math.pow(value, exponent - 2);
        return apply(Math.pow(value, exponent), slope, bend);
    }

    public Jet exp() {
        double exp = Math.exp(value);
        return apply(exp, exp, exp);
    }

    public Jet tanh() {
        double tanh = Math.tanh(value);
        double slope = 1 - tanh * tanh;
        return apply(tanh, slope, -2 * tanh * slope);
    }

    /** The chain rule, for a function with the given value and derivatives here. */
    public Jet apply(double result, double slope, double bend) {
        int n = parameters.length;
        double[] newFirst = new double[n];
        double[] newSecond = new double[n * n];
        for (int i = 0; i < n; i++) {
            newFirst[i] = slope * first[i];
            for (int j = 0; j < n; j++) {
                newSecond[i * n + j] = slope * second[i * n + j] + bend * first[i] * first[j];
            }
        }
        return new Jet(result, parameters, newFirst, newSecond);
    }

    private Jet combine(Jet other, double result, double ownSlope, double otherSlope, double mixed) {
        int[] own = new int[size()];
        int[] others = new int[other.size()];
        int[] union = new int[own.length + others.length];
        int n = 0;
        for (int i = 0, j = 0; i < own.length || j < others.length; n++) {
            union[n] = Math.min(
                    i < own.length ? parameters[i] : Integer.MAX_VALUE,
                    j < others.length ? other.parameters[j] : Integer.MAX_VALUE);
            if (i < own.length && parameters[i] == union[n]) {
                own[i++] = n;
            }
            if (j < others.length && other.parameters[j] == union[n]) {
                others[j++] = n;
            }
        }
        Jet sum = new Jet(result, Arrays.copyOf(union, n), new double[n], new double[n * n]);
        sum.absorb(this, own, ownSlope);
        sum.absorb(other, others, otherSlope);
        for (int i = 0; mixed != 0 && i < own.length; i++) {
            for (int j = 0; j < others.length; j++) {
                double product = mixed * first[i] * other.first[j];
                sum.second[own[i] * n + others[j]] += product;
                sum.second[others[j] * n + own[i]] += product;
            }
        }
        return sum;
    }

    private void absorb(Jet part, int[] places, double slope) {
        for (int i = 0; i < places.length; i++) {
            first[places[i]] += slope * part.first[i];
            for (int j = 0; j < places.length; j++) {
                second[places[i] * parameters.length + places[j]] += slope * part.second(i, j);
            }
        }
    }
}
