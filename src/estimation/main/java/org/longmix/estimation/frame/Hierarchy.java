package org.longmix.estimation.frame;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;

/**
 * Tells which of several nested units are the subjects. {@code site / id} and {@code id / eye} are the same to a
 * likelihood, so unless the specification says, the columns' names and their other uses must.
 */
public final class Hierarchy {
    private Hierarchy() {}

    /** The columns that identify a subject, as far as that can be told without a table. */
    public static List<String> subject(Specification spec) {
        List<List<String>> units = units(spec);
        return units.isEmpty() ? List.of() : units.get(subjectAmong(units, spec));
    }

    /** The same of one series of measurements: a subject's, or that of a part such as one eye. */
    public static List<String> series(Specification spec) {
        List<List<String>> units = units(spec);
        return units.isEmpty() ? List.of() : units.get(followedAmong(units, subjectAmong(units, spec), spec));
    }

    private static List<List<String>> units(Specification spec) {
        Comparator<List<String>> outermostFirst = Comparator.<List<String>>comparingInt(List::size)
                .thenComparing(unit -> !unit.stream().allMatch(ColumnNames.CLUSTER::suggestedBy));
        return Stream.concat(
                        spec.random().stream().map(RandomTerm::unit).sorted(outermostFirst),
                        spec.residual().map(ResidualTerm::unit).stream())
                .distinct()
                .toList();
    }

    /** The innermost units that are not plainly visits. */
    static int followedAmong(List<List<String>> units, int subject, Specification spec) {
        int followed = units.size() - 1;
        while (followed > subject
                && isVisit(
                        units.get(followed),
                        units.get(followed - 1),
                        spec.time().orElse(null))) {
            followed--;
        }
        return followed;
    }

    /**
     * The innermost units, unless they are parts or visits of those around them.
     *
     * @param units outermost first; at least one
     */
    static int subjectAmong(List<List<String>> units, Specification spec) {
        for (int i = 0; i < units.size(); i++) {
            if (spec.subject().filter(units.get(i)::contains).isPresent()) {
                return i;
            }
        }
        int subject = units.size() - 1;
        while (subject > 0 && liesWithinASubject(units, subject, spec)) {
            subject--;
        }
        return subject;
    }

    private static boolean liesWithinASubject(List<List<String>> units, int inner, Specification spec) {
        List<String> own = own(units.get(inner), units.get(inner - 1));
        if (own.isEmpty() || own.stream().anyMatch(Hierarchy::namesSubjects)) {
            return false;
        }
        boolean inASubject =
                units.subList(0, inner).stream().flatMap(List::stream).anyMatch(Hierarchy::namesSubjects);
        boolean inACluster = units.get(inner - 1).stream().allMatch(ColumnNames.CLUSTER::suggestedBy);
        boolean predicts = spec.fixed().stream()
                .flatMap(term -> term.variables().stream())
                .anyMatch(variable -> variable.columns().stream().anyMatch(own::contains));
        return inASubject
                || isVisit(units.get(inner), units.get(inner - 1), spec.time().orElse(null))
                || (!inACluster && (predicts || own.stream().anyMatch(ColumnNames.PART::suggestedBy)));
    }

    /** In site_id and eye_id the word id says nothing. */
    static boolean namesSubjects(String column) {
        return ColumnNames.SUBJECT.suggestedBy(column)
                && Stream.of(ColumnNames.CLUSTER, ColumnNames.PART, ColumnNames.TIME)
                        .noneMatch(other -> other.suggestedBy(column));
    }

    /** Whether the inner units are the outer ones at one time. */
    static boolean isVisit(List<String> inner, List<String> outer, @Nullable String time) {
        return own(inner, outer).stream().anyMatch(name -> name.equals(time) || ColumnNames.TIME.suggestedBy(name));
    }

    private static List<String> own(List<String> inner, List<String> outer) {
        return inner.stream().filter(name -> !outer.contains(name)).toList();
    }
}
