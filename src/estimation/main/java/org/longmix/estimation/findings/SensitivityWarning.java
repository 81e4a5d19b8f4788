package org.longmix.estimation.findings;

import java.util.List;
import org.longmix.estimation.table.Text;

/** What a dropout analysis could not use, and why its results may mislead. */
public sealed interface SensitivityWarning extends Finding {
    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    /** Subjects who lack a predictor in all their rows. */
    record LeftOut(String column, List<String> subjects) implements SensitivityWarning {
        public LeftOut {
            subjects = List.copyOf(subjects);
        }

        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of(
                    "The analysis leaves out " + Format.count(subjects.size(), "subject") + " with no value of "
                            + Text.quote(column) + ", as the model did: " + Text.quoteSome(subjects, 5)
                            + ". To include them, fill in that value and fit the model again.");
        }
    }

    record NeverMeasured(List<String> subjects) implements SensitivityWarning {
        public NeverMeasured {
            subjects = List.copyOf(subjects);
        }

        @Override
        public Wording wording() {
            return Wording.of("The analysis includes " + Format.count(subjects.size(), "subject")
                    + " with no measurement at any of its visits: " + Text.quoteSome(subjects, 5)
                    + ". They count as having left before the first, and all their values are filled in."
                    + " To leave them out, remove their rows and fit the model again.");
        }
    }

    /** Measurements without a subject or a time. */
    record Unplaced(List<String> rows) implements SensitivityWarning {
        public Unplaced {
            rows = List.copyOf(rows);
        }

        @Override
        public Wording wording() {
            return Wording.of("The analysis leaves out " + Format.count(rows.size(), "measurement")
                    + " with no subject or no visit, as the model did: " + Format.list(rows, 5)
                    + ". Somebody may thus seem to have missed a visit. Fill in the cells, and fit the model again.");
        }
    }

    record RareVisits(List<String> visits) implements SensitivityWarning {
        public RareVisits {
            visits = List.copyOf(visits);
        }

        @Override
        public Wording wording() {
            return Wording.of("Fewer than a tenth of the subjects were measured at " + Format.list(visits, 5)
                    + ", so the results there rest mostly on filled-in values."
                    + " If such a visit was not planned for all, remove its rows and fit the model again.");
        }
    }

    record UnusedReasons(String column, List<String> reasons) implements SensitivityWarning {
        public UnusedReasons {
            reasons = List.copyOf(reasons);
        }

        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("An assumption was given for " + Text.quoteSome(reasons, 5)
                    + ", but nobody who left has such a reason in " + Text.quote(column) + ". Check the spelling.");
        }
    }

    /** @param reasons with an empty one for those who gave none */
    record OpenReasons(String column, List<String> reasons) implements SensitivityWarning {
        public OpenReasons {
            reasons = List.copyOf(reasons);
        }

        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            List<String> named = reasons.stream()
                    .map(reason -> reason.isEmpty() ? "an empty cell" : Text.quote(reason))
                    .toList();
            return Wording.of("No assumption was given for " + Format.list(named, 5) + " in " + Text.quote(column)
                    + ", so those who left with that are taken as missing at random. Give each subject who left a reason,"
                    + " and each reason an assumption.");
        }
    }

    record Unconverged(int count, int refits) implements SensitivityWarning {
        @Override
        public Wording wording() {
            return Wording.of(Format.count(count) + " of the jackknife's " + Format.count(refits)
                    + " fits did not converge, so its standard errors may be wrong. Fit a simpler covariance.");
        }
    }

    record Redrawn(int failed, int samples) implements SensitivityWarning {
        @Override
        public Wording wording() {
            return Wording.of("The model could not be fitted to " + Format.count(failed) + " of "
                    + Format.count(samples)
                    + " samples of the subjects, which were drawn anew. If they are many, the standard errors may be too small:"
                    + " merge rare categories, or fit a simpler model.");
        }
    }
}
