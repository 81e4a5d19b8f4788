package org.longmix.estimation.findings;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.longmix.estimation.spec.Formulas;
import org.longmix.estimation.table.Text;

/** A sign that a table does not hold what an analysis takes it to hold. It needs no model to be seen. */
public sealed interface TableProblem extends Finding {

    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    /**
     * The findings, saved ones included, without their examples and without the labels of some columns: for a model
     * that is shared without its subjects.
     */
    static List<Finding> withoutLabels(List<Finding> findings, List<String> hidden) {
        Set<String> listing = Set.of(RareLabel.class.getSimpleName(), CodesAsNumbers.class.getSimpleName());
        return findings.stream()
                .filter(finding -> !listing.contains(finding.kind())
                        || finding.columns().stream().noneMatch(hidden::contains))
                .map(TableProblem::withoutExample)
                .toList();
    }

    /** An example is the last sentence, so that it can be cut from a finding of which only the words were saved. */
    private static Finding withoutExample(Finding finding) {
        Wording wording = finding.wording();
        int start = wording.text().indexOf(opening());
        if (start < 0
                || Stream.of(ReusedSubjects.class, RowsAtOneVisit.class, CopiedRows.class)
                        .noneMatch(kind -> kind.getSimpleName().equals(finding.kind()))) {
            return finding;
        }
        List<Wording.Mention> mentions = wording.mentions().stream()
                .filter(mention -> mention.end() <= start)
                .toList();
        return new SavedFinding(
                finding.kind(),
                finding.severity(),
                finding.columns(),
                new Wording(wording.text().substring(0, start), mentions));
    }

    private static String opening() {
        return " An example is subject ";
    }

    private static String unit(List<String> columns) {
        return columns.stream().map(Formulas::quote).collect(Collectors.joining(":"));
    }

    private static List<String> with(List<String> columns, String more) {
        return Stream.concat(columns.stream(), Stream.of(more)).toList();
    }

    /** @param shared how many labels of subjects occur in more than one group */
    record ReusedSubjects(List<String> subject, String group, int shared, String example) implements TableProblem {
        @Override
        public List<String> columns() {
            return with(subject, group);
        }

        @Override
        public List<String> subjects() {
            return List.of(example);
        }

        @Override
        public Wording wording() {
            return Wording.of(Format.count(shared, "label") + " of " + Text.quote(String.join(":", subject))
                            + (shared == 1 ? " occurs" : " occur") + " in more than one " + Text.quote(group)
                            + " at the same time, and each label is taken for one subject.")
                    .advise(
                            " If they are different subjects, who were numbered afresh in each group, make the subject "
                                    + Formulas.quote(group) + ":" + unit(subject),
                            Remedy.NUMBERED_WITHIN)
                    .then("." + opening() + Text.quote(example) + ".");
        }
    }

    /** @param crowded how many of the visits have several rows */
    record RowsAtOneVisit(List<String> subject, String time, int crowded, int visits, String example, String occasion)
            implements TableProblem {
        @Override
        public List<String> columns() {
            return with(subject, time);
        }

        @Override
        public List<String> subjects() {
            return List.of(example);
        }

        @Override
        public Wording wording() {
            return Wording.of("At " + Format.count(crowded) + " of " + Format.count(visits, "visit")
                            + ", a subject has several rows with the same " + Text.quote(time)
                            + ". Counting them as independent can make intervals too narrow and p-values too small.")
                    .advise(
                            " If they are replicates, average them, or give each visit a level of its own by adding (1 | "
                                    + unit(with(subject, time))
                                    + "); if they are parts such as eyes, give each part one",
                            Remedy.UNITS_WITHIN)
                    .advise(
                            ". If they are different subjects, say where the numbering starts again",
                            Remedy.NUMBERED_WITHIN)
                    .then("." + opening() + Text.quote(example) + " at " + Text.quote(occasion) + ".");
        }
    }

    /** @param copies the rows that would go if each were kept once */
    record CopiedRows(String response, int copies, int rows, String example) implements TableProblem {
        @Override
        public List<String> columns() {
            return List.of(response);
        }

