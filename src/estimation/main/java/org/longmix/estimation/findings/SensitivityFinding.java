package org.longmix.estimation.findings;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.longmix.estimation.table.Text;

/** What a dropout analysis assumed and found. */
public sealed interface SensitivityFinding extends Finding {
    @Override
    default Severity severity() {
        return Severity.NOTE;
    }

    /** A difference under one assumption. */
    record Outcome(String assumption, double estimate, PValue p) {
        private int side() {
            return p.isSignificant() ? (int) Math.signum(estimate) : 0;
        }

        private String text() {
            return assumption + " (" + Text.rounded(estimate) + ", " + p.text() + ")";
        }
    }

    /** @param outcomes that of missing at random first */
    record Verdict(String occasion, String contrast, List<Outcome> outcomes) implements SensitivityFinding {
        public Verdict {
            outcomes = List.copyOf(outcomes);
        }

        public boolean holds() {
            return outcomes.stream()
                    .allMatch(one -> one.side() == outcomes.get(0).side());
        }

        @Override
        public Severity severity() {
            return holds() ? Severity.NOTE : Severity.CONCERN;
        }

        @Override
        public Wording wording() {
            Outcome first = outcomes.get(0);
            String difference = "at " + occasion + ", the difference " + contrast + " is ";
            String level = " at the " + Format.level(first.p.level()) + " level";
            if (holds()) {
                return Wording.of("The conclusion holds under all " + outcomes.size() + " assumptions: " + difference
                        + (first.side() == 0 ? "not significant" : "significant") + level + ". " + range());
            }
            boolean undecided = outcomes.stream().anyMatch(one -> one.side() == 0);
            boolean opposed = outcomes.stream().anyMatch(one -> one.side() > 0)
                    && outcomes.stream().anyMatch(one -> one.side() < 0);
            return Wording.of("The conclusion depends on what is assumed of those who left: " + difference
                    + "significant" + level + (opposed ? ", but in opposite directions," : "") + " under "
                    + listed(one -> one.side() != 0)
                    + (undecided ? ", but not under " + listed(one -> one.side() == 0) : "") + ".");
        }

        private String range() {
            Outcome least = Collections.min(outcomes, Comparator.comparingDouble(Outcome::estimate));
            Outcome most = Collections.max(outcomes, Comparator.comparingDouble(Outcome::estimate));
            return least.estimate == most.estimate
                    ? "It is " + Text.rounded(least.estimate) + " under each."
                    : "It lies between its values under " + least.text() + " and " + most.text() + ".";
        }

        private String listed(Predicate<Outcome> which) {
            return Format.list(
                    outcomes.stream().filter(which).map(Outcome::text).toList(), outcomes.size());
        }
    }

    /** @param size what changes the conclusion, if added to the values of those who left the arm; NaN if nothing does */
    record Shift(String arm, int left, double size) {
        private String who() {
            return "the " + Format.count(left, "subject") + " who had left " + arm;
        }
    }

    record Tipping(
            String occasion,
            String contrast,
            String response,
            String assumption,
            boolean significant,
            List<Shift> shifts)
            implements SensitivityFinding {
        public Tipping {
            shifts = List.copyOf(shifts);
        }

        @Override
        public Wording wording() {
            String tipping = shifts.stream()
                    .filter(shift -> !Double.isNaN(shift.size))
                    .map(shift -> Text.rounded(Math.abs(shift.size)) + (shift.size > 0 ? " higher" : " lower") + " in "
                            + shift.who())
                    .collect(Collectors.joining(", or "));
            String futile = shifts.stream()
                    .filter(shift -> shift.left > 0 && Double.isNaN(shift.size))
                    .map(Shift::who)
                    .collect(Collectors.joining(", or of "));
            String start = "Starting from " + assumption + ", the difference " + contrast + " at " + occasion;
            if (tipping.isEmpty()) {
                return Wording.of(start + (significant ? " is" : " is not") + " significant, and no shift of " + futile
                        + (significant ? " towards" : " away from") + " no difference changes that.");
            }
            return Wording.of(start
                    + (significant
                            ? " would no longer be significant if "
                            : " is not significant, and would become so if ")
                    + Text.quote(response) + " were " + tipping
                    + (futile.isEmpty() ? "" : "; no such shift of " + futile + " alone does that") + ".");
        }
    }

