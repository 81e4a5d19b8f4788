package org.longmix.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.findings.DiagnosticFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.spec.Term;

/**
 * Looks for a mean or a spread that the model misses, along the time and each predictor. It uses the longitudinal
 * residuals, which alone are independent with one variance under every model.
 */
final class ResidualPatterns {
    /** For all checks of the mean together, and for all of the spread. */
    private static final double CHANCE = 0.01;

    private static final double NOTICEABLE_SHARE = 0.01;
    private static final double NOTICEABLE_RATIO = 1.25;

    private final PredictorSpace space;
    private final double[] residuals;
    private final double[] plain;

    /** Without each unit's first row, where its random effect drowns the error. */
    private final double[] later;

    private final @Nullable Bins time;
    private final List<Bins> quantities;
    private final List<Bins> groups;

    /** What one check found, should its p-value be small enough among those of its kind. */
    private record Check(String column, double pValue, boolean noticeable, Finding finding) {}

    /** @param columns along which the residuals could be checked */
    record Outcome(List<String> columns, List<Finding> findings) {}

    /** @param plain the standardized residuals, which the plots show; both are in the order of the layout */
    ResidualPatterns(FittedRows rows, PredictorSpace space, double[] residuals, double[] plain) {
        this.plain = plain;
        later = residuals.clone();
        if (!rows.terms().levels().isEmpty()) {
            Arrays.stream(rows.layout().starts(rows.terms().innermostStratum()))
                    .filter(row -> row < later.length)
                    .forEach(row -> later[row] = Double.NaN);
        }
        this.space = space;
        this.residuals = residuals;
        Axes axes = Axes.of(rows, space);
        time = axes.time();
        quantities = axes.quantities();
        groups = axes.groups();
    }

    Outcome bends() {
        List<Check> checks = new ArrayList<>();
        if (time != null) {
            bend(time, true).ifPresent(checks::add);
            double[] centred = centred(time);
            groups.forEach(group -> ownCourse(group, time, centred).ifPresent(checks::add));
        }
        quantities.forEach(bins -> bend(bins, false).ifPresent(checks::add));
        return outcome(checks);
    }

    Outcome spreads() {
        List<Check> checks = new ArrayList<>();
        DiagnosticFinding.Along overTime = space.terms().specification().random().stream()
                        .flatMap(term -> term.effects().stream())
                        .allMatch(Term::isIntercept)
                ? DiagnosticFinding.Along.TIME
                : DiagnosticFinding.Along.TIME_WITH_SLOPES;
        Stream.ofNullable(time).forEach(bins -> spread(bins, overTime).ifPresent(checks::add));
        groups.forEach(bins -> spread(bins, DiagnosticFinding.Along.GROUPS).ifPresent(checks::add));
        quantities.forEach(
                bins -> spread(bins, DiagnosticFinding.Along.QUANTITY).ifPresent(checks::add));
        return outcome(checks);
    }

    private static Outcome outcome(List<Check> checks) {
        return new Outcome(
                checks.stream()
                        .filter(check -> !(check.finding instanceof DiagnosticFinding.OwnCourses))
                        .map(Check::column)
                        .toList(),
                checks.stream()
                        .filter(check -> check.noticeable && check.pValue < CHANCE / checks.size())
                        .map(Check::finding)
                        .toList());
    }

    private Optional<Check> bend(Bins bins, boolean isTime) {
        var means = new BinMeans(bins, residuals);
        // A fitted slope leaves nothing to see between two values.
        if (!means.canBeTested() || (bins.count() < 3 && space.columns().contains(bins.column()))) {
            return Optional.empty();
        }
        var shown = new BinMeans(bins, plain);
        int furthest = shown.bins()
                .boxed()
                .max(Comparator.comparingDouble(bin -> Math.abs(shown.mean(bin)) * Math.sqrt(shown.count(bin))))
                .orElseThrow();
        return Optional.of(new Check(
                bins.column(),
                means.pValue(1),
                means.share() > NOTICEABLE_SHARE,
                new DiagnosticFinding.Bend(
                        bins.column(), isTime, bins.labels().get(furthest), shown.mean(furthest) > 0)));
    }

    private Optional<Check> ownCourse(Bins group, Bins times, double[] centred) {
        var means = new BinMeans(group.within(times), centred);
        if (!means.canBeTested()) {
            return Optional.empty();
        }
        int spent =
                (int) means.bins().map(cell -> cell / group.count()).distinct().count();
        return Optional.of(new Check(
                group.column(),
                means.pValue(spent),
                means.share() > NOTICEABLE_SHARE,
                new DiagnosticFinding.OwnCourses(
                        group.column(), times.column(), space.interact(group.column(), times.column()))));
    }

    private Optional<Check> spread(Bins bins, DiagnosticFinding.Along along) {
        return Stream.of(residuals, later)
                .flatMap(values -> levene(bins, along, values).stream())
                .min(Comparator.comparingDouble(Check::pValue))
                .map(best -> new Check(best.column, 2 * best.pValue, best.noticeable, best.finding));
    }

    /** Levene's test, which compares the sizes of the residuals and so does not need them to be normal. */
    private Optional<Check> levene(Bins bins, DiagnosticFinding.Along along, double[] values) {
        var means = new BinMeans(bins, values);
        double[] sizes = new double[residuals.length];
        // A bend is no spread, so each bin's mean is taken off. That shrinks the sizes more in a small bin.
        Arrays.setAll(sizes, row -> {
            int bin = bins.of()[row];
            return Math.abs(values[row] - means.mean(bin)) / Math.sqrt(1 - 1 / Math.max(2, means.count(bin)));
        });
        var spread = new BinMeans(bins, sizes);
        if (!spread.canBeTested()) {
            return Optional.empty();
        }
        List<Integer> bySize = spread.bins()
                .boxed()
                .sorted(Comparator.comparingDouble(spread::mean))
                .toList();
        int narrow = bySize.get(0);
        int wide = bySize.get(bySize.size() - 1);
        double pValue = spread.pValue(1);
        int direction = 0;
        if (along != DiagnosticFinding.Along.GROUPS) {
            direction = spread.slopePValue() < CHANCE && (wide - narrow) * spread.slope() > 0
                    ? Integer.signum(wide - narrow)
                    : 0;
            pValue = 2 * Math.min(pValue, spread.slopePValue());
        }
        double ratio = spread.mean(wide) / spread.mean(narrow);
        return Optional.of(new Check(
                bins.column(),
                pValue,
                ratio > NOTICEABLE_RATIO,
                new DiagnosticFinding.UnequalSpread(
                        bins.column(),
                        along,
                        direction,
                        bins.labels().get(wide),
                        bins.labels().get(narrow),
                        ratio)));
    }

    private double[] centred(Bins bins) {
        var means = new BinMeans(bins, residuals);
        double[] centred = new double[residuals.length];
        Arrays.setAll(centred, row -> residuals[row] - means.mean(bins.of()[row]));
        return centred;
    }
}
