package org.longmix.estimation.power;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longmix.estimation.InputException;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Text;

/** What to simulate. The term and the effects concern a pilot model only. Immutable. */
public final class PowerOptions {
    public static final PowerOptions DEFAULT =
            new PowerOptions("", Map.of(), List.of(), List.of(), true, List.of(), 0.05, 0.8, 1000, 1);

    private static final int MOST_SUBJECTS = 100_000;

    private final String term;
    private final Map<String, Double> effects;
    private final List<Integer> subjects;
    private final List<Double> dropout;
    private final boolean trade;
    private final List<Integer> visits;
    private final double alpha;
    private final double target;
    private final int replicates;
    private final long seed;

    private PowerOptions(
            String term,
            Map<String, Double> effects,
            List<Integer> subjects,
            List<Double> dropout,
            boolean trade,
            List<Integer> visits,
            double alpha,
            double target,
            int replicates,
            long seed) {
        this.term = term;
        this.effects = effects;
        this.subjects = subjects;
        this.dropout = dropout;
        this.trade = trade;
        this.visits = visits;
        this.alpha = alpha;
        this.target = target;
        this.replicates = replicates;
        this.seed = seed;
    }

    /** A Term of the joint tests. If empty, the last that involves the groups, or else the last. */
    public String term() {
        return term;
    }

    /** Coefficients, by name, with the values that replace the pilot's. */
    public Map<String, Double> effects() {
        return effects;
    }

    /** The sizes, over all groups and ascending. If empty, they are chosen around the {@link #target}. */
    public List<Integer> subjects() {
        return subjects;
    }

    /** The share of subjects who have left by each visit after the first. One number is the share by the last visit, reached evenly in time. */
    public List<Double> dropout() {
        return dropout;
    }

    /** Whether other numbers of visits are tried. */
    public boolean trade() {
        return trade;
    }

    /** The other numbers of visits. If empty, about half and about twice as many. */
    public List<Integer> visits() {
        return visits;
    }

    /** The level of the two-sided test. */
    public double alpha() {
        return alpha;
    }

    /** The power to reach. */
    public double target() {
        return target;
    }

    /** Studies at each size. */
    public int replicates() {
        return replicates;
    }

    public long seed() {
        return seed;
    }

    public PowerOptions withTerm(String label) {
        return new PowerOptions(label, effects, subjects, dropout, trade, visits, alpha, target, replicates, seed);
    }

    public PowerOptions withEffect(String coefficient, double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("The effect of " + Text.quote(coefficient)
                    + " is not a finite number. Give the value that is worth finding.");
        }
        Map<String, Double> all = new LinkedHashMap<>(effects);
        if (all.put(coefficient, value) != null) {
            throw new InputException("The effect of " + Text.quote(coefficient) + " is given twice. Give it once.");
        }
        return new PowerOptions(
                term,
                Collections.unmodifiableMap(all),
                subjects,
                dropout,
                trade,
                visits,
                alpha,
                target,
                replicates,
                seed);
    }

    public PowerOptions withSubjects(List<Integer> sizes) {
        for (int size : sizes) {
            if (size < 2 || size > MOST_SUBJECTS) {
                throw new InputException("A study cannot be simulated with " + Format.count(size, "subject")
                        + ". Give sizes between 2 and " + Format.count(MOST_SUBJECTS) + ".");
            }
        }
        return new PowerOptions(
                term,
                effects,
                sizes.stream().distinct().sorted().toList(),
                dropout,
                trade,
                visits,
                alpha,
                target,
                replicates,
                seed);
    }

    public PowerOptions withDropout(List<Double> shares) {
        double before = 0;
        for (double share : shares) {
            if (!(share >= 0 && share < 1)) {
                throw new InputException(
                        "The dropout is " + share + ". Give a share from 0 to below 1, such as 0.2 for 20%.");
            }
            if (share < before) {
                throw new InputException(
                        "The dropout falls from " + Format.level(before) + " to " + Format.level(share)
                                + ". For each visit give the share of all subjects who have left by then, earlier leavers included.");
            }
            before = share;
        }
        return new PowerOptions(
                term, effects, subjects, List.copyOf(shares), trade, visits, alpha, target, replicates, seed);
    }

    public PowerOptions withTrade(boolean tried) {
        return new PowerOptions(term, effects, subjects, dropout, tried, visits, alpha, target, replicates, seed);
    }

    public PowerOptions withVisits(List<Integer> counts) {
        counts.forEach(StudyPlan::requireVisits);
        return new PowerOptions(
                term,
                effects,
                subjects,
                dropout,
                trade,
                counts.stream().distinct().sorted().toList(),
                alpha,
                target,
                replicates,
                seed);
    }

    public PowerOptions withAlpha(double level) {
        if (!(level > 0 && level < 0.5)) {
            throw new InputException(
                    "The significance level is " + level + ". Give one above 0 and below 0.5, such as 0.05.");
        }
        return new PowerOptions(term, effects, subjects, dropout, trade, visits, level, target, replicates, seed);
    }

    public PowerOptions withTarget(double power) {
        if (!(power >= 0.5 && power < 1)) {
            throw new InputException("The power to reach is " + power + ". Give one from 0.5 to below 1, such as 0.8.");
        }
        return new PowerOptions(term, effects, subjects, dropout, trade, visits, alpha, power, replicates, seed);
    }

    public PowerOptions withReplicates(int count) {
        if (count < 10 || count > Limits.REPLICATES) {
            throw new InputException("The number of simulated studies is " + count + ". Give one between 10 and "
                    + Limits.REPLICATES + ", such as 1000.");
        }
        return new PowerOptions(term, effects, subjects, dropout, trade, visits, alpha, target, count, seed);
    }

    public PowerOptions withSeed(long newSeed) {
        return new PowerOptions(term, effects, subjects, dropout, trade, visits, alpha, target, replicates, newSeed);
    }
}
