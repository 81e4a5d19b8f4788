package org.longmix.estimation.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.checks.Identifiers;
import org.longmix.estimation.conditional.Clusters;
import org.longmix.estimation.conditional.Combination;
import org.longmix.estimation.conditional.Conditional;
import org.longmix.estimation.conditional.Estimates;
import org.longmix.estimation.conditional.Margins;
import org.longmix.estimation.conditional.Modes;
import org.longmix.estimation.conditional.Posterior;
import org.longmix.estimation.conditional.StudentQuantile;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.NewRows;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.PredictionFinding;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.frame.NewFrame;
import org.longmix.estimation.latent.MeanResponse;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

/** Predicts any table from a fitted model, by random effects and serial correlation together (EMPRED, Rao 1987, 2.2). */
public final class Predictor {
    public static final String POPULATION = "Population prediction";
    public static final String SUBJECT = "Subject prediction";
    public static final String STANDARD_ERROR = "Std. error";
    public static final String LOWER = "Lower";
    public static final String UPPER = "Upper";
    public static final String BASIS = "Basis";

    /** How Basis begins in a row without a prediction; the reason follows. */
    public static final String NOT_PREDICTED = "not predicted: ";

    public static final Schema COLUMNS = Schema.of(
            Field.number(POPULATION),
            Field.number(SUBJECT),
            Field.number(STANDARD_ERROR),
            Field.number(LOWER),
            Field.number(UPPER),
            Field.text(BASIS));

    public static final String RESPONSE_POPULATION = "Response population prediction";
    public static final String RESPONSE_SUBJECT = "Response subject prediction";
    public static final String RESPONSE_LOWER = "Response lower";
    public static final String RESPONSE_UPPER = "Response upper";

    /** Medians and limits on the scale of y, for a model of log(y) or the like. */
    public static final Schema RESPONSE_COLUMNS = Schema.of(
            Field.number(RESPONSE_POPULATION),
            Field.number(RESPONSE_SUBJECT),
            Field.number(RESPONSE_LOWER),
            Field.number(RESPONSE_UPPER));

    /** Of a generalized model: the mean over all subjects with the row's predictors. */
    public static final String AVERAGE = "Average prediction";

    /** The least count to expect, in a row without one. Lower and Upper are then the limits of its mean. */
    public static final String COUNT_LOWER = "Count lower";

    public static final String COUNT_UPPER = "Count upper";

    private final LinearEstimates parameters;
    private final Estimates estimates;

    private Predictor(LinearEstimates parameters) {
        this.parameters = parameters;
        estimates = Estimates.of(parameters);
    }

    public static Predictor of(ModelParameters parameters) {
        return new Predictor(Faces.ESTIMATES.of(parameters));
    }

    /** The table's responses on the scale of the predictions, such as log(y); missing where it has none. */
    public NumberColumn response(Table table) {
        return NewRows.response(parameters.coding(), table);
    }

    /** The same, with grades as the predictions count them. */
    public NumberColumn scoredResponse(Table table) {
        NumberColumn response = response(table);
        if (parameters.specification().family() != Family.ORDINAL) {
            return response;
        }
        MeanResponse scale = MeanResponse.of(parameters);
        return NumberColumn.of(
                response.name(),
                Arrays.stream(response.toArray()).map(scale::observed).toArray());
    }

    /**
     * The {@link #COLUMNS} and, if the response is a transformation that can be undone, the {@link #RESPONSE_COLUMNS}. A
     * generalized model has others instead, and an ordinal one then adds the probability of each fitted grade.
     */
    public static Schema columns(Specification specification) {
        if (specification.family().isGeneralized()) {
            return COLUMNS.append(LatentPrediction.further(specification));
        }
        return ResponseScale.isInvertible(specification.response()) ? COLUMNS.append(RESPONSE_COLUMNS) : COLUMNS;
    }

    /** Completes what {@link #predict} gave to all of the model's {@link #columns}. */
    public Table withResponseScale(Table predicted) {
        Expression response = parameters.specification().response();
        return !parameters.specification().family().isGeneralized()
                        && ResponseScale.isInvertible(response)
                        && predicted.find(RESPONSE_SUBJECT).isEmpty()
                ? predicted.append(
                        new ResponseScale(response, parameters.coding().vocabulary()).of(predicted))
                : predicted;
    }

