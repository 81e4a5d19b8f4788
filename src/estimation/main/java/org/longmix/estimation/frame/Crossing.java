package org.longmix.estimation.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.findings.CrossingFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.table.TextColumn;

/**
 * Levels that do not all nest: the subjects' chain of nested levels, and the factors that cross it. To the likelihood all
 * factors are alike, so the choice of the subjects changes no estimate.
 *
 * @param order the levels as they are to stand: the crossing ones, then the chain from the outermost in
 * @param crossed how many cross
 * @param subject the subjects' place in that order
 */
record Crossing(List<Integer> order, int crossed, int subject) {
    /**
     * @param levels the terms of each, from the fewest units to the most
     * @return empty if they all nest
     */
    static Optional<Crossing> of(
            List<List<RandomTerm>> levels, List<TextColumn> labels, Specification spec, int[] rows) {
        int count = levels.size();
        if (IntStream.range(1, count).allMatch(l -> Units.firstInTwo(labels.get(l), labels.get(l - 1), rows) < 0)) {
            return Optional.empty();
        }
        boolean[][] nests = new boolean[count][count];
        boolean[] crosses = new boolean[count];
        for (int inner = 0; inner < count; inner++) {
            for (int outer = 0; outer < inner; outer++) {
                nests[inner][outer] = Units.firstInTwo(labels.get(inner), labels.get(outer), rows) < 0;
                crosses[inner] |= !nests[inner][outer];
                crosses[outer] |= !nests[inner][outer];
            }
        }
        int anchor = IntStream.range(0, count)
                .boxed()
                .filter(level -> isNamed(levels.get(level), spec))
                .findFirst()
                .orElseGet(() -> IntStream.range(0, count)
                        .filter(level -> crosses[level])
                        .boxed()
                        .max(likeSubjects(levels, labels, rows))
                        .orElseThrow());
        List<Integer> chain = new ArrayList<>(List.of(anchor));
        for (int outer = anchor - 1; outer >= 0; outer--) {
            if (nests[chain.get(0)][outer]) {
                chain.add(0, outer);
            }
        }
        int candidates = chain.size();
        for (int inner = anchor + 1; inner < count; inner++) {
            if (nests[inner][chain.get(chain.size() - 1)]) {
                chain.add(inner);
                // The cells of two factors, as in (1 | a:b), are no subjects.
                candidates = crosses[inner] && candidates == chain.size() - 1 ? chain.size() : candidates;
            }
        }
        int subject = Hierarchy.subjectAmong(
                chain.subList(0, candidates).stream()
                        .map(level -> levels.get(level).get(0).unit())
                        .toList(),
                spec);
        List<Integer> order = new ArrayList<>();
        IntStream.range(0, count).filter(level -> !chain.contains(level)).forEach(order::add);
        int crossed = order.size();
        order.addAll(chain);
        return Optional.of(new Crossing(order, crossed, crossed + subject));
    }

    private static boolean isNamed(List<RandomTerm> level, Specification spec) {
        return spec.subject().filter(level.get(0).unit()::contains).isPresent();
    }

    private static Comparator<Integer> likeSubjects(
            List<List<RandomTerm>> levels, List<TextColumn> labels, int[] rows) {
        return Comparator.<Integer, Boolean>comparing(
                        level -> levels.get(level).get(0).unit().stream().anyMatch(Hierarchy::namesSubjects))
                .thenComparing(
                        level -> !levels.get(level).get(0).unit().stream().allMatch(ColumnNames.TIME::suggestedBy))
                .thenComparing(level -> levels.get(level).stream()
                        .anyMatch(term -> !term.effects().equals(List.of(Term.INTERCEPT))))
                .thenComparingInt(level -> Units.count(labels.get(level), rows))
                .thenComparing(level -> labels.get(level).name(), Comparator.reverseOrder());
    }

