package org.longmix.estimation.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longmix.estimation.testing.Columns.assertColumn;
import static org.longmix.estimation.testing.Columns.assertSameColumns;
import static org.longmix.estimation.validation.Panels.*;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.ValidationFinding;
import org.longmix.estimation.model.Prediction;
import org.longmix.estimation.predict.FutureRows;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

class TransformedResponseTest {
    private static final double[] TIMES = {0, 1, 2, 3};
    private static final Table LOGS = mapped(table(TIMES, growth(16, TIMES, 5)), y -> y / 3);
    private static final Table TABLE = mapped(LOGS, Math::exp);
    private static final ValidationOptions MODELS_ONLY = OPTIONS.withMethods(List.of());

    private static double[] cells(Table table, String column, DoubleUnaryOperator change) {
        return Arrays.stream(table.numbers(column).toArray()).map(change).toArray();
    }

    private static Table mapped(Table table, DoubleUnaryOperator change) {
        return table.with(NumberColumn.of("y", cells(table, "y", change)));
    }

    /** From lme4 1.1-31, refitted without each child: the mean square of distance - exp(prediction). */
    @Test
    void theErrorIsThatOfR() {
        CrossValidation result = validate(
                ExampleData.DENTAL.table(),
                ValidationOptions.of("child", "age", "distance")
                        .withMethods(List.of())
                        .withNested(true),
                "log(distance) ~ sex * age + (1 | child)");
        assertColumn(result.selection(), "CVAE", 1e-5, 2.34609838, 2.34609838);
        assertThat(result.conclusions())
                .contains(new ValidationFinding.ScoredAsMeasured(List.of("log(distance)"), "distance"));
    }

    /** The rare category makes one fold code its model anew. */
    @Test
    void heldOutPredictionsAreThoseOfTheLogarithmsConvertedBack() {
        TextColumn rare = TextColumn.of(
                "rare",
                texts(TABLE, "id").stream()
                        .map(id -> id.equals("S4") ? "a" : "b")
                        .toArray(String[]::new));
        Table logs = validate(LOGS.with(rare), MODELS_ONLY.withFolds(4), "y ~ t + rare + (1 | id)")
                .predictions();
        Table actual = validate(TABLE.with(rare), MODELS_ONLY.withFolds(4), "log(y) ~ t + rare + (1 | id)")
                .predictions();
        assertThat(actual.rowCount()).isEqualTo(15);
        for (String column : List.of("Observed", "Predicted", "Lower", "Upper")) {
            assertColumn(actual, column, 1e-6, cells(logs, column, Math::exp));
        }
        assertColumn(
                actual,
                "Std. error",
                1e-6,
                IntStream.range(0, 15)
                        .mapToDouble(row -> Math.exp(logs.numbers("Predicted").get(row))
                                * logs.numbers("Std. error").get(row))
                        .toArray());
    }

    @Test
    void aLinearTransformationChangesNothing() {
        Table plain = validate(LOGS, MODELS_ONLY, "y ~ t + (1 | id)").predictions();
        for (String response : List.of("scale(y)", "I(5 - 2 * y)")) {
            Table actual =
                    validate(LOGS, MODELS_ONLY, response + " ~ t + (1 | id)").predictions();
            assertSameColumns(actual, plain, 1e-6, "Predicted", "Std. error", "Lower", "Upper");
        }
    }

    @Test
    void anIntervalThatIsOpenAtOneEndCovers() {
        Table inverses = mapped(LOGS, y -> 1 / (y - 2.4));
        ValidationOptions wide = MODELS_ONLY.withConfidence(0.9999999);
        CrossValidation result = validate(inverses, wide, "I(1 / y) ~ t + (1 | id)");
        assertThat(texts(result.predictions(), "Upper")).contains("");
        assertColumn(result.cvae(), "Coverage", 0, 1);
    }