    /** What predicting a table assumes: that a label spelled otherwise is someone else's, and what a missing weight is. */
    public List<Finding> assumptions(Table table) {
        ModelTerms terms = parameters.coding().terms();
        NumberColumn response = response(table);
        // A misspelt site makes all of its subjects unknown too, so the outermost stratum says it all.
        Optional<Finding> spelling = IntStream.rangeClosed(0, terms.followedStratum())
                .mapToObj(stratum -> Identifiers.spelledOtherwise(
                        terms.unitLabels(stratum, table),
                        row -> !response.isMissing(row),
                        stratum < terms.levels().size() ? parameters.labels(stratum) : Set.of()))
                .flatMap(Optional::stream)
                .findFirst();
        Optional<Finding> weights = terms.specification().weights().flatMap(name -> {
            int missing = table.find(name)
                    .map(column -> (int) IntStream.range(0, column.size())
                            .filter(column::isMissing)
                            .count())
                    .orElse(table.rowCount());
            return missing == 0
                    ? Optional.empty()
                    : Optional.of(
                            new PredictionFinding.MissingWeights(name, missing, table.rowCount(), terms.meanWeight()));
        });
        return Stream.concat(spelling.stream(), weights.stream()).toList();
    }

    /** Says how many of a table's rows have no prediction in its {@link #COLUMNS}, and why the first has none. */
    public static List<String> warnings(Table table, Table predicted) {
        return Finding.texts(cautions(table, predicted));
    }

    /** The {@link #warnings} as findings. */
    public static List<Finding> cautions(Table table, Table predicted) {
        int[] failed = IntStream.range(0, table.rowCount())
                .filter(predicted.column(SUBJECT)::isMissing)
                .toArray();
        return failed.length == 0
                ? List.of()
                : List.of(new PredictionFinding.UnpredictedRows(
                        failed.length,
                        table.rowCount(),
                        table.rowName(failed[0]),
                        predicted.column(BASIS).text(failed[0])));
    }

    /** The {@link #COLUMNS} and a generalized model's further ones, with a row for each of the table's. */
    public Table predict(Table table, PredictOptions options, Progress progress) {
        if (parameters.latent().isPresent()) {
            return LatentPrediction.of(parameters, table, options, progress);
        }
        if (parameters.specification().laggedResponse().isEmpty()) {
            return predictAll(table, options, progress);
        }
        return predictAll(NewFrame.withSkippedOccasions(parameters.coding().terms(), table), options, progress)
                .where(row -> row < table.rowCount());
    }

    private Table predictAll(Table table, PredictOptions options, Progress progress) {
        NewRows rows = NewRows.of(parameters.coding(), table, progress);
        Design design = Modes.settled(rows.design(), parameters, parameters);
        Run run = new Run(design, table.rowCount(), options, progress);
        rows.obstacles().forEach((row, reason) -> run.basis[row] = NOT_PREDICTED + reason);
        Clusters.forEach(design, progress, run::predict);
        StepsAhead.fill(parameters, table, run.draws, options.confidence(), run.numbers, run.basis, progress);
        return Clusters.table(COLUMNS, run.numbers).with(TextColumn.of(BASIS, run.basis));
    }

    /** The columns of one table, as they are filled. */
    private final class Run {
        private final Design design;
        private final IntToDoubleFunction population;
        private final double confidence;
        private final Margins margins;
        private final List<Estimates> draws;
        private final Progress progress;
        private final double[][] numbers;
        private final String[] basis;

        Run(Design design, int rows, PredictOptions options, Progress progress) {
            this.design = design;
            this.progress = progress;
            population = design.population(estimates.coefficients());
            confidence = options.confidence();
            margins = Margins.of(parameters, () -> parameters.units(0), new StudentQuantile(confidence));
            draws = Posterior.draw(parameters, options.draws(), options.seed());
            numbers = Clusters.missing(COLUMNS.fields().size() - 1, rows);
            basis = new String[rows];
        }

        void predict(int cluster) {
            Conditional fitted = new Conditional(design, estimates.covariances(), cluster, parameters);
            List<Conditional> drawn = new ArrayList<>();
            for (Estimates draw : draws) {
                progress.checkCancelled();
                drawn.add(new Conditional(design, draw.covariances(), cluster, parameters));
            }
            Margins.OfCluster ofRows = margins.within(design, cluster, parameters);
            int[] starts = design.layout().starts(0);
            for (int row = starts[cluster]; row < starts[cluster + 1]; row++) {
                int own = row;
                int at = design.layout().tableRows()[row];
                Combination observation = fitted.observation(row);
                basis[at] = fitted.basis(row);
                numbers[0][at] = population.applyAsDouble(row);
                if (!draws.isEmpty()) {
                    progress.checkCancelled();
                }
                new PredictionLimits(
                                observation.mean(estimates),
                                Math.sqrt(observation.variance(estimates)),
                                ofRows.of(observation, row))
                        .widened(draws, k -> drawn.get(k).observation(own), 0, confidence)
                        .write(numbers, design, row);
            }
        }
    }
}
