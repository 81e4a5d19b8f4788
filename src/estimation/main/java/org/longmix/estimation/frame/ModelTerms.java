package org.longmix.estimation.frame;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.expression.Vocabulary;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.VarianceFunction;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableReading;
import org.longmix.estimation.table.TextColumn;

/**
 * A specification as it was resolved on a table: all that is needed to turn any other table into a frame of the same
 * columns. It holds no rows.
 *
 * @param fixed all columns of X, aliased ones included
 * @param levels outermost first
 * @param subject the columns that identify a subject; empty in a model without subjects
 * @param subjectStratum the stratum of {@link Layout} that subjects are
 * @param time the column that orders a subject's rows, if one is known
 * @param meanWeight of the fitted rows; NaN in a model that was saved without it
 * @param inputs the columns that the model reads, as the fitted table typed them
 * @param crossed how many of the first levels cross the subjects. In the layout each is one unit of all rows.
 */
public record ModelTerms(
        Specification specification,
        Vocabulary vocabulary,
        List<CodedColumn> fixed,
        List<Level> levels,
        Errors errors,
        List<String> subject,
        int subjectStratum,
        @Nullable String time,
        double meanWeight,
        Schema inputs,
        int crossed) {
    /** Of a model that need not be fitted. */
    public static ModelTerms of(Specification specification, Table table, Progress progress) {
        return ModelFrame.of(specification, table, progress).terms();
    }

    /** The terms' variables, a curve's time, a variance function's covariate and the offset. */
    static List<Expression> computed(Specification spec) {
        return Stream.of(
                        spec.curve().map(Expression.CurveParameter::time).stream(),
                        spec.varianceFunction().map(VarianceFunction::covariate).stream(),
                        spec.offset().stream(),
                        spec.variables().stream())
                .flatMap(expressions -> expressions)
                .distinct()
                .toList();
    }

    public static List<CodedColumn> fixedColumns(Specification spec, Vocabulary vocabulary) {
        return CodedColumn.of(spec.fixed(), spec, vocabulary);
    }

    /** The labels of a response of two values, the event last, or its grades from the lowest up; else none. */
    public List<String> grades() {
        return specification.hasGradedResponse() ? vocabulary.categoriesOf(specification.response()) : List.of();
    }

    /** The refusal, for a model with crossed factors, of something that works subject by subject. */
    public InputException needsIndependentSubjects(String what, String remedy) {
        return Crossing.refusal(levels.get(crossed - 1).name(), String.join(":", subject), what, remedy);
    }

    /** Whether the model is generalized or has crossed factors, so that the linear engine does not fit it. */
    public boolean isLatent() {
        return crossed > 0 || specification.family().isGeneralized();
    }

    /** A later table, read as the fitted one was: nothing is guessed anew. */
    public Table read(Table table) {
        Map<String, TableReading.Use> uses = new LinkedHashMap<>();
        inputs.names().forEach(name -> uses.put(name, TableReading.Use.SETTLED));
        return specification.reading().apply(table, uses);
    }

    public ModelTerms with(Specification sameModel) {
        return new ModelTerms(
                sameModel,
                vocabulary,
                fixed,
                levels,
                errors,
                subject,
                subjectStratum,
                time,
                meanWeight,
                inputs,
                crossed);
    }

    /** For each of a table's rows, a number that orders it in time; null without a time column. Not to be changed. */
    public double @Nullable [] timeOrder(Table table) {
        return Assembly.order(time, specification, table);
    }

    /** Whether a table's times are unevenly spaced, or are each subject's own and so far more than any one has. */
    public boolean hasIrregularTimes(Table table) {
        if (time == null) {
            return false;
        }
        Occasions all = Occasions.of(
                time, specification, table, UsableRows.of(specification, table).rows());
        return all.isUneven() || all.observed().length > 2 * errors.longestSeries();
    }

    /** The fitted occasions or categories of a column, in order; none if it is only read as a quantity. */
    public List<String> occasionsOf(String column) {
        if (column.equals(errors.time()) && !errors.occasions().labels().isEmpty()) {
            return errors.occasions().labels();
        }
        return specification.variables().stream()
                .filter(variable -> variable.columns().contains(column))
                .map(vocabulary::categoriesOf)
                .filter(categories -> !categories.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether a level's units are subjects, or their parts, at one time: what varies there does not last. */
    public boolean isVisit(int level) {
        return level > subjectStratum
                && (Hierarchy.isVisit(
                                levels.get(level).unit(), levels.get(level - 1).unit(), time)
                        || isVisit(level - 1));
    }

    /** The innermost stratum whose units are followed over time: the subjects, or parts of them such as eyes. */
    public int followedStratum() {
        int stratum = innermostStratum();
        while (isVisit(stratum)) {
            stratum--;
        }
        return stratum;
    }

    /** The innermost level, or the subjects if they lie inside all levels. */
    public int innermostStratum() {
        return Math.max(subjectStratum, levels.size() - 1);
    }

    /** The columns that identify the units of a level, or of the subjects' stratum. */
    public List<String> unit(int stratum) {
        return stratum == subjectStratum ? subject : levels.get(stratum).unit();
    }

    /** For each row of a table, its {@link #unit}; missing where the table does not say. */
    public TextColumn unitLabels(int stratum, Table table) {
        return Units.labels(unit(stratum), table);
    }

    /** The columns that identify one series of measurements: a subject's, or that of a part such as one eye. */
    public List<String> series() {
        ResidualTerm term = errors.term();
        return term == null || term.structure().isIndependent() ? unit(followedStratum()) : term.unit();
    }

    /** For each row of a table, its {@link #series}. */
    public TextColumn seriesLabels(Table table) {
        List<String> unit = series();
        unit.forEach(table::column);
        return Units.labels(unit, table);
    }
}
