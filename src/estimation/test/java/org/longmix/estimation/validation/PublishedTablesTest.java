package org.longmix.estimation.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longmix.estimation.validation.Panels.*;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.Table;

/** The figures of Rao (1987). His results come from one value in each of two data sets that differs from his tables. */
class PublishedTablesTest {
    private static final Table MICE = corrected(ExampleData.MICE, 63, 0.225, 0.255);
    private static final ValidationOptions MOUSE = ValidationOptions.of("mouse", "day", "weight");
    private static final Map<String, CrossValidation> RESULTS = Map.of(
            "mice", validate(MICE, MOUSE),
            "ramus",
                    validate(
                            corrected(ExampleData.RAMUS, 78, 51.3, 51.0), ValidationOptions.of("boy", "age", "height")),
            "dental", validate(ExampleData.DENTAL.table(), ValidationOptions.of("child", "age", "distance")));

    private static Table corrected(ExampleData data, int row, double printed, double used) {
        String response = data.schema().names().get(2);
        assertThat(data.table().numbers(response).get(row)).isEqualTo(printed);
        return withValue(data.table(), response, row, used);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "rao-1987.csv")
    void tables5And7And8(String data, int table, String method, double printed) {
        double error = byMethod(RESULTS.get(data).cvae(), "CVAE").get(method);
        assertThat(data.equals("mice") ? 13 * error : error)
                .as("Table " + table)
                .isCloseTo(printed, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "21, 0.243, 1.045, -0.242",
        "18, 0.035, 0.806, 0.261",
        "15, 0.010, 1.280, -0.152",
        "12, -0.238, 1.753, -0.107",
        "9, 0.023, 2.192, -1.490"
    })
    void table6(String day, double intercept, double latest, double earlier) {
        ValidationOptions options = MOUSE.withTarget(day)
                .withMethods(List.of(GrowthMethod.DIRECT_REGRESSION))
                .withPrevious(2, 2);
        assertThat(validate(MICE, options)
                        .winner()
                        .coefficients()
                        .numbers("Estimate")
                        .toArray())
                .containsExactly(new double[] {intercept, earlier, latest}, within(0.0005));
    }

    @Test
    void partCorrelationsAreTheGainsOfNestedRegressions() {
        Table parts = RESULTS.get("dental").partCorrelations();
        assertThat(texts(parts, "Occasion")).containsExactly("12", "10", "8");
        assertThat(parts.numbers("Squared part correlation").get(0)).isCloseTo(0.6320, within(0.00005));
        assertThat(parts.numbers("Squared part correlation").get(2)).isCloseTo(0.0035, within(0.00005));

        double[] distance = ExampleData.DENTAL.table().numbers("distance").toArray();
        for (int lag = 1; lag <= 3; lag++) {
            int previous = lag;
            var regression = new OLSMultipleLinearRegression();
            regression.newSampleData(
                    IntStream.range(0, 27)
                            .mapToDouble(child -> distance[4 * child + 3])
                            .toArray(),
                    IntStream.range(0, 27)
                            .mapToObj(child -> Arrays.copyOfRange(distance, 4 * child + 3 - previous, 4 * child + 3))
                            .toArray(double[][]::new));
            assertThat(parts.numbers("Cumulative R2").get(lag - 1))
                    .isCloseTo(regression.calculateRSquared(), within(1e-10));
        }
    }
}
