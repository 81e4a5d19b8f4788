package org.longmix.estimation.means;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.HypothesisFinding;
import org.longmix.estimation.findings.PValue;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.fitted.Contrasts;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.grid.Predictors;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.inference.JointTest;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.Text;

/** The model's mean, or slope, for each combination of some predictors, and the differences between them. Immutable. */
public final class MarginalMeans implements Result {
    private static final Schema MEANS = Schema.of(
            Field.number("Estimate"),
            Field.number("Std. error"),
            Field.number("df"),
            Field.number("Lower"),
            Field.number("Upper"),
            Field.number("p-value"),
            Field.text("Note"),
            Field.number("Response estimate"),
            Field.number("Response lower"),
            Field.number("Response upper"));

    private static final Schema RATIOS =
            Schema.of(Field.number("Ratio"), Field.number("Ratio lower"), Field.number("Ratio upper"));

    private static final Schema CONTRASTS = Schema.of(
                    Field.text("Contrast"),
                    Field.number("Estimate"),
                    Field.number("Std. error"),
                    Field.number("df"),
                    Field.number("t"),
                    Field.number("p-value"),
                    Field.number("Adjusted p-value"),
                    Field.number("Lower"),
                    Field.number("Upper"),
                    Field.number("Adjusted lower"),
                    Field.number("Adjusted upper"),
                    Field.text("Note"),
                    Field.number("Effect size"))
            .append(RATIOS);

    private final MixedModel model;
    private final MeansOptions options;
    private final List<Mean> means;
    private final List<Difference> differences;
    private final Reading reading;
    private final MeasurementScale scale;
    private final Optional<OutcomeMeans> outcome;
    private final Optional<MarginTests> marginTests;
    private final List<Hypothesis> hypotheses;

    private MarginalMeans(MixedModel model, MeansOptions options) {
        this.model = model;
        this.options = options;
        ReferenceGrid grid = ReferenceGrid.of(model, options);
        Contrasts contrasts = Engines.contrasts(model);
        FittedModel fitted = Engines.model(model);
        means = new OverTime(grid, options, contrasts)
                .of(grid.cells().stream()
                        .map(cell -> Mean.of(grid, cell, contrasts, fitted))
                        .toList());
        differences = Difference.all(means, grid, options, contrasts);
        scale = new MeasurementScale(model);
        marginTests = options.margin().map(margin -> MarginTests.of(margin, differences, options, scale));
        hypotheses = options.jointTests()
                ? Hypothesis.all(
                        means,
                        differences,
                        contrasts,
                        model.specification().curve().isPresent())
                : List.of();
        outcome = model.specification().family().isGeneralized()
                ? Optional.of(new OutcomeMeans(model, options, grid))
                : Optional.empty();
        reading = new Reading(model, options, grid, means, differences, outcome);
    }

    /** @throws InputException if the options name a column, category or value that the model lacks */
    public static MarginalMeans of(MixedModel model, MeansOptions options) {
        check(model.specification(), options);
        return new MarginalMeans(model, options);
    }

    /** Makes the refusals that need no fit. */
    public static void check(Specification specification, MeansOptions options) {
        Set<String> seen = new HashSet<>();
        for (String name : options.shown()) {
            if (!seen.add(Predictors.resolve(specification, name))) {
                throw new InputException(Text.quote(name)
                        + " is chosen twice. Either compare its values, or compare within each of them.");
            }
        }
        options.at().keySet().forEach(name -> Predictors.resolve(specification, name));
        options.slope().ifPresent(name -> Predictors.resolve(specification, name));
        checkHypotheses(options);
    }

    private static void checkHypotheses(MeansOptions options) {
        if (options.combinesOccasions() && options.by().isEmpty()) {
            throw new InputException("Changes, trends and means over time need the occasions."
                    + " Ask for the means separately for each value of the time, and compare only the groups.");
        }
        if (options.contrastsOccasions()
                && (options.changeFrom().isPresent() || !options.meanOver().isEmpty())) {
            throw new InputException(
                    "Contrasts over time cannot be joined with a change from baseline or a mean over occasions. Keep one.");
        }
        if (options.comparisons() == Comparisons.TREND && options.columns().size() != 1) {
            throw new InputException("A trend runs over the values of one column. Compare exactly one.");
        }
        if (options.adjustment() == Adjustment.TUKEY
                && (options.comparisons() == Comparisons.TREND
                        || !options.contrasts().isEmpty())) {
            throw new InputException("Tukey's adjustment holds only for pairs of means. Choose Holm's, or none.");
        }
        if (options.margin().isPresent()
                && options.contrasts().isEmpty()
                && (options.comparisons() == Comparisons.NONE
                        || options.columns().isEmpty())) {
            throw new InputException("A margin applies to differences, and none is asked for. Choose what to compare.");
        }
    }

