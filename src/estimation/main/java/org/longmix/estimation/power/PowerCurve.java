package org.longmix.estimation.power;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.PowerFinding;

/**
 * Power by size, and where it reaches the target.
 *
 * @param points by ascending size
 * @param step what an estimated size is a multiple of
 */
record PowerCurve(List<Tally> points, PowerOptions options, int step) {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    /** The largest size that is looked for unasked. */
    static final int MOST = 10_000;

    private static final int GLANCE = 48;
    private static final int MOST_ADDED = 6;

    /** At the sizes of the options, or at five around the target. */
    static PowerCurve of(Simulator simulator, PowerOptions options, Progress progress) {
        if (!options.subjects().isEmpty()) {
            return at(options.subjects(), simulator, progress);
        }
        if (!simulator.scenario().hasEffect()) {
            throw new InputException(
                    "The effect is zero, so no number of subjects would find it. Give the smallest effect that is worth finding.");
        }
        int guess = guess(simulator, progress.part(0, 0.05))
                .orElseThrow(
                        () -> new InputException(
                                "The effect is so small, or so many fits fail, that more than " + Format.count(MOST)
                                        + " subjects would be needed. Check the effect and its units, or give the numbers of subjects to simulate."));
        return around(guess, DoubleStream.of(0.5, 0.75, 1, 1.3, 1.7), simulator, progress.part(0.05, 1));
    }

    /** At multiples of a guess, and then further out until the target lies within. */
    static PowerCurve around(int guess, DoubleStream multiples, Simulator simulator, Progress progress) {
        int step = simulator.scenario().step();
        List<Integer> sizes = multiples
                .mapToObj(times -> rounded(times * guess, step))
                .distinct()
                .toList();
        PowerCurve curve = at(sizes, simulator, progress.part(0, 0.95));
        for (int added = 0; added < MOST_ADDED && curve.smallest().isEmpty(); added++) {
            List<Tally> points = new ArrayList<>(curve.points);
            boolean more = curve.firstEnough() > 0;
            int end = points.get(more ? points.size() - 1 : 0).subjects();
            int next = rounded(more ? 1.4 * end : Math.min(0.7 * end, end - step), step);
            if (next == end || next > 2 * MOST) {
                break;
            }
            double from = 0.95 + 0.05 * added / MOST_ADDED;
            points.add(
                    more ? points.size() : 0,
                    simulator.withEffect(next, progress.part(from, from + 0.05 / MOST_ADDED)));
            curve = new PowerCurve(List.copyOf(points), curve.options, step);
        }
        return curve;
    }

    private static PowerCurve at(List<Integer> sizes, Simulator simulator, Progress progress) {
        double total = sizes.stream().mapToDouble(Integer::doubleValue).sum();
        List<Tally> points = new ArrayList<>();
        double done = 0;
        for (int size : sizes) {
            points.add(simulator.withEffect(size, progress.part(done / total, (done + size) / total)));
            done += size;
        }
        return new PowerCurve(
                List.copyOf(points), simulator.options(), simulator.scenario().step());
    }

    /** A rough size, from the test's noncentrality, which grows in proportion to the subjects. Empty above {@link #MOST}. */
    static OptionalInt guess(Simulator simulator, Progress progress) {
        PowerOptions options = simulator.options();
        int df = simulator.scenario().hypothesis().size();
        double critical = new ChiSquaredDistribution(null, df).inverseCumulativeProbability(1 - options.alpha());
        double needed =
                Math.pow(Math.sqrt(critical - (df - 1)) + NORMAL.inverseCumulativeProbability(options.target()), 2);
        int step = simulator.scenario().step();
        for (int size = rounded(40, step); ; size = rounded(Math.min(MOST, 4.0 * size), step)) {
            progress.report(0, "Looking for the sizes to simulate");
            Tally glance = simulator.glance(size, GLANCE, progress.silent());
            if (glance.noncentrality() > 0.4 * needed && glance.failed() < GLANCE / 4) {
                // A small study loses about two subjects to its degrees of freedom.
                double guess = size * needed / glance.noncentrality() + 2;
                return guess > MOST ? OptionalInt.empty() : OptionalInt.of(rounded(guess, step));
            }
            if (size >= MOST) {
                return OptionalInt.empty();
            }
        }
    }

    /** Up to a multiple of the step, with at least two subjects in a group and four in all. */
    private static int rounded(double size, int step) {
        return step * (int) Math.max(2, Math.ceil(Math.max(4, size) / step));
    }

    /** The first point from which on all reach the target; the number of points if the last does not. */
    private int firstEnough() {
        int first = points.size();
        while (first > 0 && points.get(first - 1).rate() >= options.target()) {
            first--;
        }
        return first;
    }

    /** The probit of power is nearly linear in the root of the size. */
    OptionalInt smallest() {
        int first = firstEnough();
        if (first == 0 || first == points.size()) {
            return OptionalInt.empty();
        }
        Tally below = points.get(first - 1);
        Tally above = points.get(first);
        double rise = probit(above) - probit(below);
        double along = rise > 0 ? (NORMAL.inverseCumulativeProbability(options.target()) - probit(below)) / rise : 1;
        double root = Math.sqrt(below.subjects()) + along * (Math.sqrt(above.subjects()) - Math.sqrt(below.subjects()));
        return OptionalInt.of(Math.min(
                above.subjects(), rounded(Math.max(root * root - 1e-9, below.subjects() + 1), step)));
    }

    private static double probit(Tally point) {
        return NORMAL.inverseCumulativeProbability(
                Math.max(0.5, Math.min(point.studies() - 0.5, point.significant())) / point.studies());
    }

    /** The simulated size that is nearest to the answer. */
    Tally nearest() {
        int size = smallest()
                .orElse(points.get(Math.min(firstEnough(), points.size() - 1)).subjects());
        return points.stream()
                .min(Comparator.comparingInt(point -> Math.abs(point.subjects() - size)))
                .orElseThrow();
    }

    Finding finding() {
        int first = firstEnough();
        return smallest().isPresent()
                ? new PowerFinding.SizeNeeded(
                        smallest().getAsInt(),
                        options.target(),
                        options.alpha(),
                        point(points.get(first - 1)),
                        point(points.get(first)))
                : new PowerFinding.SizeOutside(first == 0, options.target(), options.alpha(), point(nearest()));
    }

    private static PowerFinding.Point point(Tally tally) {
        return new PowerFinding.Point(tally.subjects(), tally.rate(), tally.lower(), tally.upper());
    }
}
