package org.longmix.cli;

import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Table;

/** What the commands that predict print. */
final class PredictResults {
    private static final int ROWS_SHOWN = 30;

    private PredictResults() {}

    /** Lists the rows without a measurement or, if there are none, all. */
    static void summarise(
            String predictor, Table table, List<String> keys, Column response, Table predicted, Outputs outputs) {
        int[] unmeasured =
                IntStream.range(0, table.rowCount()).filter(response::isMissing).toArray();
        int[] failed = IntStream.range(0, table.rowCount())
                .filter(predicted.column(Predictor.SUBJECT)::isMissing)
                .toArray();
        if (failed.length > 0) {
            outputs.warn(List.of(failed.length + " of " + table.rowCount() + " rows have no prediction. The first is "
                    + table.rowName(failed[0]) + ", "
                    + predicted.column(Predictor.BASIS).text(failed[0]) + ". The column Basis gives each reason."));
        }
        Table listed = Table.of(keys.stream()
                        .distinct()
                        .flatMap(name -> table.find(name).stream())
                        .toList())
                .append(predicted);
        outputs.summary()
                .lines(
                        predictor,
                        "Predicted " + (table.rowCount() - failed.length) + " of " + table.rowCount() + " rows; "
                                + unmeasured.length + " have no measurement.")
                .table(
                        unmeasured.length == 0 ? "Predictions" : "Rows without a measurement",
                        unmeasured.length == 0 ? listed : listed.select(unmeasured),
                        ROWS_SHOWN);
    }
}