    @Test
    void theWinnerForecastsMeasurementsAndWidensOnItsOwnScale() {
        var winner = (ModelWinner) validate(TABLE, MODELS_ONLY, "y ~ t + (1 | id)", "log(y) ~ t + (t | id)")
                .winner();
        var ofLogs =
                (ModelWinner) validate(LOGS, MODELS_ONLY, "y ~ t + (t | id)").winner();
        Table newcomer = table(new double[] {0, 1}, new double[][] {{3, 3.5}});
        Table expected = forecast(ofLogs, newcomer);
        Table actual = forecast(winner, mapped(newcomer, Math::exp));
        assertThat(actual.schema()).isEqualTo(expected.schema());
        for (String column : List.of("Population prediction", "Subject prediction", "Lower", "Upper")) {
            assertColumn(actual, column, 1e-6, cells(expected, column, Math::exp));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"y", "log(y)"})
    void chosenTimesAreWidenedAsForecastsAre(String response) {
        var plain = (ModelWinner)
                validate(TABLE, MODELS_ONLY, response + " ~ t + (1 | id)").winner();
        var winner = new ModelWinner(plain.columns(), plain.target(), plain.model(), 3);
        Table newcomer = table(new double[] {0, 1, 2}, new double[][] {{30, 40, 55}});
        Prediction own = Prediction.of(
                plain.model(),
                newcomer,
                Optional.of(FutureRows.at(List.of("3"))),
                PredictOptions.DEFAULT,
                Progress.NONE);
        Table actual = WinnerForecast.of(winner, own).rows().predicted();
        assertSameColumns(
                actual, forecast(plain, newcomer), 1e-12, "Subject prediction", "Std. error", "Lower", "Upper");
        Table narrow = own.rows().predicted();
        double upper = 3 * narrow.numbers("Upper").get(3)
                - 2 * narrow.numbers("Subject prediction").get(3);
        assertColumn(actual.select(new int[] {3}), "Upper", 1e-12, response.equals("y") ? upper : Math.exp(upper));
    }

    /** Each subject's forecast from the least-squares line of the others' logarithms on their previous ones. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aLaggedLogarithmIsForecastStepByStepAndConvertedOnce(int horizon) {
        CrossValidation result =
                validate(TABLE, MODELS_ONLY.withHorizon(horizon), "log(y) ~ lag(log(y)) + ind(t | id)");
        double[] logs = LOGS.numbers("y").toArray();
        List<String> subjects = texts(result.predictions(), "Subject");
        assertThat(subjects).hasSize(16);
        double[] medians = new double[16];
        double[] measured = new double[16];
        for (int i = 0; i < 16; i++) {
            int subject = Integer.parseInt(subjects.get(i).substring(1));
            var line = new SimpleRegression();
            IntStream.range(0, logs.length)
                    .filter(row -> row % 4 > 0 && row / 4 != subject)
                    .forEach(row -> line.addData(logs[row - 1], logs[row]));
            double forecast = logs[4 * subject + 3 - horizon];
            for (int step = 0; step < horizon; step++) {
                forecast = line.predict(forecast);
            }
            medians[i] = Math.exp(forecast);
            measured[i] = Math.exp(logs[4 * subject + 3]);
        }
        assertColumn(result.predictions(), "Predicted", 1e-8, medians);
        assertColumn(result.predictions(), "Observed", 1e-12, measured);
        assertColumn(
                result.cvae(),
                "CVAE",
                1e-8,
                IntStream.range(0, 16)
                        .mapToDouble(i -> Math.pow(measured[i] - medians[i], 2))
                        .average()
                        .orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aLaggedLogarithmHasTheIntervalsAndTheWinnerOfTheLogarithms(int horizon) {
        ValidationOptions options = MODELS_ONLY.withHorizon(horizon).withFolds(4);
        CrossValidation logs = validate(LOGS, options, "y ~ lag(y) + t + (1 | id)");
        CrossValidation actual = validate(TABLE, options, "log(y) ~ lag(log(y)) + t + (1 | id)");
        for (String column : List.of("Predicted", "Lower", "Upper")) {
            assertColumn(actual.predictions(), column, 1e-6, cells(logs.predictions(), column, Math::exp));
        }
        Table newcomer = table(new double[] {0, 1}, new double[][] {{3, 3.5}});
        Table expected = forecast((ModelWinner) logs.winner(), newcomer);
        Table forecast = forecast((ModelWinner) actual.winner(), mapped(newcomer, Math::exp));
        int[] last = {expected.rowCount() - 1};
        assertThat(expected.select(last).numbers("Upper").get(0)).isFinite();
        for (String column : List.of("Subject prediction", "Lower", "Upper")) {
            assertColumn(forecast.select(last), column, 1e-6, cells(expected.select(last), column, Math::exp));
        }
    }

    private static Table forecast(ModelWinner winner, Table table) {
        var widened = new ModelWinner(winner.columns(), winner.target(), winner.model(), 3);
        return WinnerForecast.of(widened, table, true, 0.95, Progress.NONE)
                .rows()
                .predicted();
    }
}