        @Override
        public List<String> subjects() {
            return List.of(example);
        }

        @Override
        public Wording wording() {
            return Wording.of(
                            Format.count(copies) + " of " + Format.count(rows, "row")
                                    + (copies == 1 ? " repeats" : " repeat") + " another row in every column used, "
                                    + Text.quote(response)
                                    + " included. A copy counts as a new measurement, and makes the results look more precise than they are.")
                    .then(" Keep each row once, as KNIME's Duplicate Row Filter does." + opening() + Text.quote(example)
                            + ".");
        }
    }

    record CodesAsNumbers(String column, List<String> codes) implements TableProblem {
        /** Those of some columns, among the warnings of a model that may have been saved. */
        public static List<Finding> among(List<Finding> warnings, List<String> columns) {
            return warnings.stream()
                    .filter(warning -> warning.kind().equals(CodesAsNumbers.class.getSimpleName())
                            && columns.containsAll(warning.columns()))
                    .toList();
        }

        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("Column " + Text.quote(column) + " holds only " + Format.list(codes, 6)
                            + ", and is read as an amount, with one slope.")
                    .advise(
                            " If the numbers are codes of groups, fit them as categories, with factor("
                                    + Formulas.quote(column) + ")",
                            Remedy.AS_CATEGORIES)
                    .then(".");
        }
    }

    record RareLabel(String column, String rare, int rareRows, String common, int commonRows) implements TableProblem {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("In column " + Text.quote(column) + ", " + Text.quote(rare) + " ("
                    + Format.count(rareRows, "row") + ") nearly matches " + Text.quote(common) + " ("
                    + Format.count(commonRows, "row")
                    + "), but is a category of its own. If it is a typing error, correct it in the table.");
        }
    }

    record TwoValues(String response, List<String> values) implements TableProblem {
        @Override
        public List<String> columns() {
            return List.of(response);
        }

        @Override
        public Wording wording() {
            return Wording.of(
                            "The response " + Text.quote(response) + " has only two values, " + Format.list(values, 2)
                                    + ". A linear model takes its errors to be normal, and can predict values outside that range.")
                    .advise(" Model it as yes or no, which is a binomial response", Remedy.FAMILY)
                    .advise(
                            ", or, to compare proportions with a linear model, use robust standard errors",
                            Remedy.ROBUST_ERRORS)
                    .then(".");
        }
    }

    /** @param always whether no subject at all has it twice */
    record FilledOnce(String column, int empty, int rows, boolean always) implements TableProblem {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("Column " + Text.quote(column) + " is filled in only one row of "
                    + (always ? "each subject" : "nearly every subject")
                    + ", as if recorded at baseline only, so a model that uses it loses the other "
                    + Format.count(empty) + " of " + Format.count(rows, "row")
                    + ". Copy each subject's value into all of their rows, or leave the column out.");
        }
    }

    record ConstantOccasion(String response, String value, String time, String occasion, int rows)
            implements TableProblem {
        @Override
        public List<String> columns() {
            return List.of(response, time);
        }

        @Override
        public Wording wording() {
            return Wording.of(Text.quote(response) + " is " + value + " in all " + Format.count(rows, "row") + " at "
                    + Text.quote(occasion) + " of " + Text.quote(time)
                    + ", as a change from baseline is at baseline. That occasion has no variance, which no model of the "
                    + "errors allows for. Leave its rows out of the table.");
        }
    }

    record SparseOccasion(Place place, int reached, int all) implements TableProblem {
        @Override
        public List<String> columns() {
            return Stream.ofNullable(place.time()).toList();
        }

        @Override
        public Wording wording() {
            return Wording.of("Only " + Format.count(reached) + " of " + Format.count(all, "subject")
                            + (reached == 1 ? " has" : " have") + " a measurement" + place.phrase()
                            + ", too few to give that occasion a variance and correlations of its own.")
                    .advise(
                            " Leave its rows out, merge it with a neighbour, or choose errors that the occasions share, such as ar1 or cs",
                            Remedy.ERROR_STRUCTURE)
                    .then(".");
        }
    }
}
