package org.longmix.estimation.latent;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Progress;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.UnitEffect;

/**
 * Forecasts the rows of a generalized or crossed model, subject by subject. A subject with measured rows is conditioned
 * on them, with the fitted units of outer and crossed levels at their stored effects. One without uses its own stored
 * effects, and a unit that the model does not know has its prior.
 */
public final class LatentForecasts {
    private static final int SUBJECTS_PER_TASK = 32;

    private final LinearEstimates estimates;
    private final LatentRows rows;
    private final double[] response;
    private final boolean withStoredSubjects;
    private final List<Map<String, UnitEffect>> stored;
    private final @Nullable Distribution distribution;
    private final SharedErrors shared;
    private final Factors factors;
    private final double[] fixedPart;
    private final List<double[][]> random;
    private final int subjectLevel;

    private record Unit(int level, int number) {}

    private LatentForecasts(LinearEstimates estimates, LatentRows rows, double[] response, boolean withStoredSubjects) {
        this.estimates = estimates;
        this.rows = rows;
        this.response = response;
        this.withStoredSubjects = withStoredSubjects;
        stored = estimates.latent().orElseThrow().effects().get();
        distribution = estimates.specification().family().isGeneralized() ? estimates.distribution() : null;
        shared = new SharedErrors(estimates, stored);
        factors = Factors.of(estimates.standard().space(), estimates.standard().theta());
        fixedPart = rows.fixedPart(estimates.standard().coefficients());
        random = IntStream.range(0, rows.levels()).mapToObj(rows::random).toList();
        subjectLevel = estimates.coding().subjectStratum();
    }

    /** @param rows under the estimates' coding, with NaN for a response that is not measured */
    public static LatentForecasts of(LinearEstimates estimates, LatentRows rows) {
        return new LatentForecasts(estimates, rows, rows.response(), true);
    }

    /**
     * From some of the rows alone: no subject's own stored effects are used.
     *
     * @param visible by the rows' place in their layout
     */
    public static LatentForecasts given(LinearEstimates estimates, LatentRows rows, IntPredicate visible) {
        double[] response = rows.response().clone();
        Arrays.setAll(response, row -> visible.test(row) ? response[row] : Double.NaN);
        return new LatentForecasts(estimates, rows, response, false);
    }

    /** Of one row of the layout. */
    public RowForecast row(int row) {
        return new Subject(rows.design().layout().unitAt(subjectLevel, row)).forecast(row);
    }

    /** Hands every row of the layout to the action, on all cores. */
    public void forEach(Progress progress, ObjIntConsumer<RowForecast> action) {
        int[] starts = rows.design().layout().starts(subjectLevel);
        int count = starts.length - 1;
        Parallel.forEach((count + SUBJECTS_PER_TASK - 1) / SUBJECTS_PER_TASK, task -> {
            for (int unit = task * SUBJECTS_PER_TASK; unit < Math.min(count, (task + 1) * SUBJECTS_PER_TASK); unit++) {
                Subject subject = new Subject(unit);
                for (int row = starts[unit]; row < starts[unit + 1]; row++) {
                    progress.checkCancelled();
                    action.accept(subject.forecast(row), row);
                }
            }
        });
    }

    private Unit unit(int level, int row) {
        return new Unit(level, rows.units(level).ofRow()[row]);
    }

    private double[] z(int level, int row) {
        return Arrays.stream(random.get(level))
                .mapToDouble(column -> column[row])
                .toArray();
    }

    /** σΛ'z, which turns a unit's standard normal effects into its part of a row. */
    private double[] loadings(int level, int row) {
        double[] loadings =
                factors.get(level, rows.design().group(level, row)).transpose().times(z(level, row));
        Vectors.scale(loadings, Math.sqrt(estimates.standard().variance()));
        return loadings;
    }

    private double logDensity(int row, double eta, double[] derivatives) {
        if (distribution == null) {
            derivatives[1] = -1 / estimates.standard().variance();
            derivatives[0] = (eta - response[row]) * derivatives[1];
            return (eta - response[row]) * derivatives[0] / 2;
        }
        double value = distribution.logDensity(response[row], rows.trials()[row], eta, derivatives);
        distribution.derivatives(response[row], rows.trials()[row], eta, derivatives);
        return value;
    }

    private final class Subject {
        private final int[] measured;
        private final Map<Unit, UnitEffect> known = new HashMap<>();

        /** Where each unit that is conditioned on the measured rows begins in the posterior. */
        private final Map<Unit, Integer> open = new HashMap<>();

        private final @Nullable SubjectPosterior posterior;
        private final double[][] measuredX;
        private int size;

