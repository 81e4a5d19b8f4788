package org.longmix.estimation.findings;

import java.util.List;
import org.longmix.estimation.spec.Formulas;
import org.longmix.estimation.table.Text;

/** What had to be set aside to describe a table. */
public sealed interface ExploreWarning extends Finding {
    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    /** @param row the name of the first such row, whose cell is {@code text} */
    record UnreadableCells(String column, int count, String row, String text) implements ExploreWarning {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("Column " + Text.quote(column) + " has " + Format.count(count, "cell")
                    + " without a usable number" + (count == 1 ? ": " : ", such as ") + Text.quote(text) + " in " + row
                    + ". This description takes " + (count == 1 ? "it" : "them")
                    + " as missing, but a model will not. Correct or empty " + (count == 1 ? "it." : "them."));
        }
    }

    record ResponseAsShare(String column, String zero, String one) implements ExploreWarning {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("Column " + Text.quote(column) + " holds two labels. This description counts "
                    + Text.quote(zero) + " as 0 and " + Text.quote(one) + " as 1, so a mean is the share of "
                    + Text.quote(one) + ".");
        }
    }

    /** @param known false if the grades are merely in alphabetical order */
    record ResponseAsScore(String column, List<String> grades, boolean known) implements ExploreWarning {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            Wording scored = Wording.of("Column " + Text.quote(column) + " holds grades. This description counts "
                    + Text.quoteSome(grades, 10) + " as 1 to " + grades.size() + ".");
            return known
                    ? scored
                    : scored.advise(
                                    " That order is only alphabetical, so the means may say nothing. Give the true one",
                                    Remedy.GRADE_ORDER)
                            .then(".");
        }
    }

    /** @param shared how many labels of subjects occur in more than one group */
    record NumberedAfresh(String subject, String group, int shared) implements ExploreWarning {
        @Override
        public List<String> columns() {
            return List.of(subject, group);
        }

        @Override
        public Wording wording() {
            return Wording.of(Format.count(shared, "label") + " of " + Text.quote(subject)
                            + (shared == 1 ? " occurs" : " occur") + " in more than one " + Text.quote(group)
                            + " at the same time. This description and the suggested model take them for different"
                            + " subjects, who were numbered afresh in each group.")
                    .advise(
                            " If so, make the subject " + Formulas.quote(group) + ":" + Formulas.quote(subject)
                                    + " in a model of your own too",
                            Remedy.NUMBERED_WITHIN)
                    .then(". If not, keep " + Formulas.quote(subject) + " alone there.");
        }
    }

    /** @param isGroup whether it is the column by which the table is described */
    record NumericCodes(String column, List<String> codes, boolean isGroup) implements ExploreWarning {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("Column " + Text.quote(column) + " holds only " + Format.list(codes, 6)
                            + (isGroup ? ", which are taken for groups here. A model of your own" : ". A model")
                            + " would read it as an amount, with one slope.")
                    .advise(
                            " If the numbers are codes of groups, fit them as categories, with factor("
                                    + Formulas.quote(column) + ")",
                            Remedy.AS_CATEGORIES)
                    .then(".");
        }
    }

    /** @param withinSubjects whether that is because a subject is in several at once, rather than for its empty cells */
    record GroupSetAside(String column, boolean withinSubjects) implements ExploreWarning {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("The groups of " + Text.quote(column) + " are not described apart, since "
                    + (withinSubjects
                            ? "most subjects have rows in several of them at one time. To see one, keep only its rows."
                            : "most rows have none. Fill in the column to compare them."));
        }
    }

    record GroupChanges(String column, List<String> subjects) implements ExploreWarning {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("The group in " + Text.quote(column) + " changes within "
                    + Format.count(subjects.size(), "subject") + " (" + Text.quoteSome(subjects, 3)
                    + "). This description keeps each subject in the group of their first measurement, whereas a model"
                    + " takes each row's own. Unless the change is real, as in a crossover, correct those rows.");
        }
    }

    /** @param refusal why the simplest model could not be fitted */
    record NoModel(String refusal) implements ExploreWarning {
        @Override
        public Wording wording() {
            return Wording.of("No model is suggested, since none could be fitted to the table as it is. " + refusal);
        }
    }
}
