package org.longmix.estimation.frame;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Structure;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/** Refuses tables that a model cannot be fitted to, for reasons that need no likelihood to see. */
final class FrameChecks {
    private FrameChecks() {}

    static void sizes(Specification spec, List<CodedColumn> fixed, List<Level> levels, int rows) {
        int effects = 0;
        for (Level level : levels) {
            effects += level.size();
            if (effects > Limits.RANDOM_EFFECTS) {
                throw new InputException("With "
                        + Text.quote(
                                level.columns().get(level.size() - 1).term().label()) + " varying by "
                        + Text.quote(level.name())
                        + " the model has " + effects + " random effects; the limit is " + Limits.RANDOM_EFFECTS
                        + ". Let fewer effects vary, and prefer numbers to columns with many categories.");
            }
        }
        String widest = spec.fixed().stream()
                .max(Comparator.comparingLong(term -> fixed.stream()
                        .filter(column -> column.term().equals(term))
                        .count()))
                .map(Term::label)
                .orElse("");
        Limits.requireMemory(
                (double) rows * (fixed.size() + effects + 3),
                rows + " rows with " + fixed.size() + " coefficients",
                "The term with the most coefficients is " + Text.quote(widest)
                        + ": leave it out, or merge categories.");
    }

    static void groups(List<Level> levels, Errors errors, List<TextColumn> strata, Table table, int[] rows) {
        for (int l = 0; l < levels.size(); l++) {
            constantWithin(strata.get(l), levels.get(l).by(), table, rows);
        }
        if (!errors.structure().isIndependent()) {
            constantWithin(strata.get(levels.size()), errors.by(), table, rows);
        }
        Structure structure = errors.structure();
        int occasions = errors.occasionsWithParameters();
        if (occasions > Limits.OCCASIONS) {
            throw new InputException("Column " + Text.quote(String.valueOf(errors.time())) + " has " + occasions
                    + " occasions; the limit for " + structure.id() + " is " + Limits.OCCASIONS
                    + ". Use a column of planned visits, or car1 for each subject's own times.");
        }
    }

    private static void constantWithin(TextColumn units, @Nullable String by, Table table, int[] rows) {
        int row = by == null ? -1 : Units.firstInTwo(units, table.column(by).asLabels(), rows);
        if (by != null && row >= 0) {
            throw new InputException("The group in column " + Text.quote(by) + " changes within " + units.name() + " "
                    + Text.quote(units.text(row)) + " (see " + table.rowName(row)
                    + "). Separate covariance parameters need a column that is constant within each " + units.name()
                    + ".");
        }
    }

    static void units(ModelFrame frame) {
        List<Level> levels = frame.terms().levels();
        Layout layout = frame.layout();
        for (int l = 0; l < levels.size(); l++) {
            Level level = levels.get(l);
            int[] counts = l < frame.terms().crossed()
                    ? Layout.of(layout.tableRows(), List.of(frame.terms().unitLabels(l, frame.table())), 0, null)
                            .unitsByGroup(0, frame.groups()[l], level.groups().size())
                    : layout.unitsByGroup(l, frame.groups()[l], level.groups().size());
            for (int group = 0; group < counts.length; group++) {
                if (counts[group] < 2) {
                    String where = level.by() == null
                            ? ""
                            : " in group " + Text.quote(level.groups().get(group));
                    throw new InputException("Column " + Text.quote(level.name()) + " has a single subject" + where
                            + ", so the variation between subjects cannot be estimated. "
                            + "Add subjects, or let nothing vary by " + level.name()
                            + (where.isEmpty() ? "." : " separately for each group."));
                }
            }
        }
        ModelTerms terms = frame.terms();
        boolean repeated = !levels.isEmpty() || !terms.errors().structure().isIndependent();
        if (repeated
                && !Outcomes.fixesTheVariance(terms.specification())
                && layout.units(terms.innermostStratum()) == layout.rows()) {
            String unit = Text.quote(String.join(":", terms.unit(terms.innermostStratum())));
            if (layout.units(terms.subjectStratum()) < layout.rows()) {
                throw new InputException(
                        "Each value of " + unit
                                + " has only one usable row, so its own level cannot be told from error. Leave that level out.");
            }
            throw new InputException(
                    "Each value of " + unit
                            + " has only one usable row, so differences between subjects cannot be told from error. "
                            + "Choose the column that is the same in all rows of a subject; if the table has one column per visit, unpivot it to one row per visit first.");
        }
    }

    /** Refuses two measured rows of one series at one time, whose errors would have to be identical. */
    static void repeatedTimes(ModelFrame frame) {
        Table table = frame.table();
        Errors errors = frame.terms().errors();
        String time = errors.time();
        if (time == null || errors.structure().isIndependent()) {
            return;
        }
        Layout layout = frame.layout();
        double[] positions = frame.positions();
        double[] response = frame.variables().response().orElse(null);
        int[] starts = layout.starts(layout.seriesStratum());
        for (int series = 0; series + 1 < starts.length; series++) {
            int previous = -1;
            for (int row = starts[series]; row < starts[series + 1]; row++) {
                if (response != null && Double.isNaN(response[layout.tableRows()[row]])) {
                    continue;
                }
                if (previous >= 0 && positions[row] == positions[previous]) {
                    int second = layout.tableRows()[row];
                    throw new InputException(
                            "Subject " + Text.quote(layout.label(layout.seriesStratum(), series)) + " has two rows at "
                                    + Text.quote(time) + " = "
                                    + table.column(time).text(second) + ": "
                                    + table.rowName(layout.tableRows()[previous]) + " and " + table.rowName(second)
                                    + ". The structure "
                                    + errors.structure().id()
                                    + " allows one row per subject and occasion. Remove or average the repeat, or add the column that tells them apart to the subject, as in (time | id:side).");
                }
                previous = row;
            }
        }
    }

    static void finite(Expression variable, double[] values, int[] rows, Table table) {
        for (int row : rows) {
            // Squares of larger numbers overflow.
            if (!(Math.abs(values[row]) < 1e100)) {
                String cells = variable.columns().stream()
                        .map(name -> "column " + Text.quote(name) + " is "
                                + table.column(name).text(row))
                        .collect(Collectors.joining(" and "));
                throw new InputException(
                        variable instanceof Expression.Name
                                ? "In " + table.rowName(row) + ", " + cells
                                        + ", which cannot be fitted. Correct that cell, or empty it to leave the row out."
                                : Text.quote(variable.text()) + " has no finite value in " + table.rowName(row)
                                        + ", where " + cells
                                        + ". Correct or empty that cell, or choose another transformation.");
            }
        }
    }
}