        Subject(int subject) {
            int[] starts = rows.design().layout().starts(subjectLevel);
            measured = IntStream.range(starts[subject], starts[subject + 1])
                    .filter(row -> !Double.isNaN(response[row]))
                    .toArray();
            measuredX =
                    Arrays.stream(measured).mapToObj(rows.design()::fixedRow).toArray(double[][]::new);
            for (int level = 0; level < rows.levels(); level++) {
                boolean fromStore = level < subjectLevel || (withStoredSubjects && measured.length == 0);
                for (int row = starts[subject]; row < starts[subject + 1]; row++) {
                    Unit unit = unit(level, row);
                    UnitEffect effect = fromStore ? stored.get(level).get(rows.label(level, unit.number)) : null;
                    if (effect != null) {
                        known.put(unit, effect);
                    } else if (!Double.isNaN(response[row]) && open.putIfAbsent(unit, size) == null) {
                        size += random.get(level).length;
                    }
                }
            }
            posterior = size == 0
                    ? null
                    : new SubjectPosterior(
                            Arrays.stream(measured).mapToDouble(this::knownPart).toArray(),
                            Matrix.of(Arrays.stream(measured)
                                    .mapToObj(this::openLoadings)
                                    .toArray(double[][]::new)),
                            (i, eta, derivatives) -> logDensity(measured[i], eta, derivatives),
                            distribution == null);
        }

        private double knownPart(int row) {
            double sum = fixedPart[row];
            for (int level = 0; level < rows.levels(); level++) {
                UnitEffect effect = known.get(unit(level, row));
                sum += effect == null ? 0 : Vectors.dot(z(level, row), effect.mode());
            }
            return sum;
        }

        private double[] openLoadings(int row) {
            double[] all = new double[size];
            for (int level = 0; level < rows.levels(); level++) {
                Integer first = open.get(unit(level, row));
                if (first != null) {
                    double[] own = loadings(level, row);
                    System.arraycopy(own, 0, all, first, own.length);
                }
            }
            return all;
        }

        RowForecast forecast(int row) {
            double[] a = openLoadings(row);
            double[] byCoefficients = rows.design().fixedRow(row);
            Map<Unit, double[]> byEffects = new LinkedHashMap<>();
            addKnown(row, 1, byEffects);
            double variance = 0;
            if (posterior != null) {
                variance = posterior.variance(a);
                double[] gains = posterior.gains(a);
                for (int i = 0; i < gains.length; i++) {
                    Vectors.addScaled(byCoefficients, -gains[i], measuredX[i]);
                    addKnown(measured[i], -gains[i], byEffects);
                }
            }
            double[] common = new double[shared.size()];
            for (Map.Entry<Unit, double[]> entry : byEffects.entrySet()) {
                UnitEffect effect = Objects.requireNonNull(known.get(entry.getKey()));
                double[] part = shared.loadings(entry.getKey().level, effect, entry.getValue());
                Vectors.addScaled(common, 1, part);
                variance += Math.max(0, effect.covariance().quadratic(entry.getValue()) - Vectors.dot(part, part));
                Vectors.addScaled(
                        byCoefficients, 1, effect.byCoefficients().transpose().times(entry.getValue()));
            }
            variance += Vectors.dot(common, common);
            double prior = 0;
            double unsureness = 0;
            for (int level = 0; level < rows.levels(); level++) {
                double[] own = loadings(level, row);
                double share = Vectors.dot(own, own);
                prior += share;
                if (!known.containsKey(unit(level, row)) && !open.containsKey(unit(level, row))) {
                    variance += share;
                    unsureness += share * share / Math.max(1, estimates.units(level) - 1);
                }
            }
            double estimation = estimates.standard().covariance().quadratic(byCoefficients);
            double total = variance
                    + estimation
                    + (distribution == null ? estimates.standard().variance() : 0);
            return new RowForecast(
                    posterior == null ? new double[] {knownPart(row)} : posterior.nodes(knownPart(row), a),
                    posterior == null ? new double[] {1} : posterior.weights(),
                    variance,
                    estimation,
                    fixedPart[row],
                    prior,
                    unsureness > 0 ? total * total / unsureness : Double.POSITIVE_INFINITY,
                    basis(row));
        }

        private void addKnown(int row, double weight, Map<Unit, double[]> byEffects) {
            for (int level = 0; level < rows.levels() && !known.isEmpty(); level++) {
                Unit unit = unit(level, row);
                if (known.containsKey(unit)) {
                    double[] z = z(level, row);
                    Vectors.addScaled(byEffects.computeIfAbsent(unit, any -> new double[z.length]), weight, z);
                }
            }
        }

        private RowForecast.Basis basis(int row) {
            if (posterior != null) {
                return RowForecast.Basis.OWN_ROWS;
            }
            int innermost = IntStream.range(0, rows.levels())
                    .filter(level -> known.containsKey(unit(level, row)))
                    .max()
                    .orElse(-1);
            return innermost < 0
                    ? RowForecast.Basis.POPULATION
                    : innermost < subjectLevel ? RowForecast.Basis.STORED_OTHERS : RowForecast.Basis.STORED_SUBJECT;
        }
    }
}
