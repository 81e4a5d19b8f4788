package org.longmix.estimation.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.compare.Candidates.Candidate;
import org.longmix.estimation.diagnostics.Diagnostics;
import org.longmix.estimation.findings.ComparisonFinding;
import org.longmix.estimation.findings.ComparisonWarning;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.pairs.SampleCovariance;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.Text;

/** One model fitted with each of several covariance structures, ranked, and tested against the unstructured one. */
public final class StructureSearch implements Result {
    public static final Schema CANDIDATES = Schema.of(
            Field.text("Candidate"),
            Field.text("Model"),
            Field.integer("Rank"),
            Field.integer("Parameters"),
            Field.number("Log-likelihood"),
            Field.number("AIC"),
            Field.number("BIC"),
            Field.number("Difference"),
            Field.number("LR"),
            Field.integer("df"),
            Field.number("p-value"),
            Field.text("Distribution"),
            Field.text("Status"),
            Field.text("Note"),
            Field.number("Small-sample p-value"));
    public static final Schema CORRELATIONS = Schema.of(Field.text("Candidate")).append(Diagnostics.COVARIANCES);

    /** Within this of the best, a criterion hardly tells two models apart. */
    private static final double CLOSE = 2;

    private static final double FITTING_SHARE = 0.5;

    /** Either an entrant, or the reason why there is none. */
    private record Attempt(Candidate candidate, @Nullable Entrant entrant, String failure) {}

    private final SearchOptions options;
    private final Optional<Finding> notice;
    private final List<Attempt> failures;
    private final List<Entrant> ranked;
    private final Ranks ranks;
    private final Optional<Entrant> unstructured;
    private final List<RatioTest> tests;
    private final Lazy<Table> correlations;
    private final Analysis bestAnalysis;

    private StructureSearch(
            List<Attempt> attempts, Optional<Finding> notice, SearchOptions options, Progress progress) {
        this.options = options;
        this.notice = notice;
        failures = attempts.stream().filter(attempt -> attempt.entrant == null).toList();
        List<Entrant> fitted = NestedFits.reconciled(
                attempts.stream()
                        .flatMap(attempt -> Stream.ofNullable(attempt.entrant))
                        .toList(),
                progress.silent());
        if (fitted.isEmpty()) {
            throw new InputException("No candidate could be fitted. For "
                    + Text.quote(failures.get(0).candidate.name()) + ": " + failures.get(0).failure);
        }
        ranks = Ranks.of(fitted, options.criterion());
        ranked = fitted.stream().sorted(Comparator.comparingInt(ranks::rank)).toList();
        unstructured = fitted.stream()
                .filter(entrant -> entrant.terms().errors().traits().isUnstructured())
                .findFirst();
        tests = Calibration.run(
                unstructured.stream()
                        .flatMap(reference -> ranked.stream()
                                .filter(entrant -> !entrant.equals(reference)
                                        && entrant.model().parameterCount()
                                                <= reference.model().parameterCount())
                                .map(entrant -> RatioTest.of(entrant, reference)))
                        .toList(),
                SimulationBudget.SEARCH,
                progress);
        correlations = new Lazy<>(this::stackCorrelations);
        bestAnalysis = Analysis.of(
                Objects.requireNonNull(ranked.get(0).fit()),
                options.dfMethod(),
                options.confidence(),
                progress.silent());
    }

    /** The refusal that needs no table. */
    public static void check(Specification specification) {
        if (specification.family().isGeneralized()) {
            throw new InputException("The search tries structures of normal errors, and "
                    + Text.quote(specification.response().label()) + " is "
                    + specification.family().plainName()
                    + ", so it has none. Compare models with different random effects instead.");
        }
    }

    /** @throws InputException if the specification does not suit the table, or no candidate can be fitted */
    public static StructureSearch of(
            Specification specification, Table given, SearchOptions options, Progress progress) {
        Table table = specification.read(given);
        options.dfMethod().requireSuitable(options.fitOptions().method());
        List<Candidate> candidates = Candidates.of(specification, table, options, progress.silent());
        SharedRows shared =
                SharedRows.of(candidates.stream().map(Candidate::specification).toList(), table);
        AtomicInteger done = new AtomicInteger();
        List<Attempt> attempts = new ArrayList<>(Parallel.map(candidates.size(), i -> {
            // The costly structures are listed last; starting with them keeps every core busy to the end.
            Candidate candidate = candidates.get(candidates.size() - 1 - i);
            progress.report(FITTING_SHARE * done.getAndIncrement() / candidates.size(), "Fitting " + candidate.name());
            return attempt(candidate, shared.table(), options.fitOptions(), progress.silent());
        }));
        Collections.reverse(attempts);
        return new StructureSearch(attempts, shared.notice(), options, progress.part(FITTING_SHARE, 1));
    }

