package org.longmix.estimation.findings;

import java.util.List;
import org.longmix.estimation.table.Text;

/** What the simulation of a planned study assumed and found, in sentences that a protocol can take over. */
public sealed interface PowerFinding extends Finding {
    @Override
    default Severity severity() {
        return Severity.NOTE;
    }

    /** The power at one simulated size, with its 95% limits. */
    record Point(int subjects, double power, double lower, double upper) {
        String words() {
            return Format.percent(power) + " with " + Format.count(subjects, "subject") + " (95% interval "
                    + Format.percent(lower) + " to " + Format.percent(upper) + ")";
        }
    }

    /** A number of visits, with the subjects that it needs and the measurements that they give. */
    record Choice(int visits, int subjects, int measurements) {}

    /** A coefficient, with the value that was simulated. */
    record Coefficient(String name, double value, boolean chosen) {}

    enum Scale {
        MEASUREMENT,
        PROBABILITY,
        COUNT
    }

    private static String aim(double target, double alpha) {
        return Format.level(target) + " power in a two-sided test at the " + Format.level(alpha) + " level";
    }

    record SizeNeeded(int size, double target, double alpha, Point below, Point above) implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of("About " + Format.count(size, "subject") + " in all give " + aim(target, alpha)
                    + ". This is an estimate between two simulated sizes: the power was " + below.words() + " and "
                    + above.words() + ".");
        }
    }

    /** @param enough whether every simulated size reached the target; otherwise the largest did not */
    record SizeOutside(boolean enough, double target, double alpha, Point nearest) implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    enough
                            ? "Every simulated size gives at least " + aim(target, alpha)
                                    + ": at the smallest, the power was " + nearest.words() + "."
                            : "More subjects than were simulated are needed for " + aim(target, alpha)
                                    + ": at the largest size, the power was " + nearest.words() + ".");
        }
    }

    /** @param analysis the method of fitting and of testing */
    record FromPilot(String model, int pilotSubjects, String term, List<Coefficient> coefficients, String analysis)
            implements PowerFinding {
        @Override
        public List<String> columns() {
            return List.of(term);
        }

        @Override
        public Wording wording() {
            List<String> values = coefficients.stream()
                    .map(one -> Text.quote(one.name()) + " at "
                            + (one.chosen() ? Format.plain(one.value()) : "the pilot's " + Format.number(one.value())))
                    .toList();
            return Wording.of(
                    "The test is the joint test of " + Text.quote(term) + " in the model " + model + ", " + analysis
                            + ". The simulation takes "
                            + (values.size() == 1 ? "the coefficient " : "the coefficients ") + Format.list(values, 12)
                            + ", and all else as estimated from a pilot study of "
                            + Format.count(pilotSubjects, "subject")
                            + ". Those subjects are repeated with their predictors, times and missed visits, and the groups keep their proportions.");
        }
    }

    /**
     * @param effect treated minus control: at the last visit or, of slopes, per unit of time
     * @param level the standard deviation of a measurement, or the control's probability or mean count
     */
    record FromPlan(
            int groups,
            List<Double> times,
            Scale scale,
            boolean slopes,
            double effect,
            double level,
            double correlation,
            boolean fading)
            implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of("The study has " + groups + " groups of equal size, alike at the first of " + times.size()
                    + " visits at the times "
                    + Format.list(times.stream().map(Format::plain).toList(), 12) + ". " + truth() + " " + analysis());
        }

        private String truth() {
            double span = times.get(times.size() - 1) - times.get(0);
            double last = slopes ? effect * span : effect;
            String treated = groups == 2 ? "the treated group" : "each treated group";
            String rate = slopes
                    ? " (" + Format.plain(effect) + " per unit of time"
                            + (scale == Scale.MEASUREMENT ? ")" : " on average)")
                    : "";
            String means = scale == Scale.MEASUREMENT
                    ? "The standard deviation of a measurement is " + Format.plain(level) + ", and " + treated
                            + " comes to differ from the control by " + Format.plain(last)
                    : "The " + (scale == Scale.PROBABILITY ? "probability of yes" : "mean count") + " stays at "
                            + Format.plain(level) + " in the control group, and in " + treated + " reaches "
                            + Format.plain(level + last);
            return means + " at the last visit" + rate + ". The correlation between "
                    + (scale == Scale.MEASUREMENT ? "a" : "a control") + " subject's responses is "
                    + Format.plain(correlation)
                    + (fading
                            ? " at visits " + Text.rounded(span / (times.size() - 1))
                                    + " apart, and fades with the time between them."
                            : " for any two visits.")
                    + (slopes ? " Subjects are taken not to differ in slope; if they do, more are needed." : "");
        }

        private String analysis() {
            String model =
                    switch (scale) {
                        case MEASUREMENT -> "linear mixed model (REML)";
                        case PROBABILITY -> "logistic mixed model (maximum likelihood)";
                        case COUNT -> "Poisson mixed model (maximum likelihood)";
                    };
            return "The analysis is a " + model + " with "
                    + (slopes ? "a straight line for each group" : "a mean for each group and visit") + " and "
                    + (fading ? "autoregressive errors in continuous time" : "a random intercept for each subject")
                    + ". It tests whether the groups differ "
                    + (slopes ? "in slope" : "at the last visit, without adjusting for the first")
                    + ", with Satterthwaite's degrees of freedom.";
        }
    }

    /** @param shares who have left by each visit after the first, or by the last alone */
    record Leaving(List<Double> shares) implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of("Subjects leave at random, alike in all groups, and the sizes include them: "
                    + Format.list(shares.stream().map(Format::level).toList(), 12)
                    + (shares.size() == 1
                            ? " have left by the last visit, at an even pace."
                            : " have left by the visits after the first."));
        }
    }

    record Simulated(int studies, int sizes, long seed, int failed) implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of("Power was estimated from " + Format.count(studies) + " simulated studies"
                    + (sizes == 1 ? "" : " at each of " + sizes + " sizes") + " (seed " + seed + "). "
                    + (failed == 0
                            ? "No fit failed."
                            : Format.count(failed, "fit") + " failed, and "
                                    + (failed == 1 ? "counts as a study that" : "count as studies that")
                                    + " found nothing."));
        }
    }

    record FalsePositives(int size, double rate, double lower, double upper, double alpha) implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of("With the effect set to zero, " + Format.percent(rate) + " of the studies of "
                    + Format.count(size, "subject") + " were significant (95% interval " + Format.percent(lower)
                    + " to " + Format.percent(upper) + "), where " + Format.level(alpha) + " should be.");
        }
    }

    record VisitsOrSubjects(double target, List<Choice> choices) implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "Over the same length of time, " + Format.level(target) + " power takes about "
                            + Format.list(
                                    choices.stream()
                                            .map(one -> Format.count(one.subjects(), "subject") + " with "
                                                    + one.visits() + " visits ("
                                                    + Format.count(one.measurements(), "measurement") + ")")
                                            .toList(),
                                    12)
                            + ". The added choices space their visits evenly, and small differences may be the simulation's own error.");
        }
    }

    record NoSizeToTrade() implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "Other numbers of visits were not tried, because the simulated sizes do not lie on both sides of the power to reach.");
        }
    }

    record NoSizeWithVisits(int visits) implements PowerFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "With " + visits
                            + " visits no size was found: the model cannot be fitted to such a study, or the size lies outside those that were tried.");
        }
    }

    /** @param column the time, or the column that changes with it; empty if there is no time */
    record FixedVisits(Obstacle obstacle, String column) implements PowerFinding {
        public enum Obstacle {
            NO_TIME,
            OWN_PARAMETERS,
            CHANGING_COLUMN,
            EARLIER_VALUES
        }

        @Override
        public Wording wording() {
            return Wording.of("Other numbers of visits were not tried, because "
                    + switch (obstacle) {
                        case NO_TIME -> "the model follows no subject over time";
                        case OWN_PARAMETERS -> "the model knows " + Text.quote(column) + " only at the pilot's visits";
                        case CHANGING_COLUMN ->
                            Text.quote(column) + " changes within subjects, and is unknown at other visits";
                        case EARLIER_VALUES -> "the model reads values from earlier visits";
                    }
                    + ". A plan without data can compare them.");
        }
    }
}
