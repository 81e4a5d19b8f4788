package org.longmix.estimation.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.checks.ColumnRoles;
import org.longmix.estimation.checks.TableChecks;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.TableProblem;
import org.longmix.estimation.spec.ColumnFunction;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/** Casts a model's columns for the {@link TableChecks}, and keeps the problems that the model does not allow for. */
final class ModelRoles {
    private ModelRoles() {}

    static ColumnRoles of(
            Specification spec, Table table, List<String> series, @Nullable String time, @Nullable String response) {
        List<String> groups = new ArrayList<>();
        List<String> quantities = new ArrayList<>();
        for (Expression variable : spec.variables()) {
            boolean declared = variable instanceof Expression.Call call && call.function() == ColumnFunction.FACTOR;
            for (String name : variable.columns()) {
                if (variable.sources().contains(name)) {
                    (declared || !table.column(name).type().isQuantity() ? groups : quantities).add(name);
                }
            }
        }
        Stream.concat(
                        spec.random().stream().flatMap(term -> Stream.ofNullable(term.by())),
                        spec.residual().map(ResidualTerm::by).stream())
                .forEach(groups::add);
        return new ColumnRoles(
                series,
                time,
                response,
                groups.stream().distinct().toList(),
                quantities.stream().distinct().toList());
    }

    static List<Finding> warnings(ModelFrame frame) {
        ModelTerms terms = frame.terms();
        Optional<NumberColumn> response = response(frame);
        Table table = response.map(frame.table()::with).orElse(frame.table());
        String time = Optional.ofNullable(terms.time())
                .filter(name -> table.find(name).isPresent())
                .orElse(null);
        TableChecks checks = TableChecks.of(
                table,
                of(
                        terms.specification(),
                        table,
                        terms.series(),
                        time,
                        response.map(NumberColumn::name).orElse(null)));
        List<Finding> found = terms.errors().traits().isUnstructured() ? checks.problems() : checks.warnings();
        return found.stream().filter(problem -> !isAllowedFor(problem, frame)).toList();
    }

    /** As the model sees it, and only in the rows that it uses. */
    private static Optional<NumberColumn> response(ModelFrame frame) {
        Expression response = frame.terms().specification().response();
        return frame.variables().response().map(values -> {
            double[] used = new double[values.length];
            Arrays.fill(used, Double.NaN);
            for (int row : frame.usable().rows()) {
                used[row] = values[row];
            }
            boolean truths = response instanceof Expression.Name name
                    && frame.table().column(name.column()).type() == ColumnType.BOOLEAN;
            return NumberColumn.of(response.label(), truths ? ColumnType.BOOLEAN : ColumnType.NUMBER, used);
        });
    }

    private static boolean isAllowedFor(Finding problem, ModelFrame frame) {
        ModelTerms terms = frame.terms();
        Specification spec = terms.specification();
        if (problem instanceof TableProblem.TwoValues) {
            return spec.family().isGeneralized();
        }
        if (problem instanceof TableProblem.CodesAsNumbers codes) {
            // Whoever computes with a column means it as an amount.
            return spec.variables().stream()
                    .anyMatch(variable -> !(variable instanceof Expression.Name)
                            && variable.columns().contains(codes.column()));
        }
        if (problem instanceof TableProblem.ReusedSubjects reused) {
            // So does whoever lets its effect vary by subject mean that it changes within them.
            return spec.random().stream()
                    .filter(term -> term.unit().equals(reused.subject()))
                    .anyMatch(term -> reads(term, reused.group()));
        }
        if (problem instanceof TableProblem.RowsAtOneVisit crowded) {
            int innermost = terms.levels().size() - 1;
            boolean ownLevels = innermost >= 0
                    && (terms.isVisit(innermost)
                            || crowded.visits()
                                    <= (long) frame.layout().units(innermost)
                                            * terms.levels().get(innermost).size());
            // A guessed time may be any predictor with few values, in which rows then agree by chance.
            boolean doubtful = spec.time().isEmpty()
                    && !ColumnNames.TIME.suggestedBy(crowded.time())
                    && crowded.crowded() < 0.9 * crowded.visits();
            // Several raters may see one visit.
            return ownLevels || doubtful || terms.crossed() > 0;
        }
        return false;
    }

    private static boolean reads(RandomTerm term, String column) {
        return term.effects().stream()
                .flatMap(effect -> effect.variables().stream())
                .anyMatch(variable -> variable.columns().contains(column));
    }
}
