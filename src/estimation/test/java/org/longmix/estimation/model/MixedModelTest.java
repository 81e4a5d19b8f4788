package org.longmix.estimation.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;
import org.longmix.estimation.testing.DenseModel;
import org.longmix.estimation.testing.Studies;

class MixedModelTest {
    private static final Table DENTAL = ExampleData.DENTAL.table();
    private static final MixedModel MODEL = MixedModel.of(Studies.fit("distance ~ sex * age + (age | child)", DENTAL));

    @Test
    void fitStatisticsAreLme4s() {
        Table fit = MODEL.fitTable();
        assertThat(fit.numbers("AIC").get(0)).isCloseTo(448.5817, within(1e-3));
        assertThat(fit.numbers("BIC").get(0)).isCloseTo(470.0387, within(1e-3));
        assertThat(Stream.of(
                                "Method",
                                "Algorithm",
                                "Parameters",
                                "Rows used",
                                "Rows dropped",
                                "Subjects",
                                "Converged",
                                "Singular")
                        .map(name -> fit.column(name).text(0)))
                .containsExactly("REML", "nr", "8", "108", "0", "27", "true", "false");
    }

    @Test
    void intervalsStayInEachParametersRange() {
        Table covariance = MixedModel.of(Studies.fit("height ~ age + ar1(age | boy)", ExampleData.RAMUS.table()))
                .covariance();
        double variance = covariance.numbers("Estimate").get(0);
        assertThat(covariance.numbers("Lower").get(0))
                .isCloseTo(
                        variance
                                * Math.exp(-1.959964
                                        * covariance.numbers("Std. error").get(0)
                                        / variance),
                        within(1e-5));
        assertThat(covariance.numbers("Upper").get(1))
                .isStrictlyBetween(covariance.numbers("Estimate").get(1), 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(time | id)", "(1 | id) + ar1h(time | id)", "(1 | id) + car1(time | id)"})
    void theFittedMatricesAreThoseOfACompleteSubject(String covariance) {
        Fit fit = Studies.fit("y ~ time + " + covariance, Studies.of(30, 1));
        Table matrices = MixedModel.of(fit).covarianceMatrix();
        Table subject = Table.of(TextColumn.of("id", "a", "a", "a", "a", "a"), NumberColumn.of("time", 0, 1, 2, 3, 4));
        Map.of(
                        "Residual",
                        DenseModel.of(fit).errors(subject),
                        "Total",
                        DenseModel.of(fit).v(subject))
                .forEach((level, expected) -> {
                    Table cells = Studies.where(
                            matrices, row -> matrices.column("Level").text(row).equals(level));
                    int size = level.equals("Residual")
                                    && fit.specification().residual().isEmpty()
                            ? 1
                            : 5;
                    assertThat(cells.rowCount()).isEqualTo(size * size);
                    for (int cell = 0; cell < cells.rowCount(); cell++) {
                        int i = cell / size;
                        int j = cell % size;
                        assertThat(cells.numbers("Covariance").get(cell))
                                .isCloseTo(expected.getEntry(i, j), within(1e-9));
                        assertThat(cells.numbers("Correlation").get(cell))
                                .isCloseTo(
                                        expected.getEntry(i, j)
                                                / Math.sqrt(expected.getEntry(i, i) * expected.getEntry(j, j)),
                                        within(1e-9));
                    }
                });
        assertThat(matrices.numbers("Covariance").get(0))
                .isCloseTo(fit.parameters().covarianceEstimates()[0], within(1e-9));
    }

    @Test
    void rowsAreRecognisedByContent() {
        assertThat(MODEL.refit(Studies.shuffled(DENTAL, 1), Progress.NONE).logLikelihood())
                .isCloseTo(MODEL.logLikelihood(), within(1e-9));
        assertThat(RowsFingerprint.of(Specification.parse("distance ~ age"), DENTAL)
                        .sameRows(MODEL.rowsFingerprint()))
                .isTrue();
        // Two rows exchange their ages, so every column keeps its values.
        Table swapped =
                Studies.withNumbers(DENTAL, "age", row -> DENTAL.numbers("age").get(row < 2 ? 1 - row : row));
        assertThatThrownBy(() -> MODEL.refit(swapped, Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("column \"age\" holds other values");
        assertThatThrownBy(() -> MODEL.refit(Studies.where(DENTAL, row -> row > 0), Progress.NONE))
                .hasMessageContaining("107 usable rows instead of 108");
    }
}
