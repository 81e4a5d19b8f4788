package org.longmix.estimation.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.fitted.NormalClusters;
import org.longmix.estimation.fitted.Responses;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.pairs.SampleCovariance;
import org.longmix.estimation.pairs.Variogram;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.predict.SubjectEffects;
import org.longmix.estimation.replicates.ContentOrder;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Checks of a fitted model against its own rows. Immutable; a table is built when asked for. */
public final class Diagnostics implements Result {
    public static final double DEFAULT_LEVEL = 0.05;

    static final String OUTLIER = "Outlier";

    /** The response minus the population prediction, over the standard deviation of a measurement. */
    public static final String POPULATION_RESIDUAL = "Standardized population residual";

    public static final Schema ADDED_VARIABLES =
            Schema.of(Field.text("Column"), Field.number("Estimate"), Field.number("Std. error"), Field.number("t"));
    public static final Schema ROW_COLUMNS =
            Residuals.COLUMNS.append(Schema.of(Field.bool(OUTLIER), Field.number(POPULATION_RESIDUAL)));
    /** Of a generalized model: between 0 and 1, and uniform if the model is right. */
    public static final String QUANTILE_RESIDUAL = "Quantile residual";

    private static final Schema GENERALIZED_ROWS = Schema.of(
            Field.number(Predictor.POPULATION),
            Field.number(Predictor.SUBJECT),
            Field.number(Residuals.RESIDUAL),
            Field.number(Residuals.STANDARDIZED),
            Field.bool(OUTLIER),
            Field.number(QUANTILE_RESIDUAL));

    public static final Schema RESPONSE_CHECKS = Schema.of(
            Field.text("Check"),
            Field.number("Observed"),
            Field.number("Expected"),
            Field.number("p-value"),
            Field.integer("Refits"));

    public static final Schema SUBJECTS = Schema.of(
            Field.text("Subject"),
            Field.integer("Rows"),
            Field.number("Mahalanobis distance"),
            Field.number("p-value"),
            Field.number("Adjusted p-value"),
            Field.bool(OUTLIER),
            Field.number("Cook's distance"),
            Field.bool("Influential"),
            Field.text("Most changed term"),
            Field.number("Largest change"));
    public static final Schema COEFFICIENT_CHANGES = Schema.of(
            Field.text("Subject"), Field.text("Term"), Field.number("Change"), Field.number("Standardized change"));
    public static final Schema SUBJECT_EFFECTS = SubjectEffects.COLUMNS.append(Schema.of(
            Field.number("Lower"),
            Field.number("Upper"),
            Field.number("Standardized effect"),
            Field.number("Weight"),
            Field.number("Normal quantile")));
    public static final Schema NORMAL_PLOT = Schema.of(
            Field.text("Kind"), Field.text("Subject"), Field.number("Normal quantile"), Field.number("Residual"));
    public static final Schema AUTOCORRELATION = Schema.of(
            Field.integer("Lag"), Field.integer("Pairs"), Field.number("Autocorrelation"), Field.number("Limit"));
    public static final Schema VARIOGRAM = Variogram.COLUMNS;
    public static final Schema COVARIANCES = Schema.of(
            Field.text("Occasion"),
            Field.text("Other occasion"),
            Field.integer("Pairs"),
            Field.number("Sample covariance"),
            Field.number("Fitted covariance"),
            Field.number("Sample correlation"),
            Field.number("Fitted correlation"));

    private final MixedModel model;
    private final Fit fit;
    private final Table rowColumns;
    private final SubjectChecks checks;
    private final List<Autocorrelation> autocorrelations;
    private final Lazy<Table> subjectEffects;
    private final Lazy<Table> variogram;
    private final Lazy<Table> covariances;
    private final List<AddedVariable> added;
    private final Optional<ResponseChecks> responseChecks;

