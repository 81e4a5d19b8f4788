package org.longmix.estimation.means;

import java.util.Arrays;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/**
 * The range of some independent normal means over an estimate of their standard error, which Commons Math lacks. Both
 * integrals use the trapezoid rule, whose error falls exponentially for smooth integrands that die out at both ends.
 */
final class StudentizedRange {
    private static final double STEP = 0.025;
    /** The tail at a range of 50 is about 1e-270. */
    private static final int RANGES = 2000;
    /** The largest mean lies within this many steps of 0 or, given a large range, of half the range. */
    private static final int REACH = 320;

    private static final int STRIDE = 8;

    /** With a known variance. It is tabulated once, because every difference has its own degrees of freedom. */
    private final PolynomialSplineFunction logTail;

    StudentizedRange(int means) {
        int zero = REACH + RANGES / 2;
        double[] below = new double[2 * zero + 1];
        Arrays.setAll(below, i -> 0.5 * Erf.erfc((zero - i) * STEP / Math.sqrt(2)));
        double[] largest = new double[below.length];
        Arrays.setAll(largest, i -> Math.exp(-0.5 * Math.pow((i - zero) * STEP, 2)) * Math.pow(below[i], means - 1));
        double[] ranges = new double[RANGES + 1];
        double[] logs = new double[RANGES + 1];
        for (int range = 1; range <= RANGES; range++) {
            double sum = 0;
            for (int top = range / 2 - REACH; top <= range / 2 + REACH; top += STRIDE) {
                // The largest mean lies at the top, and not all others lie within the range below it.
                double outside = -Math.expm1((means - 1) * Math.log1p(-below[zero + top - range] / below[zero + top]));
                sum += largest[zero + top] * outside;
            }
            ranges[range] = range * STEP;
            logs[range] = Math.log(means * sum * STRIDE * STEP / Math.sqrt(2 * Math.PI));
        }
        logTail = new SplineInterpolator().interpolate(ranges, logs);
    }

    double upperTail(double q, double degreesOfFreedom) {
        if (Double.isNaN(q) || !(degreesOfFreedom > 0)) {
            return Double.NaN;
        }
        double df = Math.min(degreesOfFreedom, 1e8);
        // The integral runs over u, the logarithm of the estimated standard error, outward from its mode at 0.
        double step = Math.min(0.04, 0.25 / Math.sqrt(df));
        double tail = 0;
        double total = 0;
        for (int direction : new int[] {-1, 1}) {
            double weight = 1;
            for (int i = direction > 0 ? 1 : 0; weight > 1e-14 * tail + 1e-300; i++) {
                double u = direction * i * step;
                weight = Math.exp(df * (u - Math.expm1(2 * u) / 2));
                double range = q * Math.exp(u);
                tail += range < RANGES * STEP ? weight * Math.exp(logTail.value(range)) : 0;
                total += weight;
            }
        }
        return Math.min(1, tail / total);
    }

    double quantile(double probability, double df) {
        for (double high = 8; high < 1e12; high *= 4) {
            if (upperTail(high, df) < 1 - probability) {
                return new BrentSolver(1e-8).solve(200, q -> upperTail(q, df) - (1 - probability), 0, high);
            }
        }
        return Double.NaN;
    }
}