    /** Refuses the parts of a model that are fitted subject by subject. */
    static void requireSuitable(Specification spec, String factor, String subject) {
        String otherwise =
                ", or make " + Text.quote(factor) + " a fixed predictor. If the labels of one merely repeat in "
                        + "each unit of the other, nest them, as in (1 | site / id).";
        spec.residual()
                .filter(term -> !term.structure().isIndependent()
                        || term.structure().hasVariancePerOccasion()
                        || term.by() != null)
                .ifPresent(term -> {
                    throw refusal(
                            factor,
                            subject,
                            "the error structure " + term.text(),
                            "Choose independent errors with one variance" + otherwise);
                });
        if (spec.varianceFunction().isPresent()) {
            throw refusal(factor, subject, "a variance function", "Remove it" + otherwise);
        }
        if (spec.curve().isPresent()) {
            throw refusal(factor, subject, "a nonlinear curve", "Choose a spline for the time trend" + otherwise);
        }
        if (!spec.earlierResponses().isEmpty()) {
            throw refusal(factor, subject, "an earlier response as a predictor", "Remove it" + otherwise);
        }
    }

    static InputException refusal(String factor, String subject, String what, String remedy) {
        return new InputException("The factors " + Text.quote(factor) + " and " + Text.quote(subject)
                + " are crossed, so the subjects are not independent, which Longmix needs for " + what + ". " + remedy);
    }

    /** Patient 1 at every site looks like one patient who visits them all, and so does every patient's left eye. */
    static List<Finding> warnings(ModelFrame frame) {
        ModelTerms terms = frame.terms();
        List<Finding> warnings = new ArrayList<>();
        for (int level = 0; level < terms.crossed(); level++) {
            List<String> unit = terms.unit(level);
            boolean holds = unit.stream()
                    .allMatch(name -> ColumnNames.CLUSTER.suggestedBy(name) || ColumnNames.GROUP.suggestedBy(name));
            if (holds || unit.stream().allMatch(ColumnNames.PART::suggestedBy)) {
                List<String> inner = holds ? terms.subject() : unit;
                List<String> outer = holds ? unit : terms.subject();
                if (hasASeriesInEach(frame, unit)) {
                    warnings.add(new CrossingFinding.RepeatedLabels(inner, outer));
                }
            }
        }
        return warnings;
    }

    /** Whether subjects have rows to spare in several of a factor's units, and are in them at the same times. */
    private static boolean hasASeriesInEach(ModelFrame frame, List<String> factor) {
        List<String> subject = frame.terms().subject();
        int pairs = combinations(frame, subject, factor);
        if (pairs < 1.5 * combinations(frame, subject, List.of()) || frame.rows() < 1.5 * pairs) {
            return false;
        }
        String time = frame.terms().time();
        return time == null
                || frame.table().find(time).isEmpty()
                || overlap(frame, Units.labels(factor, frame.table()));
    }

    /** A subject who moves changes its unit about once for each further unit; series that run side by side alternate. */
    private static boolean overlap(ModelFrame frame, TextColumn units) {
        int[] starts = frame.layout().starts(frame.terms().subjectStratum());
        double[] time = frame.terms().timeOrder(frame.table());
        int overlapping = 0;
        for (int subject = 0; time != null && subject + 1 < starts.length; subject++) {
            int[] rows = Arrays.stream(frame.layout().tableRows(), starts[subject], starts[subject + 1])
                    .boxed()
                    .sorted(Comparator.<Integer>comparingDouble(row -> time[row])
                            .thenComparingInt(units::code))
                    .mapToInt(Integer::intValue)
                    .toArray();
            long changes = IntStream.range(1, rows.length)
                    .filter(i -> units.code(rows[i]) != units.code(rows[i - 1]))
                    .count();
            overlapping += changes >= 2L * Units.count(units, rows) - 1 && changes > 1 ? 1 : 0;
        }
        return 2 * overlapping > starts.length - 1;
    }

    private static int combinations(ModelFrame frame, List<String> first, List<String> second) {
        List<String> columns = new ArrayList<>(first);
        columns.addAll(second);
        return Units.count(Units.labels(columns, frame.table()), frame.usable().rows());
    }
}
