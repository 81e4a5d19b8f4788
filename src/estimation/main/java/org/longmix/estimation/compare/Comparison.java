package org.longmix.estimation.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.findings.Severity;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Two or more models of the same rows: their information criteria, and a test of each nested pair. */
public final class Comparison implements Result {
    public static final Schema MODELS = Schema.of(
            Field.text("Model"),
            Field.integer("Parameters"),
            Field.number("Log-likelihood"),
            Field.number("AIC"),
            Field.number("BIC"),
            Field.integer("Rank"),
            Field.number("AIC difference"),
            Field.bool("Singular"));

    private static final Schema PAIR = Schema.of(Field.text("Null"), Field.text("Alternative"));

    public static final Schema TESTS = PAIR.append(Schema.of(
            Field.number("LR"),
            Field.integer("df"),
            Field.number("p-value"),
            Field.text("Distribution"),
            Field.number("Adjusted LR"),
            Field.number("Adjusted p-value"),
            Field.number("Bootstrap p-value"),
            Field.integer("Bootstrap replicates"),
            Field.number("Trace statistic"),
            Field.number("Trace p-value"),
            Field.number("AIC rule"),
            Field.text("Note"),
            Field.number("Small-sample p-value")));
    public static final Schema REPLICATES = PAIR.append(Schema.of(Field.integer("Replicate"), Field.number("LR")));

    /** About what a small-sample p-value takes, for the progress bar. */
    private static final double USUAL_REPLICATES = 150;

    private final List<Entrant> entrants;
    private final List<RatioTest> tests;
    private final ComparisonOptions options;
    private final Optional<Finding> notice;
    private final Optional<Finding> quadrature;

    private Comparison(List<Entrant> given, Optional<Finding> notice, ComparisonOptions options, Progress progress) {
        forEachPair(given, Comparability::requireSameFixedEffectsUnderReml);
        forEachPair(given, Comparability::requireSameGrades);
        SameQuadrature alike = SameQuadrature.of(given, progress.silent());
        quadrature = alike.notice();
        entrants = NestedFits.reconciled(alike.entrants(), progress.silent());
        this.notice = notice;
        this.options = options;
        List<RatioTest> pairs = new ArrayList<>();
        forEachPair(entrants, (one, other) -> {
            progress.checkCancelled();
            pairs.add(RatioTest.of(one, other));
        });
        double share = USUAL_REPLICATES / (USUAL_REPLICATES + options.replicates());
        tests = RatioBootstrap.run(
                Calibration.run(pairs, options.effort(), progress.part(0, share)), options, progress.part(share, 1));
    }

    /** The refusals that need neither a fit nor a row. */
    public static void check(List<Specification> specifications, boolean hasTable, ComparisonOptions options) {
        Comparability.requireOneResponse(specifications);
        if (options.replicates() > 0 && !hasTable) {
            throw new InputException(
                    "The bootstrap refits the models, so it needs their table. Connect the table that they were fitted on, or switch the bootstrap off.");
        }
    }

    /**
     * Compares models that are already fitted.
     *
     * @param table the one they were fitted on; it allows simulated p-values, and shows nesting that formulas do not
     * @throws InputException if their likelihoods cannot be compared
     */
    public static Comparison of(
            List<MixedModel> models, @Nullable Table table, ComparisonOptions options, Progress progress) {
        List<Specification> specifications =
                models.stream().map(MixedModel::specification).toList();
        check(specifications, table != null, options);
        List<String> names = names(specifications);
        List<Entrant> given = IntStream.range(0, models.size())
                .mapToObj(i -> new Entrant(names.get(i), models.get(i), null))
                .toList();
        given.forEach(Comparability::requireMaximum);
        forEachPair(given, Comparability::requireOneMethod);
        forEachPair(given, Comparability::requireSameRows);
        if (table == null) {
            return new Comparison(given, Optional.empty(), options, progress);
        }
        List<Entrant> withRows = each(
                names,
                options,
                progress,
                (i, part) ->
                        new Entrant(names.get(i), models.get(i), models.get(i).refit(table, part)));
        return new Comparison(withRows, Optional.empty(), options, progress.part(fittingShare(options), 1));
    }

    /**
     * Fits models on the rows that all of them can use, and compares them.
     *
     * @throws InputException if one cannot be fitted, or their likelihoods cannot be compared
     */
    public static Comparison fit(
            List<Specification> specifications,
            Table table,
            FitOptions fitOptions,
            ComparisonOptions options,
            Progress progress) {
        check(specifications, true, options);
        Comparability.requireMaximising(fitOptions.algorithm(), "The models");
        List<String> names = names(specifications);
        SharedRows shared = SharedRows.of(specifications, Specification.read(specifications, table));
        List<Entrant> entrants = each(
                names,
                options,
                progress,
                (i, part) -> Entrant.of(names.get(i), Fit.of(specifications.get(i), shared.table(), fitOptions, part)));
        entrants.forEach(Comparability::requireMaximum);
        return new Comparison(entrants, shared.notice(), options, progress.part(fittingShare(options), 1));
    }

    private static double fittingShare(ComparisonOptions options) {
        return 1.0 / (2 + options.replicates());
    }