    private Diagnostics(
            MixedModel model, Fit fit, Table residuals, double level, List<String> candidates, Progress progress) {
        this.model = model;
        this.fit = fit;
        added = candidates.stream()
                .distinct()
                .map(name -> AddedVariable.of(fit, name, progress.silent()))
                .toList();
        FittedRows rows = Engines.rows(fit);
        Responses responses = rows.responses().orElse(null);
        if (responses == null) {
            responseChecks = Optional.empty();
            rowColumns = residuals
                    .with(outliers(residuals.numbers(Residuals.STANDARDIZED), level / fit.rowsUsed()))
                    .with(NumberColumn.of(
                            POPULATION_RESIDUAL,
                            rows.clusters()
                                    .map(NormalClusters::standardizedPopulationResiduals)
                                    .orElseGet(() -> missing(fit))));
        } else {
            ContentOrder order = new ContentOrder(fit, fit);
            rowColumns = residuals
                    .only(Predictor.POPULATION, Predictor.SUBJECT, Residuals.RESIDUAL, Residuals.STANDARDIZED)
                    .with(outliers(fit, responses, level / fit.rowsUsed()))
                    .with(NumberColumn.of(
                            QUANTILE_RESIDUAL, QuantileResiduals.of(fit, responses, order, progress.part(0, 0.2))));
            responseChecks = Optional.of(
                    ResponseChecks.of(fit, responses, Engines.predictors(model), order, progress.part(0.2, 1)));
        }
        checks = SubjectChecks.of(fit, level, progress);
        boolean clustered = rows.clusters().isPresent();
        autocorrelations =
                clustered ? Autocorrelation.of(rows.layout(), residuals.numbers(Residuals.LONGITUDINAL)) : List.of();
        subjectEffects = new Lazy<>(() -> WeightedNormalPlot.of(
                model.holdsSubjects()
                        ? model
                        : MixedModel.of(fit, model.dfMethod(), model.confidence(), Progress.NONE)));
        variogram = new Lazy<>(() ->
                clustered ? Variogram.of(rows, progress) : VARIOGRAM.builder().build());
        covariances = new Lazy<>(() -> (clustered
                        ? SampleCovariance.of(rows, progress).addCells(COVARIANCES.builder())
                        : COVARIANCES.builder())
                .build());
    }

    /**
     * @param level the chance that a sound model has any subject flagged as an outlier, and likewise any row
     * @throws InputException unless the table holds the rows that the model was fitted on
     */
    public static Diagnostics of(MixedModel model, Table table, double level, Progress progress) {
        return of(model, table, level, List.of(), progress);
    }

    /** @param candidates columns of the table that the model lacks, each of which gets an added-variable plot */
    public static Diagnostics of(
            MixedModel model, Table table, double level, List<String> candidates, Progress progress) {
        check(level);
        Fit fit = model.refit(table, progress.part(0, 0.4));
        return new Diagnostics(
                model, fit, Residuals.of(fit, progress.silent()), level, candidates, progress.part(0.6, 1));
    }

    public static Diagnostics of(Analysis analysis, double level, Progress progress) {
        check(level);
        return new Diagnostics(analysis.model(), analysis.fit(), analysis.rowColumns(), level, List.of(), progress);
    }

