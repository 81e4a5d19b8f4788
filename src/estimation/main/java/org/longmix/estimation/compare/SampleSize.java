package org.longmix.estimation.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.frame.ModelTerms;

/**
 * The independent units that inform what a larger model adds to a smaller one: sites for a site's variance, subjects
 * for a treatment, rows for a serial correlation. Where groups have their own parameters, those of the smallest group.
 *
 * @param coefficients how many of them the fixed effects use up
 */
record SampleSize(double units, double coefficients) {
    /** With so many units it is not worth a pass over the rows to learn whether a level matters. */
    private static final int PLENTY = 2000;

    static SampleSize of(Entrant smaller, Entrant larger) {
        ModelTerms own = smaller.terms();
        ModelTerms terms = larger.terms();
        List<CodedColumn> added = addedColumns(smaller, larger);
        int between = (int) Engines.model(larger.model()).estimated().stream()
                .filter(column -> !readsTime(column, terms))
                .count();
        Errors errors = terms.errors();
        int within = larger.model().rowsUsed() - (terms.levels().isEmpty() ? 0 : larger.innermostUnits());
        List<SampleSize> sizes = new ArrayList<>();
        sizes.add(new SampleSize(
                within * smallestShareOfRows(larger),
                (double) larger.coefficients() / errors.groups().size()));
        for (int stratum = 0; stratum < terms.levels().size(); stratum++) {
            Level level = terms.levels().get(stratum);
            int units = units(larger, stratum);
            boolean changed =
                    own.levels().stream().noneMatch(other -> other.terms().equals(level.terms()));
            boolean judgesAdded = !added.isEmpty()
                    && (level.size() > 1
                            || units > PLENTY
                            || added.stream().anyMatch(column -> isBetween(column, level, smaller, larger)));
            if (changed || judgesAdded) {
                sizes.add(inSmallestGroup(larger, stratum, units, between));
            }
        }
        boolean bySeries =
                errors.occasionsWithParameters() > 1 || errors.traits().isCompoundSymmetric();
        boolean changed = !Objects.equals(errors.term(), own.errors().term())
                || own.levels().size() > terms.levels().size();
        if ((changed && bySeries) || (!added.isEmpty() && errors.traits().needsTime())) {
            int stratum = terms.levels().size();
            sizes.add(inSmallestGroup(larger, stratum, units(larger, stratum), between));
        }
        return Collections.min(sizes, Comparator.comparingDouble(size -> size.units - size.coefficients));
    }

    /** The residual degrees of freedom. */
    double residual() {
        return Math.max(1, units - coefficients);
    }

    private static List<CodedColumn> addedColumns(Entrant smaller, Entrant larger) {
        Set<Set<CodedColumn.Part>> shared = smaller.terms().fixed().stream()
                .map(column -> Set.copyOf(column.parts()))
                .collect(Collectors.toSet());
        return larger.coefficients() == smaller.coefficients()
                ? List.of()
                : larger.terms().fixed().stream()
                        .filter(column -> !shared.contains(Set.copyOf(column.parts())))
                        .toList();
    }

    /** Without the table, only what reads the time is known to change within a unit. */
    private static boolean isBetween(CodedColumn column, Level level, Entrant smaller, Entrant larger) {
        return larger.fit() == null
                ? !readsTime(column, larger.terms())
                : new ColumnRelations(smaller, larger).determines(level.unit(), inputs(column));
    }

    private static boolean readsTime(CodedColumn column, ModelTerms terms) {
        return inputs(column).stream().anyMatch(name -> name.equals(terms.time()));
    }

    private static List<String> inputs(CodedColumn column) {
        return column.term().variables().stream()
                .flatMap(variable -> variable.columns().stream())
                .toList();
    }

    private static int units(Entrant entrant, int stratum) {
        return entrant.rows()
                .map(fitted -> fitted.units(stratum).count())
                .orElseGet(() -> stratum >= entrant.terms().innermostStratum()
                        ? entrant.innermostUnits()
                        : Engines.model(entrant.model()).units(stratum));
    }

    /** By rows, since the group of an independent error may change within a subject. */
    private static double smallestShareOfRows(Entrant entrant) {
        int[] rows = new int[entrant.terms().errors().groups().size()];
        return entrant.rows()
                .filter(fitted -> rows.length > 1)
                .map(fitted -> {
                    IntStream.range(0, fitted.layout().rows()).forEach(row -> rows[fitted.errorGroup(row)]++);
                    return Arrays.stream(rows).min().orElseThrow()
                            / (double) fitted.layout().rows();
                })
                .orElse(1.0 / rows.length);
    }

    /** Without the table, groups are taken to be equally large. */
    private static SampleSize inSmallestGroup(Entrant entrant, int stratum, double units, double coefficients) {
        List<Level> levels = entrant.terms().levels();
        int groups = (stratum < levels.size()
                        ? levels.get(stratum).groups()
                        : entrant.terms().errors().groups())
                .size();
        double share = entrant.rows()
                .filter(fitted -> groups > 1)
                .map(fitted -> Arrays.stream(fitted.unitsByGroup(stratum)).min().orElseThrow()
                        / (double) fitted.units(stratum).count())
                .orElse(1.0 / groups);
        return new SampleSize(units * share, coefficients / groups);
    }
}
