package org.longmix.estimation.validation.scoring;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.validation.growth.Forecast;

/** One method's prediction of each case, or why it has none. Threads may fill different cases at once. */
public final class HeldOut {
    /** The doubles that one case takes. */
    public static final int CELLS = 5;

    private final double[] predicted;
    private final double[] stdError;
    private final double[] lower;
    private final double[] upper;
    private final String[] reasons;
    private final Map<Integer, Judged> judged = new ConcurrentHashMap<>();

    /** What a predictive distribution is scored by, in place of its error. */
    public record Judged(double observed, double loss) {}

    /** @param reason why a case has no prediction, until it is given one or another reason */
    public HeldOut(int cases, String reason) {
        predicted = new double[cases];
        Arrays.fill(predicted, Double.NaN);
        stdError = predicted.clone();
        lower = predicted.clone();
        upper = predicted.clone();
        reasons = new String[cases];
        Arrays.fill(reasons, reason);
    }

    public void set(int index, Forecast forecast, Intervals intervals) {
        if (forecast.exists()) {
            Intervals.Interval interval = intervals.of(forecast);
            set(index, forecast.mean(), forecast.stdError(), interval.lower(), interval.upper());
        } else {
            refuse(index, "the other subjects are too few, or too much alike, to estimate the method");
        }
    }

    /** Takes the cases from the first rows of a predictor's output, in order. */
    public void set(int[] indices, Table predictions) {
        NumberColumn means = predictions.numbers(Predictor.SUBJECT);
        NumberColumn errors = predictions.numbers(Predictor.STANDARD_ERROR);
        NumberColumn lowers = predictions.numbers(Predictor.LOWER);
        NumberColumn uppers = predictions.numbers(Predictor.UPPER);
        for (int row = 0; row < indices.length; row++) {
            if (Double.isFinite(means.get(row))) {
                set(indices[row], means.get(row), errors.get(row), lowers.get(row), uppers.get(row));
            } else {
                refuse(
                        indices[row],
                        predictions.column(Predictor.BASIS).text(row).replace(Predictor.NOT_PREDICTED, ""));
            }
        }
    }

    public void set(int index, double mean, double error, double from, double to) {
        predicted[index] = mean;
        stdError[index] = error;
        lower[index] = from;
        upper[index] = to;
    }

    public void set(int index, double mean, Judged score) {
        predicted[index] = mean;
        judged.put(index, score);
    }

    /** Present where a generalized model predicted the case. */
    public Optional<Judged> judged(int index) {
        return Optional.ofNullable(judged.get(index));
    }

    public void refuse(int index, String reason) {
        reasons[index] = reason;
    }

    public BitSet predictedCases() {
        BitSet cases = new BitSet();
        for (int index = 0; index < predicted.length; index++) {
            cases.set(index, has(index));
        }
        return cases;
    }

    public boolean has(int index) {
        return !Double.isNaN(predicted[index]);
    }

    public double predicted(int index) {
        return predicted[index];
    }

    public double stdError(int index) {
        return stdError[index];
    }

    public double lower(int index) {
        return lower[index];
    }

    public double upper(int index) {
        return upper[index];
    }

    public String reason(int index) {
        return reasons[index];
    }

    /** Each reason for a missing prediction, with the number of cases that it concerns. */
    public Map<String, Integer> reasons() {
        Map<String, Integer> counts = new TreeMap<>();
        for (int index = 0; index < predicted.length; index++) {
            if (!has(index)) {
                counts.merge(reasons[index], 1, Integer::sum);
            }
        }
        return counts;
    }
}
