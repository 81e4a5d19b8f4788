package org.longmix.estimation.store;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Orthogonalisation;
import org.longmix.estimation.expression.Bases;
import org.longmix.estimation.expression.Schedule;
import org.longmix.estimation.expression.Vocabulary;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.frame.Occasions;
import org.longmix.estimation.frame.VisitColumns;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.structure.Traits;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;

/** How a model turns a table into standard columns. */
final class CodingJson {
    /** Absent from a model of 1.0.0, which knew no order of visits but the natural one. */
    private static final String VISITS_READ = "visitOrderVersion";

    private CodingJson() {}

    static Fields fields(Coding coding) {
        List<RandomTerm> terms = coding.specification().random();
        Fields fields = new Fields()
                .putEach(
                        "inputs",
                        coding.inputs().fields(),
                        field -> new Fields()
                                .put("column", field.name())
                                .put("type", field.type().name()))
                // Release 1.0.0 takes the innermost units for the subjects, and must find them here.
                .put("subject", coding.terms().unit(coding.terms().innermostStratum()))
                .put(VISITS_READ, 1)
                .put("subjectTier", coding.terms().innermostStratum())
                .put("time", coding.time())
                .put("vocabulary", fields(coding.vocabulary()))
                .put("keptColumns", coding.orthogonalisation().kept())
                .put("loadings", coding.orthogonalisation().loadings())
                .putEach(
                        "levels",
                        coding.levels(),
                        level -> new Fields()
                                .put(
                                        "terms",
                                        level.terms().stream()
                                                .mapToInt(terms::indexOf)
                                                .toArray())
                                .put("groups", level.groups())
                                .put("factor", coding.factorOf(level)))
                .put("errors", fields(coding.errors()));
        if (coding.subjectStratum() < coding.terms().innermostStratum()) {
            fields.put("subjectLevel", coding.subjectStratum());
        }
        if (coding.terms().crossed() > 0) {
            fields.put("crossed", coding.terms().crossed());
        }
        if (coding.specification().weights().isPresent()) {
            fields.put("meanWeight", coding.terms().meanWeight());
        }
        return fields;
    }

    /** Release 1.0.0 would look for the means of between(x) under the labels of the innermost units. */
    static boolean holdsMeansOfOuterSubjects(Coding coding) {
        return coding.subjectStratum() < coding.terms().innermostStratum()
                && !coding.vocabulary().subjectMeans().isEmpty();
    }

    static Coding from(Stored stored, Specification spec) {
        Vocabulary vocabulary = vocabulary(stored.at("vocabulary"));
        stored.at("vocabulary")
                .require(spec.earlierValues().isEmpty()
                        || (vocabulary.schedule() != null && spec.time().isPresent()));
        for (Expression variable : spec.variables()) {
            if (variable instanceof Expression.Basis basis) {
                stored.at("vocabulary")
                        .require(vocabulary.bases().containsKey(basis.text())
                                && Bases.suit(basis, vocabulary.constantsOf(basis)));
            }
        }
        List<CodedColumn> fixed = ModelTerms.fixedColumns(spec, vocabulary);
        int[] kept = stored.at("keptColumns").ascending(fixed.size());
        stored.at("keptColumns").require(kept.length > 0 && kept[kept.length - 1] == fixed.size());
        Orthogonalisation orthogonalisation =
                Orthogonalisation.of(kept, stored.at("loadings").matrix(kept.length, fixed.size() + 1));
        requireInvertible(stored.at("loadings"), orthogonalisation.factor());
        List<Level> levels = stored.at("levels")
                .items()
                .map(level -> level(level, spec, vocabulary))
                .toList();
        stored.at("levels")
                .require(levels.stream().mapToInt(Level::size).sum() <= Limits.RANDOM_EFFECTS
                        && levels.stream()
                                        .mapToInt(level -> level.terms().size())
                                        .sum()
                                == spec.random().size());
        Schema inputs = new Schema(stored.at("inputs")
                .items()
                .map(field ->
                        new Field(field.at("column").text(), field.at("type").choice(ColumnType.class)))
                .toList());
        List<Stored> storedLevels = stored.at("levels").items().toList();
        List<Matrix> factors = IntStream.range(0, levels.size())
                .mapToObj(l ->
                        factor(storedLevels.get(l).at("factor"), levels.get(l).size()))
                .toList();
        Stored outer = stored.at("subjectLevel");
        boolean innermost = outer.json().isMissingNode();
        int subjectStratum = innermost ? stored.at("subjectTier").upTo(levels.size()) : outer.upTo(levels.size() - 1);
        ModelTerms terms = new ModelTerms(
                spec,
                vocabulary,
                fixed,
                levels,
                errors(stored.at("errors"), spec),
                innermost
                        ? stored.at("subject").texts()
                        : levels.get(subjectStratum).unit(),
                subjectStratum,
                stored.at("time").textOrNull(),
                spec.weights().isEmpty()
                        ? 1
                        : meanWeight(stored.at("meanWeight"), fixed, orthogonalisation, levels, factors),
                inputs,
                stored.json().has("crossed")
                        ? stored.at("crossed").upTo(Math.min(subjectStratum, levels.size() - 1))
                        : 0);
        return new Coding(
                stored.json().has(VISITS_READ) ? terms : terms.with(VisitColumns.asFitted(terms)),
                orthogonalisation,
                factors);
    }

