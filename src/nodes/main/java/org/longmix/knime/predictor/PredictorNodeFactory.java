package org.longmix.knime.predictor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.model.PredictedRows;
import org.longmix.estimation.model.Prediction;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.validation.ModelWinner;
import org.longmix.estimation.validation.Winner;
import org.longmix.estimation.validation.WinnerForecast;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.ports.ModelPortSpec;
import org.longmix.knime.ports.PredictorPortObject;
import org.longmix.knime.ports.PredictorPortSpec;
import org.longmix.knime.ports.WinnerPortObject;
import org.longmix.knime.support.Configuration;
import org.longmix.knime.support.DialogLabels;
import org.longmix.knime.support.Execution;
import org.longmix.knime.support.LongmixNodeFactory;
import org.longmix.knime.support.NodeDefinition;
import org.longmix.knime.support.Port;
import org.longmix.knime.support.Source;
import org.longmix.knime.tables.AddedRows;
import org.longmix.knime.tables.InputTables;
import org.longmix.knime.tables.OutputTables;
import org.longmix.report.Reports;

public final class PredictorNodeFactory extends LongmixNodeFactory {
    private static final int MODEL = 0;
    private static final int DATA = 1;

    private static final String DESCRIPTION = """
            <p>Appends predictions to a table, from a fitted model or from the winner of a <i>Prediction \
            Cross-Validation</i>. The table's rows keep their order and RowIDs. To forecast, let the node add future \
            rows, or add rows whose response is missing.</p>
            <ul>
            <li><b>Population prediction</b>: the average for such a subject at that time.</li>
            <li><b>Subject prediction</b>: for this subject. A row without a response is predicted from the same \
            subject's measured rows in this table, by subject effects and serial correlation together. Failing \
            those, the model's stored effects for the subject are used, and for an unknown subject the average.</li>
            <li><b>Std. error</b>, <b>Lower</b>, <b>Upper</b>: for a new measurement, not for its mean. \
            The limits also allow for a model's estimated covariance parameters, and for a winner's having been \
            chosen, so with few subjects they lie well beyond the usual multiple of the standard error.</li>
            <li><b>Basis</b>: what the subject prediction rests on, or why the row has none, as with a category \
            that the model has never seen.</li>
            </ul>
            <p>A model of a transformed response, such as <tt>log(y)</tt>, predicts on that scale. Four more \
            columns, which begin with <b>Response</b>, give medians and limits on the scale of <tt>y</tt>. As a \
            cross-validation's winner, it gives only those, in the usual columns.</p>
            <p>For a yes-or-no, count or graded response, the predictions are probabilities, expected counts or \
            mean grades. <b>Population prediction</b> is then for a typical subject, and <b>Average prediction</b> \
            is the mean over subjects. <b>Lower</b> and <b>Upper</b> bound this subject's probability or mean, and \
            <b>Count lower</b> and <b>Count upper</b> a future count. Each grade gets a column with its \
            probability, which later nodes see once this one has run.</p>
            """;

    public PredictorNodeFactory() {
        super(new NodeDefinition<>(
                        PredictorParameters.class, PredictorNodeFactory::configure, PredictorNodeFactory::execute)
                .named("Mixed Model Predictor", "predictor", NodeType.Predictor)
                .described(
                        "Predicts and forecasts measurements, with intervals, for known and new subjects.", DESCRIPTION)
                .citing(Source.LAIRD_WARE, Source.RAO)
                .input(Port.of(
                        PredictorPortObject.TYPE, "Model", "A fitted model, or the winner of a cross-validation."))
                .input(Port.table("Data", "The rows to predict, and whatever has been measured on their subjects."))
                .output(Port.rows("Predictions", "The table and any added rows, with predictions appended."))
                .view("Each subject's history, forecast and interval.")
                .keywords("forecast", "longitudinal", "growth curve", "BLUP", "prediction interval"));
    }

    private static void configure(PredictorParameters parameters, Configuration node) {
        parameters.toOptions();
        DataTableSpec rows = node.input(DATA, DataTableSpec.class);
        PredictorPortSpec predictor = node.input(MODEL, PredictorPortSpec.class);
        Schema columns = Predictor.COLUMNS;
        if (predictor instanceof ModelPortSpec model) {
            columns = Predictor.columns(model.specification());
            SuitableTable.requirePredictors(model.specification(), node.schema(DATA));
            rows = AddedRows.spec(rows, fractionalTime(parameters, model.specification(), rows));
            if (model.specification().family() == Family.ORDINAL) {
                // There is a column for each grade, and only the fit knows the grades.
                return;
            }
        } else {
            parameters.futureRows();
        }
        node.announce(0, OutputTables.appendedSpec(rows, columns));
    }

