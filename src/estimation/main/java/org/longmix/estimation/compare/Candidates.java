package org.longmix.estimation.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Structure;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.spec.VarianceFunction;
import org.longmix.estimation.spec.VarianceFunction.Form;
import org.longmix.estimation.structure.Traits;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;

/** The models that a search tries: one specification with each error structure in turn. */
final class Candidates {
    record Candidate(String name, Specification specification) {}

    private final Specification base;
    private final List<String> series;
    private final String time;

    /** The random terms of the levels above the series. */
    private final List<RandomTerm> outer;

    private Candidates(Specification base, Table table, Progress progress) {
        this.base = base;
        Optional<ResidualTerm> given = base.residual();
        // The given structure may be one that cannot be fitted, so only its columns are taken from it.
        ModelTerms terms = ModelTerms.of(
                base.withResidual(
                        given.map(term -> new ResidualTerm(Structure.IND, term.time(), term.unit(), null, 0, 0))
                                .orElse(null)),
                table,
                progress);
        if (terms.crossed() > 0) {
            throw new InputException(
                    "The search tries structures of each subject's errors, which need independent subjects, but "
                            + Text.quote(terms.levels().get(0).name())
                            + " crosses the subjects. Make it a predictor, or compare models with different random effects instead.");
        }
        series = given.filter(term -> !term.structure().isIndependent())
                .map(ResidualTerm::unit)
                .orElse(terms.series());
        if (series.isEmpty()) {
            throw new InputException(
                    "The search needs to know the subjects. Choose a subject column in the specification, as in (1 | id).");
        }
        String known = terms.time();
        if (known == null) {
            throw new InputException(
                    "The search needs to know the occasions. Choose a time column in the specification, as in ar1(time | id).");
        }
        time = known;
        List<RandomTerm> innermost = terms.levels().isEmpty()
                ? List.of()
                : terms.levels().get(terms.levels().size() - 1).terms();
        boolean ofSeries = innermost.stream().anyMatch(term -> term.unit().containsAll(series));
        outer = base.random().stream()
                .filter(term -> !(ofSeries && innermost.contains(term)))
                .toList();
    }

    static List<Candidate> of(Specification base, Table table, SearchOptions options, Progress progress) {
        StructureSearch.check(base);
        Candidates candidates = new Candidates(base, table, progress);
        Set<Structure> structures = EnumSet.copyOf(options.structures());
        if (options.adaptsToTimes()
                && structures.stream()
                        .anyMatch(structure -> Traits.of(structure).isFirstOrderAutoregressive())) {
            Arrays.stream(Structure.values())
                    .filter(structure -> Traits.of(structure).isInContinuousTime()
                            && candidates.callsFor(structure, table, progress))
                    .forEach(structures::add);
        }
        List<VarianceFunction> functions =
                options.triesVarianceFunctions() ? candidates.usualFunctions(table) : List.of();
        return structures.stream()
                .flatMap(structure -> candidates
                        .with(structure, options.randomEffects())
                        .flatMap(candidate -> candidates.withSpreads(candidate, structure, functions)))
                .toList();
    }

    /** A power of the mean needs a mean that stays clear of zero. */
    private List<VarianceFunction> usualFunctions(Table table) {
        boolean positive = base.response() instanceof Expression.Name name
                && Arrays.stream(table.numbers(name.column()).toArray()).noneMatch(value -> value <= 0);
        List<VarianceFunction> functions = new ArrayList<>();
        functions.add(new VarianceFunction(positive ? Form.POWER : Form.EXPONENTIAL, null));
        if (table.column(time).type().isQuantity()) {
            functions.add(new VarianceFunction(Form.EXPONENTIAL, new Expression.Name(time)));
        }
        return functions;
    }

    /** @param tried beside none and the specification's own; if empty, its own is kept */
    private Stream<Candidate> withSpreads(Candidate candidate, Structure structure, List<VarianceFunction> tried) {
        boolean perOccasion = structure.hasVariancePerOccasion();
        // A variance per occasion leaves nothing to a function of the time.
        Optional<VarianceFunction> own =
                base.varianceFunction().filter(function -> !(perOccasion && readsOnlyTime(function)));
        Specification specification = candidate.specification();
        if (tried.isEmpty()) {
            return Stream.of(new Candidate(candidate.name(), specification.withVarianceFunction(own.orElse(null))));
        }
        return Stream.concat(
                Stream.of(new Candidate(candidate.name(), specification.withVarianceFunction(null))),
                Stream.concat(own.stream(), perOccasion ? Stream.empty() : tried.stream())
                        .distinct()
                        .map(function -> new Candidate(
                                candidate.name() + ", " + name(function),
                                specification.withVarianceFunction(function))));
    }

    private boolean readsOnlyTime(VarianceFunction function) {
        Expression covariate = function.covariate();
        return covariate != null
                && Effects.readsOnlyItsRow(covariate)
                && covariate.columns().equals(List.of(time));
    }

    private static String name(VarianceFunction function) {
        Expression covariate = function.covariate();
        return "spread " + (function.form() == Form.POWER ? "a power of " : "exponential in ")
                + (covariate == null ? "the mean" : covariate.label());
    }

    /** Whether the times are uneven or each subject's own, and are such as a structure in continuous time can read. */
    private boolean callsFor(Structure continuous, Table table, Progress progress) {
        try {
            ModelTerms terms = ModelTerms.of(specification(continuous, outer), table, progress);
            return terms.hasIrregularTimes(table);
        } catch (InputException unsuitable) {
            return false;
        }
    }

    private Stream<Candidate> with(Structure structure, RandomEffects choice) {
        Traits traits = Traits.of(structure);
        Candidate alone = new Candidate(structure.plainName(), specification(structure, outer));
        Candidate beside =
                new Candidate(structure.plainName() + " + random effects", specification(structure, base.random()));
        if (outer.size() == base.random().size() || traits.isUnstructured() || choice == RandomEffects.WITHOUT) {
            return Stream.of(alone);
        }
        if (choice == RandomEffects.WITH) {
            return Stream.of(beside);
        }
        boolean redundant = traits.absorbsIntercept()
                && base.random().stream()
                        .anyMatch(
                                term -> !outer.contains(term) && term.effects().contains(Term.INTERCEPT));
        return redundant ? Stream.of(alone) : Stream.of(alone, beside);
    }

    private Specification specification(Structure structure, List<RandomTerm> random) {
        ResidualTerm orders = base.residual()
                .filter(term -> term.structure() == structure)
                .orElse(ResidualTerm.of(structure, time, series));
        String by = base.residual().map(ResidualTerm::by).orElse(null);
        boolean implied = !Traits.of(structure).needsTime() && by == null && random.size() > outer.size();
        return base.withTime(time)
                .withRandom(random)
                .withResidual(implied ? null : new ResidualTerm(structure, time, series, by, orders.p(), orders.q()));
    }
}
