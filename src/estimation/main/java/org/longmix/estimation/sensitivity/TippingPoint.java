package org.longmix.estimation.sensitivity;

import java.math.BigDecimal;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The least that must be added to the values filled in for those who left one arm, or the control, to change a
 * conclusion. A significant difference is moved towards none, and any other away from none.
 *
 * @param inArm NaN if no shift changes the conclusion, as {@code inControl} is
 */
record TippingPoint(double inArm, double inControl) {
    /** Shifts are tried up to so many standard deviations of the response. */
    private static final int FURTHEST = 100;

    private static final int STEPS = 200;
    private static final int HALVINGS = 50;
    /** Of the grid, on either side of zero. */
    private static final int GRID_STEPS = 10;

    /** @param deviation that of the response */
    static TippingPoint of(Estimator.Shifted difference, double deviation, double confidence) {
        return new TippingPoint(
                find(shift -> difference.at(shift, 0), deviation, confidence),
                find(shift -> difference.at(0, shift), deviation, confidence));
    }

    private static double find(DoubleFunction<Difference> shifted, double deviation, double confidence) {
        Difference start = shifted.apply(0);
        double slope = (shifted.apply(deviation).estimate() - start.estimate()) / deviation;
        if (!(Math.abs(slope) > 1e-9)) {
            return Double.NaN;
        }
        boolean significant = start.test(confidence).isSignificant();
        double end =
                significant ? -start.estimate() / slope : Math.copySign(FURTHEST * deviation, start.estimate() * slope);
        DoublePredicate changed = shift -> shifted.apply(shift).test(confidence).isSignificant() != significant;
        // The standard error moves with the shift too, so the conclusion can change back: the first change counts.
        double before = 0;
        for (int step = 1; step <= STEPS; step++) {
            double shift = end * Math.pow((double) step / STEPS, 2);
            if (changed.test(shift)) {
                return boundary(changed, before, shift);
            }
            before = shift;
        }
        return Double.NaN;
    }

    private static double boundary(DoublePredicate changed, double from, double to) {
        double kept = from;
        double lost = to;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (kept + lost) / 2;
            if (changed.test(middle)) {
                lost = middle;
            } else {
                kept = middle;
            }
        }
        return lost;
    }

    /** Round shifts on both sides of zero, which reach beyond the nearer point, and the other unless it is far off. */
    double[] grid(double deviation) {
        double[] sizes = DoubleStream.of(inArm, inControl)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
        double reach = sizes.length == 0
                ? 2 * deviation
                : Math.max(deviation / 2, 1.25 * Math.min(sizes[sizes.length - 1], 3 * sizes[0]));
        int exponent = (int) Math.floor(Math.log10(reach / GRID_STEPS));
        double leading = DoubleStream.of(1, 2, 2.5, 4, 5)
                .filter(digits -> digits * Math.pow(10, exponent) * GRID_STEPS >= reach)
                .findFirst()
                .orElse(10);
        return IntStream.rangeClosed(-GRID_STEPS, GRID_STEPS)
                .mapToDouble(step -> BigDecimal.valueOf(step * leading)
                        .scaleByPowerOfTen(exponent)
                        .doubleValue())
                .toArray();
    }
}