    private static void execute(PredictorParameters parameters, Execution node) throws CanceledExecutionException {
        PredictorPortObject predictor = node.input(MODEL, PredictorPortObject.class);
        if (predictor instanceof ModelPortObject port) {
            BufferedDataTable input = node.input(DATA, BufferedDataTable.class);
            Optional<String> time = fractionalTime(parameters, port.model().specification(), input.getDataTableSpec());
            predict(port.model(), AddedRows.withFractions(input, time, node.context()), parameters, node);
        } else {
            predict(((WinnerPortObject) predictor).winner(), parameters, node);
        }
    }

    private static void predict(
            MixedModel model, BufferedDataTable input, PredictorParameters parameters, Execution node)
            throws CanceledExecutionException {
        Prediction prediction = prediction(model, parameters, node);
        node.show(() -> Reports.prediction(prediction, DialogLabels.DOOR));
        output(input, prediction.rows(), node);
        node.warn(prediction);
    }

    private static Prediction prediction(MixedModel model, PredictorParameters parameters, Execution node) {
        Table given = read(
                SuitableTable.columnsRead(List.of(model.specification())),
                parameters.futureRows().isPresent(),
                node);
        return node.compute(
                progress -> Prediction.of(model, given, parameters.futureRows(), parameters.toOptions(), progress));
    }

    /** A winner's output has the same columns whichever method won, since they are announced before that is known. */
    private static void predictChosenTimes(ModelWinner winner, PredictorParameters parameters, Execution node)
            throws CanceledExecutionException {
        Prediction prediction = prediction(winner.model(), parameters, node);
        WinnerForecast forecast = WinnerForecast.of(winner, prediction);
        node.show(() -> winner.convertsBack() || winner.widening() > 1
                ? Reports.prediction(forecast, DialogLabels.DOOR)
                : Reports.prediction(prediction, DialogLabels.DOOR));
        output(node.input(DATA, BufferedDataTable.class), forecast.rows(), node);
        node.warn(prediction);
    }

    private static void predict(Winner winner, PredictorParameters parameters, Execution node)
            throws CanceledExecutionException {
        if (winner instanceof ModelWinner mixed && parameters.forecast == PredictorParameters.Forecast.CHOSEN) {
            predictChosenTimes(mixed, parameters, node);
            return;
        }
        Table given = read(winner.columnsRead(), parameters.addsWinnersTarget(), node);
        WinnerForecast forecast = node.compute(progress -> WinnerForecast.of(
                winner, given, parameters.addsWinnersTarget(), parameters.confidence.level(), progress));
        node.show(() -> Reports.prediction(forecast, DialogLabels.DOOR));
        output(node.input(DATA, BufferedDataTable.class), forecast.rows(), node);
        node.warn(forecast);
    }

    /** Added rows also repeat columns that the model does not use, such as a subject's name. */
    private static Table read(List<String> needed, boolean addsRows, Execution node) {
        DataTableSpec spec = node.input(DATA, BufferedDataTable.class).getDataTableSpec();
        List<String> repeated = addsRows ? InputTables.plainColumns(spec) : List.of();
        return node.read(DATA, Stream.concat(needed.stream(), repeated.stream()).toList());
    }

    /** The time column, if it holds whole numbers and the times to add are not whole. */
    private static Optional<String> fractionalTime(
            PredictorParameters parameters, Specification specification, DataTableSpec rows) {
        return parameters
                .futureRows()
                .flatMap(future -> specification
                        .time()
                        .flatMap(InputTables.schema(rows)::find)
                        .filter(time -> future.timeType(time.type()) != time.type())
                        .map(Field::name));
    }

    private static void output(BufferedDataTable input, PredictedRows result, Execution node)
            throws CanceledExecutionException {
        Table rows = result.rows();
        List<String> subjectColumns = result.subjectColumns();
        BufferedDataTable all =
                AddedRows.append(input, rows, node.context(), node.writing().silent());
        BufferedDataTable output = node.outputAppended(0, all, result::predicted);
        // A table of new rows need not name its subjects.
        if (subjectColumns.stream().allMatch(name -> rows.find(name).isPresent())) {
            node.shareSelection(output, subjectColumns);
        }
    }
}