    /** One after the other, because a fit that is large enough to matter uses every core itself. */
    private static List<Entrant> each(
            List<String> names,
            ComparisonOptions options,
            Progress progress,
            BiFunction<Integer, Progress, Entrant> fitting) {
        List<Entrant> entrants = new ArrayList<>();
        double share = fittingShare(options) / names.size();
        for (int i = 0; i < names.size(); i++) {
            try {
                entrants.add(fitting.apply(i, progress.part(i * share, (i + 1) * share)));
            } catch (InputException refusal) {
                throw new InputException("In the model \"" + names.get(i) + "\": " + refusal.getMessage());
            }
        }
        return entrants;
    }

    /** Two models can have one formula, and differ in their weights, rows or family. */
    private static List<String> names(List<Specification> specifications) {
        boolean mixed =
                specifications.stream().map(Specification::family).distinct().count() > 1;
        return Schema.of()
                .append(new Schema(specifications.stream()
                        .map(spec -> Field.text(
                                spec.label() + (mixed ? ", " + spec.family().plainName() : "")))
                        .toList()))
                .names();
    }

    private static void forEachPair(List<Entrant> entrants, BiConsumer<Entrant, Entrant> action) {
        for (int i = 0; i < entrants.size(); i++) {
            for (int j = i + 1; j < entrants.size(); j++) {
                action.accept(entrants.get(i), entrants.get(j));
            }
        }
    }

    public List<Specification> specifications() {
        return entrants.stream().map(Entrant::specification).toList();
    }

    public ComparisonOptions options() {
        return options;
    }

    public Method method() {
        return entrants.get(0).model().method();
    }

    public int rowsUsed() {
        return entrants.get(0).model().rowsUsed();
    }

    /**
     * One sentence. It calls a test significant at the 5% level: by its bootstrap p-value if that has enough
     * replicates, or else by its small-sample p-value if it needs one.
     */
    public String conclusion() {
        return Finding.paragraph(conclusions(), Door.NEUTRAL);
    }

    public List<String> warnings() {
        return warnings(Door.NEUTRAL);
    }

    @Override
    public List<ResultTable> tables() {
        return List.of(
                ResultTable.of("models", this::models),
                ResultTable.of("lr-tests", this::tests),
                ResultTable.of("lr-replicates", this::replicates));
    }

    @Override
    public List<Finding> conclusions() {
        return Stream.concat(
                        Stream.of(Decision.of(entrants, tests)),
                        quadrature.filter(found -> found.severity() == Severity.NOTE).stream())
                .toList();
    }

    @Override
    public List<Finding> cautions() {
        return Stream.of(
                        notice.stream(),
                        quadrature.filter(found -> found.severity() != Severity.NOTE).stream(),
                        Comparability.restrictedCurves(entrants).stream(),
                        Entrant.warnings(entrants).stream(),
                        tests.stream().flatMap(test -> test.warnings().stream()))
                .flatMap(Function.identity())
                .toList();
    }

    /** In the order given, ranked by AIC. */
    public Table models() {
        Ranks ranks = Ranks.of(entrants, Criterion.AIC);
        TableBuilder table = MODELS.builder();
        for (Entrant entrant : entrants) {
            MixedModel model = entrant.model();
            table.add(
                    entrant.name(),
                    model.parameterCount(),
                    model.logLikelihood(),
                    model.aic(),
                    model.bic(),
                    ranks.rank(entrant),
                    ranks.difference(entrant),
                    model.singular());
        }
        return table.build();
    }

    /** A row for each pair. One that is not nested has only its reason. */
    public Table tests() {
        TableBuilder table = TESTS.builder();
        for (RatioTest test : tests) {
            Optional<NullDistribution> distribution = test.distribution();
            GrowthCurveTest growth = distribution
                    .map(known -> GrowthCurveTest.of(test.smaller(), test.larger(), test.ratio(), known.df()))
                    .orElse(GrowthCurveTest.NONE);
            table.add(
                    test.smaller().name(),
                    test.larger().name(),
                    distribution.isPresent() ? test.ratio() : Double.NaN,
                    distribution.map(NullDistribution::df).orElse(null),
                    test.pValue(),
                    distribution.map(NullDistribution::name).orElse(null),
                    growth.adjusted(),
                    distribution.map(known -> known.pValue(growth.adjusted())).orElse(null),
                    test.bootstrapPValue(),
                    test.replicates().length == 0 ? null : test.replicatesUsed(),
                    growth.trace(),
                    distribution.map(known -> known.pValue(growth.trace())).orElse(null),
                    growth.aicRule(),
                    (String.join(" ", test.notes()) + " " + growth.note()).strip(),
                    test.smallSample().pValue());
        }
        return table.build();
    }

    /** The likelihood ratio of every bootstrap replicate; missing where a fit failed. */
    public Table replicates() {
        TableBuilder table = REPLICATES.builder();
        for (RatioTest test : tests) {
            for (int i = 0; i < test.replicates().length; i++) {
                table.add(test.smaller().name(), test.larger().name(), i + 1, test.replicates()[i]);
            }
        }
        return table.build();
    }
}