    private static Attempt attempt(Candidate candidate, Table table, FitOptions options, Progress progress) {
        try {
            Fit fit = Fit.of(candidate.specification(), table, options, progress);
            return fit.converged()
                    ? new Attempt(candidate, Entrant.of(candidate.name(), fit), "")
                    : new Attempt(candidate, null, fit.verdict());
        } catch (InputException refusal) {
            return new Attempt(candidate, null, String.valueOf(refusal.getMessage()));
        }
    }

    public SearchOptions options() {
        return options;
    }

    /** The candidate with the lowest criterion. */
    public Fit best() {
        return Objects.requireNonNull(ranked.get(0).fit());
    }

    /** The {@link #best} with the tests and intervals that the options ask for. */
    public Analysis bestAnalysis() {
        return bestAnalysis;
    }

    /** Those of the search; the best model's are in its {@link #bestAnalysis}. */
    @Override
    public List<ResultTable> tables() {
        return List.of(
                ResultTable.of("candidates", this::candidates), ResultTable.of("correlations", this::correlations));
    }

    @Override
    public List<Finding> conclusions() {
        Entrant best = ranked.get(0);
        if (ranked.size() == 1) {
            return List.of(new ComparisonFinding.OnlyCandidate(best.name()));
        }
        double lead = ranks.difference(ranked.get(1));
        return List.of(new ComparisonFinding.BestCandidate(
                ranked.size(),
                best.name(),
                ranked.get(1).name(),
                options.criterion().name(),
                lead,
                lead < CLOSE,
                againstUnstructured(best)
                        .filter(test -> test.distribution().isPresent())
                        .map(test -> test.evidence(Entrant::name))
                        .orElse(null)));
    }

    /** One sentence. */
    public String conclusion() {
        return Finding.paragraph(conclusions(), Door.NEUTRAL);
    }

    /** Those of the search and of the best candidate. The others' are in their rows. */
    @Override
    public List<Finding> cautions() {
        List<Finding> warnings = new ArrayList<>();
        notice.ifPresent(warnings::add);
        Comparability.restrictedCurves(ranked).ifPresent(warnings::add);
        if (!failures.isEmpty()) {
            warnings.add(new ComparisonWarning.FailedCandidates(
                    failures.stream().map(attempt -> attempt.candidate.name()).toList()));
        }
        warnings.addAll(bestAnalysis.cautions());
        againstUnstructured(ranked.get(0)).ifPresent(test -> warnings.addAll(test.warnings()));
        return List.copyOf(warnings);
    }

    public List<String> warnings() {
        return warnings(Door.NEUTRAL);
    }

    private Optional<RatioTest> againstUnstructured(Entrant entrant) {
        return tests.stream().filter(test -> test.smaller().equals(entrant)).findFirst();
    }

    /** The best first, and the failures last. */
    public Table candidates() {
        TableBuilder table = CANDIDATES.builder();
        List<Finding> common = ranked.size() > 1 ? Entrant.commonWarnings(ranked) : List.of();
        for (Entrant entrant : ranked) {
            MixedModel model = entrant.model();
            Optional<RatioTest> test = againstUnstructured(entrant);
            Optional<NullDistribution> distribution = test.flatMap(RatioTest::distribution);
            List<String> notes = new ArrayList<>(Finding.texts(entrant.warningsBeyond(common)));
            notes.addAll(test.map(RatioTest::notes).orElse(whyUntested(entrant)));
            table.add(
                    entrant.name(),
                    entrant.specification().formula(),
                    ranks.rank(entrant),
                    model.parameterCount(),
                    model.logLikelihood(),
                    model.aic(),
                    model.bic(),
                    ranks.difference(entrant),
                    distribution.flatMap(known -> test).map(RatioTest::ratio).orElse(null),
                    distribution.map(NullDistribution::df).orElse(null),
                    test.map(RatioTest::pValue).orElse(null),
                    distribution.map(NullDistribution::name).orElse(null),
                    model.singular() ? "Singular" : "Fitted",
                    String.join(" ", notes),
                    test.map(known -> known.smallSample().pValue()).orElse(null));
        }
        for (Attempt failed : failures) {
            table.add(
                    failed.candidate.name(),
                    failed.candidate.specification().formula(),
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    "Failed",
                    failed.failure,
                    null);
        }
        return table.build();
    }

    private List<String> whyUntested(Entrant entrant) {
        if (unstructured.isEmpty()) {
            return List.of("No test, because the unstructured model was not fitted.");
        }
        return unstructured.get().equals(entrant)
                ? List.of()
                : List.of("No test: it has more parameters than the unstructured model.");
    }

    /** For each fitted candidate, the best first, its covariances and correlations beside the sample's. */
    public Table correlations() {
        return correlations.get();
    }

    private Table stackCorrelations() {
        TableBuilder table = CORRELATIONS.builder();
        for (Entrant entrant : ranked) {
            SampleCovariance.of(entrant.rows().orElseThrow(), Progress.NONE).addCells(table, entrant.name());
        }
        return table.build();
    }
}