    /** @throws InputException unless the level is a probability */
    public static void check(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException(
                    "The level for flagging outliers is " + level + ". Give one between 0 and 1, such as 0.05.");
        }
    }

    private static NumberColumn outliers(NumberColumn standardized, double chance) {
        double limit = Confidence.normalQuantile(1 - chance);
        return NumberColumn.of(
                OUTLIER,
                ColumnType.BOOLEAN,
                Arrays.stream(standardized.toArray())
                        .map(residual -> Double.isNaN(residual) ? residual : Math.abs(residual) > limit ? 1 : 0)
                        .toArray());
    }

    /** By the exact tails, since Pearson's residual of a rare event is always large. */
    private static NumberColumn outliers(Fit fit, Responses responses, double chance) {
        double[] flags = missing(fit);
        int[] tableRows = Engines.rows(fit).layout().tableRows();
        for (int row = 0; row < tableRows.length; row++) {
            double y = responses.observed()[row];
            flags[tableRows[row]] =
                    Math.min(responses.cumulative(y, row), 1 - responses.cumulative(y - 1, row)) < chance / 2 ? 1 : 0;
        }
        return NumberColumn.of(OUTLIER, ColumnType.BOOLEAN, flags);
    }

    private static double[] missing(Fit fit) {
        double[] values = new double[fit.table().rowCount()];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** The columns of {@link #rowColumns} for such a model. */
    public static Schema rowSchema(Specification specification) {
        return specification.family().isGeneralized() ? GENERALIZED_ROWS : ROW_COLUMNS;
    }

    /** False of a generalized or crossed model, whose tables of subjects, autocorrelation and covariances have no rows. */
    public boolean checksSubjects() {
        return Engines.rows(fit).clusters().isPresent();
    }

    /** The tests of a generalized model; no rows for a linear one. Expected is the mean of the refits. */
    public Table responseChecks() {
        return responseChecks
                .map(ResponseChecks::table)
                .orElseGet(() -> RESPONSE_CHECKS.builder().build());
    }

    public MixedModel model() {
        return model;
    }

    public Table table() {
        return fit.table();
    }

    public double level() {
        return checks.level();
    }

    @Override
    public List<Finding> conclusions() {
        var screening = new Screening(fit, Engines.predictors(model), rowColumns, checks, autocorrelations);
        return Stream.concat(
                        responseChecks.map(screening::findings).orElseGet(screening::findings).stream(),
                        added.stream().map(AddedVariable::finding))
                .toList();
    }

    /** Those of the model. */
    @Override
    public List<Finding> cautions() {
        return model.cautions();
    }

    /** Plain sentences, each with its remedy. */
    public List<String> findings() {
        return findings(Door.NEUTRAL);
    }

    @Override
    public List<ResultTable> tables() {
        List<ResultTable> tables = new ArrayList<>(List.of(
                ResultTable.ofRows("residuals", this::rowColumns),
                ResultTable.of("influence", this::subjects),
                ResultTable.of("coefficient-changes", this::coefficientChanges),
                ResultTable.of("subject-effect-checks", this::subjectEffects),
                ResultTable.of("autocorrelation", this::autocorrelation),
                ResultTable.of("variogram", this::variogram),
                ResultTable.of("sample-covariance", this::covariances)));
        responseChecks.ifPresent(found -> tables.add(ResultTable.of("response-checks", found::table)));
        if (!added.isEmpty()) {
            tables.add(ResultTable.of("added-variables", this::addedVariables));
        }
        return List.copyOf(tables);
    }

    /** The coefficient that each candidate would have if it alone were added, and the covariance kept its shape. */
    public Table addedVariables() {
        TableBuilder table = ADDED_VARIABLES.builder();
        added.forEach(one -> table.add(
                one.name(), one.addition().coefficient(), one.addition().standardError(), one.t()));
        return table.build();
    }

    /** For each of the table's rows, the longitudinal residual of the candidate in that row of {@link #addedVariables}. */
    public NumberColumn addedResiduals(int candidate) {
        return NumberColumn.of(
                added.get(candidate).name(), added.get(candidate).addition().residuals());
    }

    /** A row for each of the table's; missing in rows that were left out. */
    public Table rowColumns() {
        return rowColumns;
    }

    /** The Mahalanobis distance is squared, and the largest change is in standard errors. */
    public Table subjects() {
        return checks.table();
    }

    /** Each coefficient minus its estimate without the subject. */
    public Table coefficientChanges() {
        return checks.changes();
    }

    /** For the plot of ranked effects, and the weighted normal plot. */
    public Table subjectEffects() {
        return subjectEffects.get();
    }

    /** At most 1,000 points of each kind of residual, the extremes among them. */
    public Table normalPlot() {
        return NormalPlot.of(Engines.rows(fit), rowColumns);
    }

    /** Of the longitudinal residuals. */
    public Table autocorrelation() {
        TableBuilder table = AUTOCORRELATION.builder();
        autocorrelations.forEach(at -> table.add(at.lag(), at.pairs(), at.value(), at.limit()));
        return table.build();
    }

    /** Empty without a time column. */
    public Table variogram() {
        return variogram.get();
    }

    /** Empty without a time column. More than 30 occasions are pooled into 8 spans. */
    public Table covariances() {
        return covariances.get();
    }
}