    /** The columns that options may name. */
    public static List<String> predictors(Specification specification) {
        return Predictors.columns(specification);
    }

    /** The {@link #predictors}, and the columns of an offset: all whose values may be set. */
    public static List<String> settable(Specification specification) {
        return Predictors.withOffset(specification);
    }

    /** Of a measured response. */
    public static Schema meansSchema(MeansOptions options) {
        return meansSchema(options, Schema.of());
    }

    /** Empty for an ordinal model, which has columns for each fitted grade. */
    public static Optional<Schema> meansSchema(Specification specification, MeansOptions options) {
        return specification.family() == Family.ORDINAL
                ? Optional.empty()
                : Optional.of(meansSchema(
                        options, specification.family().isGeneralized() ? OutcomeMeans.AVERAGES : Schema.of()));
    }

    private static Schema meansSchema(MeansOptions options, Schema further) {
        return preceded((hasChanges(options) ? MEANS.append(RATIOS) : MEANS).append(further), options.shown());
    }

    public static Schema contrastsSchema(MeansOptions options) {
        return preceded(options.margin().isPresent() ? CONTRASTS.append(MarginTests.COLUMNS) : CONTRASTS, options.by());
    }

    public static Schema jointTestsSchema(MeansOptions options) {
        return preceded(Hypothesis.COLUMNS, options.by());
    }

    private static boolean hasChanges(MeansOptions options) {
        return options.changeFrom().isPresent() || options.contrastsOccasions();
    }

    /** A predictor named like a result column is the one that gets a number. */
    private static Schema preceded(Schema results, List<String> predictors) {
        List<Field> fields = new ArrayList<>(
                results.append(new Schema(predictors.stream().map(Field::text).toList()))
                        .fields());
        Collections.rotate(fields, predictors.size());
        return new Schema(fields);
    }

    public MixedModel model() {
        return model;
    }

    public MeansOptions options() {
        return options;
    }

    /** The first predictor changes fastest. */
    public Table means() {
        TableBuilder table = meansSchema(
                        options,
                        outcome.map(own -> OutcomeMeans.AVERAGES.append(own.gradeColumns()))
                                .orElseGet(Schema::of))
                .builder();
        List<NumberColumn> restored = outcome.isPresent() ? List.of() : restored();
        for (int row = 0; row < means.size(); row++) {
            Mean mean = means.get(row);
            Estimate estimate = mean.estimate();
            double margin = estimate.margin(options.confidence());
            List<@Nullable Object> cells = new ArrayList<>(mean.labels());
            cells.addAll(mean.group());
            Collections.addAll(
                    cells,
                    estimate.value(),
                    estimate.standardError(),
                    estimate.df(),
                    estimate.value() - margin,
                    estimate.value() + margin,
                    estimate.pValue(),
                    Mean.note(estimate));
            for (NumberColumn column : restored) {
                cells.add(column.get(row));
            }
            outcome.ifPresent(own -> cells.addAll(own.typicalCells(mean)));
            if (hasChanges(options)) {
                cells.addAll(ratio(estimate, mean.kind() == Weighting.Kind.DIFFERENCE));
            }
            outcome.ifPresent(own -> cells.addAll(own.furtherCells(mean)));
            table.add(cells.toArray());
        }
        return table.build();
    }

    /** The probability of each grade at each mean of an ordinal model; no rows for any other. */
    public Table grades() {
        TableBuilder table = preceded(OutcomeMeans.GRADES, options.shown()).builder();
        outcome.ifPresent(own -> means.forEach(mean -> own.addGrades(mean, table)));
        return table.build();
    }

    /** Only a mean can be taken back through a transformation: a slope or a change cannot. */
    private List<NumberColumn> restored() {
        boolean plain = model.specification().response() instanceof Expression.Name;
        List<double[]> columns = IntStream.of(0, -1, 1)
                .mapToObj(side -> means.stream()
                        .mapToDouble(mean -> plain
                                        || (scale.canBeRestored()
                                                && options.slope().isEmpty()
                                                && mean.kind() == Weighting.Kind.AVERAGE)
                                ? mean.estimate().value()
                                        + (side == 0
                                                ? 0
                                                : side * mean.estimate().margin(options.confidence()))
                                : Double.NaN)
                        .toArray())
                .toList();
        return scale.canBeRestored()
                ? scale.restored(columns.get(0), columns.get(1), columns.get(2))
                : columns.stream()
                        .map(values -> NumberColumn.of("Response", values))
                        .toList();
    }

    private List<Double> ratio(Estimate estimate, boolean isDifference) {
        return scale.ratio(estimate, isDifference && options.slope().isEmpty(), options.confidence());
    }