    /** Release 1.0.0 saved none, but the root mean square of a weighted intercept is its root. */
    private static double meanWeight(
            Stored stored,
            List<CodedColumn> fixed,
            Orthogonalisation ofFixed,
            List<Level> levels,
            List<Matrix> factors) {
        if (stored.json().isNumber()) {
            return stored.positive();
        }
        if (!fixed.isEmpty() && fixed.get(0).term().isIntercept()) {
            return Math.pow(ofFixed.factor().get(0, 0), 2);
        }
        return IntStream.range(0, levels.size())
                .filter(level -> levels.get(level).columns().get(0).term().isIntercept())
                .mapToDouble(level -> Math.pow(factors.get(level).get(0, 0), 2))
                .findFirst()
                .orElse(Double.NaN);
    }

    private static Level level(Stored stored, Specification spec, Vocabulary vocabulary) {
        List<RandomTerm> terms = stored.at("terms")
                .items()
                .map(term -> spec.random().get(term.upTo(spec.random().size() - 1)))
                .toList();
        stored.at("terms").require(!terms.isEmpty());
        return Level.of(terms, spec, vocabulary, groups(stored, terms.get(0).by()));
    }

    private static Matrix factor(Stored stored, int size) {
        Matrix factor = stored.matrix(size, size);
        requireInvertible(stored, factor);
        return factor;
    }

    private static void requireInvertible(Stored source, Matrix upper) {
        source.require(IntStream.range(0, upper.rows()).allMatch(i -> upper.get(i, i) > 0));
    }

    private static List<String> groups(Stored owner, @Nullable String by) {
        List<String> groups = distinct(owner.at("groups"));
        owner.at("groups").require(!groups.isEmpty() && groups.size() <= (by == null ? 1 : Limits.GROUPS));
        return groups;
    }

    private static List<String> distinct(Stored stored) {
        List<String> labels = stored.texts();
        stored.require(new HashSet<>(labels).size() == labels.size());
        return labels;
    }

    private static Fields fields(Errors errors) {
        Occasions occasions = errors.occasions();
        return new Fields()
                .put("groups", errors.groups())
                .put("longestSeries", errors.longestSeries())
                .put("occasions", occasions.labels())
                .put("times", occasions.times())
                .put("observed", occasions.observed())
                .put("step", occasions.step());
    }

    private static Errors errors(Stored stored, Specification spec) {
        List<String> labels = distinct(stored.at("occasions"));
        double[] times = stored.at("times").numbers();
        stored.at("times").require(times.length == 0 || times.length == labels.size());
        ResidualTerm term = spec.residual().orElse(null);
        Errors errors = new Errors(
                term,
                new Occasions(
                        labels,
                        times,
                        stored.at("observed").ascending(labels.size() - 1),
                        stored.at("step").positive(),
                        term != null && Traits.of(term.structure()).isInContinuousTime()),
                groups(stored, term == null ? null : term.by()),
                stored.at("longestSeries").count());
        stored.at("observed").require(errors.variances() > 0 && errors.occasionsWithParameters() <= Limits.OCCASIONS);
        return errors;
    }