    record Arm(String name, int subjects, int left) {}

    /**
     * @param arms the control first
     * @param withGaps how many subjects missed a visit and came back
     */
    record Attendance(List<Arm> arms, int withGaps) implements SensitivityFinding {
        public Attendance {
            arms = List.copyOf(arms);
        }

        @Override
        public Wording wording() {
            int left = arms.stream().mapToInt(Arm::left).sum();
            String gaps = withGaps == 0
                    ? ""
                    : " " + Format.count(withGaps, "subject")
                            + " missed a visit and came back; such gaps are taken as missing at random.";
            if (left == 0) {
                return Wording.of(
                        "Nobody left before the last visit, so all assumptions give the same result, and there is no tipping point."
                                + gaps);
            }
            List<String> counts = arms.stream()
                    .map(arm -> Format.count(arm.left) + " of " + Format.count(arm.subjects) + " in " + arm.name)
                    .toList();
            return Wording.of(Format.count(left, "subject") + " left before the last visit: "
                    + Format.list(counts, counts.size()) + "."
                    + (left == arms.get(0).left ? " Only controls left, so all assumptions give the same result." : "")
                    + gaps);
        }
    }

    record MissingAtRandom() implements SensitivityFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "Missing at random: those who left would have gone on like those in their own arm who stayed and had the same history.");
        }
    }

    record JumpToReference(String control) implements SensitivityFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "Jump to reference: those who left lost their arm's whole effect at once, and went on like subjects in "
                            + control + ".");
        }
    }

    record CopyReference(String control) implements SensitivityFinding {
        @Override
        public Wording wording() {
            return Wording.of("Copy reference: those who left are taken to have been in " + control
                    + " all along, so what they had gained lasts only as far as the lead of such a subject would.");
        }
    }

    record CopyIncrements(String control) implements SensitivityFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "Copy increments: those who left kept their arm's effect up to then, and from there changed as subjects in "
                            + control + " do.");
        }
    }

    /** @param text empty for those who gave none */
    record Reason(String text, int left, String assumption) {}

    record ByReason(String column, List<Reason> reasons) implements SensitivityFinding {
        public ByReason {
            reasons = List.copyOf(reasons);
        }

        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            List<String> each = reasons.stream()
                    .map(one -> one.assumption + " for " + (one.text.isEmpty() ? "no reason" : Text.quote(one.text))
                            + " (" + Format.count(one.left, "subject") + ")")
                    .toList();
            return Wording.of("By reason for leaving, in " + Text.quote(column) + ": "
                    + (each.isEmpty() ? "nobody left" : Format.list(each, 12)) + ".");
        }
    }

    record Estimand(String response, String arm, List<String> baseline) implements SensitivityFinding {
        public Estimand {
            baseline = List.copyOf(baseline);
        }

        @Override
        public Wording wording() {
            return Wording.of("Each difference comes from a regression, at its visit, of the completed "
                    + Text.quote(response) + " on "
                    + Format.list(
                            Stream.concat(Stream.of(arm), baseline.stream())
                                    .map(Text::quote)
                                    .toList(),
                            12) + ".");
        }
    }

    record JackknifeErrors(int count) implements SensitivityFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "Missing values are filled in by their conditional means, and the standard errors are the jackknife's, from repeating the analysis without each of the "
                            + Format.count(count) + " subjects. " + disagreement());
        }
    }

    record RubinErrors(int imputations, long seed) implements SensitivityFinding {
        @Override
        public Wording wording() {
            return Wording.of("Missing values are drawn " + Format.count(imputations) + " times (seed " + seed
                    + "), and the standard errors are those of Rubin's rules. " + disagreement());
        }
    }

    private static String disagreement() {
        return "Under the assumptions that borrow from the control, the jackknife's errors are usually smaller than Rubin's,"
                + " and statisticians disagree on which to report (Wolbers et al. 2022, and the comment by Cro et al.).";
    }
}