    /** Adjusted within each by group. */
    public Table contrasts() {
        TableBuilder table = contrastsSchema(options).builder();
        for (int row = 0; row < differences.size(); row++) {
            Difference difference = differences.get(row);
            Estimate estimate = difference.estimate();
            double margin = estimate.margin(options.confidence());
            List<@Nullable Object> cells = new ArrayList<>(difference.group());
            Collections.addAll(
                    cells,
                    difference.label(),
                    estimate.value(),
                    estimate.standardError(),
                    estimate.df(),
                    estimate.t(),
                    estimate.pValue(),
                    difference.adjusted().pValue(),
                    estimate.value() - margin,
                    estimate.value() + margin,
                    estimate.value() - difference.adjusted().margin(),
                    estimate.value() + difference.adjusted().margin(),
                    Mean.note(estimate),
                    difference.effectSize());
            cells.addAll(ratio(estimate, difference.isPlain()));
            if (marginTests.isPresent()) {
                cells.addAll(marginTests.get().cells(row));
            }
            table.add(cells.toArray());
        }
        return table.build();
    }

    /** That all differences are zero, or all estimates if there are none: in each by group, and last over all. Empty unless asked for. */
    public Table jointTests() {
        TableBuilder table = jointTestsSchema(options).builder();
        for (Hypothesis hypothesis : hypotheses) {
            boolean overall = hypothesis.group().size() < options.by().size();
            List<@Nullable Object> cells = new ArrayList<>(hypothesis.group());
            while (cells.size() < options.by().size()) {
                cells.add(null);
            }
            JointTest test = hypothesis.test();
            Collections.addAll(
                    cells,
                    "All " + tested() + "s are zero" + (overall ? " throughout" : ""),
                    hypothesis.contrasts(),
                    test.numeratorDf(),
                    test.denominatorDf(),
                    test.f(),
                    test.pValue(),
                    hypothesis.note());
            table.add(cells.toArray());
        }
        return table.build();
    }

    private String tested() {
        return differences.isEmpty() ? "estimate" : "difference";
    }

    /** A table of {@link #means} or {@link #contrasts} without the columns that would only be empty, or repeat others. */
    public Table condensed(Table table) {
        boolean plain = outcome.isEmpty() && model.specification().response() instanceof Expression.Name;
        Stream<String> repeated = plain
                ? Stream.of("Response estimate", "Response lower", "Response upper")
                : outcome.stream().flatMap(own -> own.gradeColumns().names().stream());
        Stream<String> empty = Stream.concat(
                        RATIOS.append(OutcomeMeans.AVERAGES).names().stream(),
                        Stream.of("Effect size", "Response estimate", "Response lower", "Response upper"))
                .filter(name -> table.find(name)
                        .filter(column -> IntStream.range(0, column.size()).allMatch(column::isMissing))
                        .isPresent());
        return table.without(Stream.concat(repeated, empty)
                .distinct()
                .filter(name -> table.find(name)
                        .filter(column -> column.type().isQuantity())
                        .isPresent())
                .toArray(String[]::new));
    }

    /** The findings in plain sentences. */
    public String verdict() {
        return Finding.paragraph(conclusions(), Door.NEUTRAL);
    }

    /** What was averaged over, held fixed and adjusted for, as a methods paragraph would say it. */
    public String description() {
        return Finding.paragraph(reading.method(), Door.NEUTRAL);
    }

    public List<String> warnings() {
        return warnings(Door.NEUTRAL);
    }

    @Override
    public List<ResultTable> tables() {
        return Stream.concat(
                        Stream.of(
                                        ResultTable.of("means", this::means),
                                        ResultTable.of("contrasts", this::contrasts),
                                        ResultTable.of("contrast-tests", this::jointTests))
                                .limit(options.jointTests() ? 3 : 2),
                        Stream.of(ResultTable.of("grades", this::grades))
                                .filter(any -> model.specification().family() == Family.ORDINAL))
                .toList();
    }

    @Override
    public List<Finding> conclusions() {
        List<Finding> findings = new ArrayList<>(reading.conclusions());
        if (!hypotheses.isEmpty()) {
            Hypothesis all = hypotheses.get(hypotheses.size() - 1);
            JointTest test = all.test();
            findings.add(new HypothesisFinding.Jointly(
                    all.contrasts() - all.inestimable(),
                    tested(),
                    test.numeratorDf(),
                    test.denominatorDf(),
                    test.f(),
                    new PValue(test.pValue(), 1 - options.confidence())));
        }
        marginTests.ifPresent(tests -> findings.add(tests.finding(scale)));
        return List.copyOf(findings);
    }

    @Override
    public List<Finding> cautions() {
        return reading.cautions();
    }
}
