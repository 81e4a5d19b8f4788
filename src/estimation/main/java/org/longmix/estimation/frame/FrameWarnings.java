package org.longmix.estimation.frame;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.checks.SuspiciousCodes;
import org.longmix.estimation.expression.Schedule;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.ReadingFinding;
import org.longmix.estimation.findings.TableFinding;
import org.longmix.estimation.findings.TermFinding;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

/** What the user should know about how a table was read. */
final class FrameWarnings {
    private FrameWarnings() {}

    static List<Finding> of(ModelFrame frame, IntPredicate isAliased) {
        ModelTerms terms = frame.terms();
        Table table = frame.table();
        UsableRows usable = frame.usable();
        List<Finding> warnings = new ArrayList<>();
        BitSet opening = terms.specification().earlierValues().isEmpty()
                ? new BitSet()
                : EarlierValues.of(terms, table).openingRows();
        int dropped = table.rowCount() - usable.rows().length - opening.cardinality();
        if (dropped > 0) {
            UsableRows others =
                    opening.isEmpty() ? usable : UsableRows.of(usable.columns(), table.where(row -> !opening.get(row)));
            warnings.add(new TableFinding.RowsLeftOut(dropped, table.rowCount(), others.missingByColumn()));
        }
        warnings.addAll(ofEarlierValues(frame, opening));
        Map<Term, Boolean> nested = new HashMap<>();
        List<String> aliased = IntStream.range(0, terms.fixed().size())
                .filter(isAliased)
                .filter(j -> !nested.computeIfAbsent(
                        terms.fixed().get(j).term(), term -> isWhollyNested(frame, term, isAliased)))
                .mapToObj(j -> terms.fixed().get(j).name())
                .toList();
        if (!aliased.isEmpty()) {
            warnings.add(new TableFinding.AliasedCoefficients(aliased));
        }
        Specification spec = terms.specification();
        for (String name : usable.columns()) {
            if (table.column(name) instanceof TextColumn text) {
                Categories.lookAlikes(name, Categories.occurring(text, usable.rows()))
                        .ifPresent(warnings::add);
            }
        }
        spec.withoutInferences()
                .orders()
                .forEach((name, wanted) -> table.find(name).ifPresent(column -> {
                    Set<String> present = new HashSet<>(column.asLabels().labels());
                    List<String> absent = wanted.stream()
                            .filter(label -> !present.contains(label))
                            .toList();
                    if (!absent.isEmpty() && !Grades.isGraded(name, spec)) {
                        warnings.add(new TableFinding.AbsentLabels(name, absent));
                    }
                }));
        spec.references().keySet().stream()
                .filter(name -> spec.variables().stream()
                        .noneMatch(variable -> variable.columns().contains(name)
                                && !terms.vocabulary().categoriesOf(variable).isEmpty()))
                .forEach(name -> warnings.add(new TableFinding.UnusedReference(name)));
        Grades.empty(terms).ifPresent(warnings::add);
        warnings.addAll(ofCells(frame));
        warnings.addAll(VisitColumns.warnings(terms));
        Errors errors = terms.errors();

        if (errors.traits().countsVisits() && errors.occasions().isUneven()) {
            warnings.add(new TableFinding.UnevenTimes(String.valueOf(errors.time()), errors.structure()));
        }
        warnings.addAll(Crossing.warnings(frame));
        warnings.addAll(ModelRoles.warnings(frame));
        return List.copyOf(warnings);
    }

    private static List<Finding> ofEarlierValues(ModelFrame frame, BitSet opening) {
        ModelTerms terms = frame.terms();
        Specification spec = terms.specification();
        Schedule schedule = terms.vocabulary().schedule();
        if (schedule == null) {
            return List.of();
        }
        List<Finding> warnings = new ArrayList<>();
        String time = spec.time().orElseThrow();
        List<Expression.Earlier> lags = spec.earlierValues().stream()
                .filter(earlier -> earlier.kind() == Expression.Earlier.Kind.LAG)
                .toList();
        if (!opening.isEmpty()) {
            List<String> fed = Stream.concat(lags.stream(), spec.earlierResponses().stream())
                    .map(Expression::text)
                    .distinct()
                    .toList();
            List<String> times = opening.stream()
                    .mapToObj(frame.table().column(time)::text)
                    .distinct()
                    .limit(2)
                    .toList();
            warnings.add(new TermFinding.OpeningRows(
                    opening.cardinality(), fed, time, times.size() == 1 ? times.get(0) : null));
        }
        if (!lags.isEmpty() && Histories.occasions(schedule).isUneven()) {
            warnings.add(new TermFinding.UnevenLags(lags.get(0).text(), time));
        }
        boolean ownEffects = terms.levels().size() > terms.subjectStratum();
        spec.laggedResponse()
                .filter(lag -> ownEffects || !terms.errors().structure().isIndependent())
                .ifPresent(lag -> warnings.add(new TermFinding.LagBias(lag.text(), ownEffects)));
        return warnings;
    }

    /** About the columns whose reading the user has left open. */
    private static List<Finding> ofCells(ModelFrame frame) {
        ModelTerms terms = frame.terms();
        Specification spec = terms.specification();
        Set<String> quantities = new HashSet<>(
                spec.hasGradedResponse() ? List.of() : spec.response().columns());
        spec.variables().stream()
                .filter(variable -> terms.vocabulary().categoriesOf(variable).isEmpty())
                .forEach(variable -> quantities.addAll(variable.sources()));
        spec.weights().ifPresent(quantities::add);
        Optional.ofNullable(terms.errors().time()).ifPresent(quantities::add);
        List<Finding> warnings = new ArrayList<>();
        int[] rows = frame.usable().rows();
        for (String name : terms.inputs().names()) {
            if (spec.withoutInferences().reading().columns().containsKey(name)) {
                continue;
            }
            frame.table()
                    .conversion(name)
                    .ifPresent(conversion -> warnings.add(new ReadingFinding.Converted(name, conversion)));
            if (quantities.contains(name)) {
                Column column = frame.table().column(name);
                SuspiciousCodes.of(
                                rows.length == column.size() ? column : column.select(rows), name.equals(terms.time()))
                        .ifPresent(warnings::add);
            }
        }
        return warnings;
    }

    /** In {@code region / site} most combinations cannot occur. Nothing is lost while each site but a region's one has a coefficient. */
    private static boolean isWhollyNested(ModelFrame frame, Term term, IntPredicate isAliased) {
        ModelTerms terms = frame.terms();
        List<Expression> factors = term.variables().stream()
                .filter(variable -> !terms.vocabulary().categoriesOf(variable).isEmpty())
                .sorted(Comparator.comparingInt(
                        variable -> terms.vocabulary().categoriesOf(variable).size()))
                .toList();
        if (factors.size() < 2) {
            return false;
        }
        List<String> columns =
                factors.stream().map(variable -> variable.columns().get(0)).toList();
        int inner =
                terms.vocabulary().categoriesOf(factors.get(factors.size() - 1)).size();
        long kept = IntStream.range(0, terms.fixed().size())
                .filter(j -> terms.fixed().get(j).term().equals(term) && !isAliased.test(j))
                .count();
        return kept > 0
                && combinations(frame, columns) == inner
                && kept == inner - combinations(frame, columns.subList(0, columns.size() - 1));
    }

    private static int combinations(ModelFrame frame, List<String> columns) {
        return Categories.occurring(
                        Units.labels(columns, frame.table()), frame.usable().rows())
                .size();
    }
}