    private static Fields fields(Vocabulary vocabulary) {
        Fields fields = new Fields()
                .putEach(
                        "categories",
                        vocabulary.categories().entrySet(),
                        entry -> new Fields().put("variable", entry.getKey()).put("labels", entry.getValue()))
                .putEach(
                        "centres",
                        vocabulary.centres().entrySet(),
                        entry -> new Fields()
                                .put("variable", entry.getKey())
                                .put("mean", entry.getValue().doubleValue()))
                .putEach(
                        "subjectMeans",
                        vocabulary.subjectMeans().entrySet(),
                        entry -> new Fields()
                                .put("variable", entry.getKey())
                                .put("subjects", entry.getValue().keySet())
                                .put(
                                        "means",
                                        entry.getValue().values().stream()
                                                .mapToDouble(Double::doubleValue)
                                                .toArray()));
        Schedule schedule = vocabulary.schedule();
        if (schedule != null) {
            fields.put(
                    "schedule",
                    new Fields()
                            .put("series", schedule.series())
                            .put("occasions", schedule.occasions())
                            .put(
                                    "times",
                                    schedule.times().stream()
                                            .mapToDouble(Double::doubleValue)
                                            .toArray())
                            .put("step", schedule.step())
                            .put(
                                    "baseline",
                                    Stream.ofNullable(schedule.baseline())
                                            .mapToDouble(Double::doubleValue)
                                            .toArray()));
        }
        if (!vocabulary.bases().isEmpty()) {
            fields.putEach(
                    "bases",
                    vocabulary.bases().entrySet(),
                    entry -> new Fields()
                            .put("variable", entry.getKey())
                            .put(
                                    "constants",
                                    entry.getValue().stream()
                                            .mapToDouble(Double::doubleValue)
                                            .toArray()));
        }
        return vocabulary.spreads().isEmpty()
                ? fields
                : fields.putEach(
                        "spreads",
                        vocabulary.spreads().entrySet(),
                        entry -> new Fields()
                                .put("variable", entry.getKey())
                                .put("standardDeviation", entry.getValue().doubleValue()));
    }

    private static Vocabulary vocabulary(Stored stored) {
        return new Vocabulary(
                stored.at("categories").map("variable", entry -> distinct(entry.at("labels"))),
                stored.at("centres").map("variable", entry -> entry.at("mean").number()),
                stored.at("subjectMeans").map("variable", entry -> {
                    List<String> subjects = entry.at("subjects").texts();
                    double[] means = entry.at("means").numbers(subjects.size());
                    Map<String, Double> bySubject = new TreeMap<>();
                    IntStream.range(0, means.length).forEach(i -> bySubject.put(subjects.get(i), means[i]));
                    return Collections.unmodifiableMap(bySubject);
                }),
                stored.json().has("spreads")
                        ? stored.at("spreads")
                                .map(
                                        "variable",
                                        entry -> entry.at("standardDeviation").positive())
                        : Map.of(),
                stored.json().has("bases")
                        ? stored.at("bases")
                                .map(
                                        "variable",
                                        entry -> Arrays.stream(
                                                        entry.at("constants").numbers())
                                                .boxed()
                                                .toList())
                        : Map.of(),
                stored.json().has("schedule") ? schedule(stored.at("schedule")) : null);
    }

    private static Schedule schedule(Stored stored) {
        List<String> occasions = stored.at("occasions").texts();
        List<Double> times = Arrays.stream(stored.at("times").numbers()).boxed().toList();
        stored.at("times").require(times.isEmpty() || times.size() == occasions.size());
        return new Schedule(
                stored.at("series").texts(),
                occasions,
                times,
                stored.at("step").positive(),
                Arrays.stream(stored.at("baseline").numbers())
                        .boxed()
                        .findFirst()
                        .orElse(null));
    }
}
