package org.longmix.estimation.power;

import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.spec.Limits;

/**
 * A study for which there are no data yet. Its groups are of equal size and alike at the first visit. The first is the
 * control, and each other one moves steadily away from it. Immutable.
 */
public final class StudyPlan {
    public enum Response {
        MEASUREMENT,
        YES_OR_NO,
        COUNT
    }

    /** What is tested. */
    public enum Comparison {
        LAST_VISIT,
        SLOPES
    }

    public enum Correlation {
        CONSTANT,
        /** With the time between visits. Only of a measurement. */
        FADING
    }

    public static final StudyPlan DEFAULT = new StudyPlan(
            2,
            List.of(0.0, 1.0, 2.0, 3.0),
            Response.MEASUREMENT,
            0.3,
            Comparison.LAST_VISIT,
            0.5,
            1,
            Correlation.CONSTANT,
            0.5);

    private static final int MOST_GROUPS = 10;

    private final int groups;
    private final List<Double> times;
    private final Response response;
    private final double control;
    private final Comparison comparison;
    private final double effect;
    private final double spread;
    private final Correlation pattern;
    private final double correlation;

    private StudyPlan(
            int groups,
            List<Double> times,
            Response response,
            double control,
            Comparison comparison,
            double effect,
            double spread,
            Correlation pattern,
            double correlation) {
        this.groups = groups;
        this.times = times;
        this.response = response;
        this.control = control;
        this.comparison = comparison;
        this.effect = effect;
        this.spread = spread;
        this.pattern = pattern;
        this.correlation = correlation;
    }

    public int groups() {
        return groups;
    }

    /** Of the visits, ascending. */
    public List<Double> times() {
        return times;
    }

    public Response response() {
        return response;
    }

    /** The control group's probability of yes, or its mean count, at each visit. A measurement needs none. */
    public double control() {
        return control;
    }

    public Comparison comparison() {
        return comparison;
    }

    /** Treated minus control, as a measurement, a probability or a mean count: at the last visit or, for slopes, per unit of time. */
    public double effect() {
        return effect;
    }

    /** The standard deviation of a measurement among the subjects of one group at one visit. */
    public double spread() {
        return spread;
    }

    public Correlation pattern() {
        return pattern;
    }

    /** Between a control subject's responses at two visits; if it fades, at the mean gap between neighbouring visits. */
    public double correlation() {
        return correlation;
    }

    public StudyPlan withGroups(int count) {
        if (count < 2 || count > MOST_GROUPS) {
            throw new InputException("The number of groups is " + count + ". Give one between 2 and " + MOST_GROUPS
                    + ", the control included.");
        }
        return new StudyPlan(count, times, response, control, comparison, effect, spread, pattern, correlation);
    }

    public StudyPlan withTimes(List<Double> ofVisits) {
        requireVisits(ofVisits.size());
        for (int i = 0; i < ofVisits.size(); i++) {
            if (!Double.isFinite(ofVisits.get(i)) || (i > 0 && ofVisits.get(i) <= ofVisits.get(i - 1))) {
                throw new InputException("The time of visit " + (i + 1) + " is " + ofVisits.get(i)
                        + ". Give finite times, each later than the one before, such as 0, 4, 12.");
            }
        }
        return new StudyPlan(
                groups, List.copyOf(ofVisits), response, control, comparison, effect, spread, pattern, correlation);
    }

    public StudyPlan withResponse(Response kind) {
        return new StudyPlan(groups, times, kind, control, comparison, effect, spread, pattern, correlation);
    }

    public StudyPlan withControl(double level) {
        if (!Double.isFinite(level)) {
            throw new InputException(
                    "The control group's level is not a finite number. Give its probability or its mean count.");
        }
        return new StudyPlan(groups, times, response, level, comparison, effect, spread, pattern, correlation);
    }

    public StudyPlan withEffect(Comparison tested, double difference) {
        if (!Double.isFinite(difference)) {
            throw new InputException("The effect is not a finite number. Give the difference that is worth finding.");
        }
        return new StudyPlan(groups, times, response, control, tested, difference, spread, pattern, correlation);
    }

    public StudyPlan withSpread(double deviation) {
        if (!(deviation > 0 && Double.isFinite(deviation))) {
            throw new InputException(
                    "The standard deviation is " + deviation + ". Give one above 0, in the units of the measurement.");
        }
        return new StudyPlan(groups, times, response, control, comparison, effect, deviation, pattern, correlation);
    }

    public StudyPlan withCorrelation(Correlation kind, double value) {
        if (!(value >= 0 && value <= 0.99)) {
            throw new InputException(
                    "The correlation between visits is " + value + ". Give one from 0 to 0.99, such as 0.5.");
        }
        return new StudyPlan(groups, times, response, control, comparison, effect, spread, kind, value);
    }

    /** At the times 0, 1, 2 and so on. */
    public StudyPlan withVisits(int count) {
        requireVisits(count);
        return withTimes(IntStream.range(0, count).mapToObj(i -> (double) i).toList());
    }

    static void requireVisits(int count) {
        if (count < 2 || count > Limits.OCCASIONS) {
            throw new InputException("A study cannot be planned with " + Format.count(count, "visit")
                    + ". Give between 2 and " + Limits.OCCASIONS + ".");
        }
    }
}
