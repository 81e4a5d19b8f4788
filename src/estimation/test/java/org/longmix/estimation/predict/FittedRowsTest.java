package org.longmix.estimation.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.DenseModel;
import org.longmix.estimation.testing.Studies;

class FittedRowsTest {
    private static final Table TABLE = Studies.of(24, 3);

    private static Fit fit(String formula) {
        return Fit.of(
                Specification.parse(formula).withWeights("w").withTime("time"),
                TABLE,
                FitOptions.DEFAULT,
                Progress.NONE);
    }

    @ParameterizedTest
    @FieldSource("org.longmix.estimation.testing.Studies#MODELS")
    void fittedValuesAndResidualsAreThoseOfTheDenseModel(String formula) {
        Fit fit = fit(formula);
        Table rows = Residuals.of(fit, Progress.NONE);
        DenseModel dense = DenseModel.of(fit);
        RealMatrix v = dense.v(TABLE);
        RealMatrix r = dense.errors(TABLE);
        RealVector marginal = DenseModel.y(TABLE)
                .subtract(dense.x(TABLE).operate(dense.solve(TABLE).coefficients()));
        RealVector conditional = r.operate(new LUDecomposition(v).getSolver().solve(marginal));

        assertThat(rows.numbers(Residuals.RESIDUAL).toArray()).containsExactly(conditional.toArray(), within(1e-7));
        assertThat(rows.numbers(Predictor.SUBJECT).toArray())
                .containsExactly(DenseModel.y(TABLE).subtract(conditional).toArray(), within(1e-7));
        assertThat(rows.numbers(Predictor.POPULATION).toArray())
                .containsExactly(DenseModel.y(TABLE).subtract(marginal).toArray(), within(1e-7));
        for (int row = 0; row < TABLE.rowCount(); row++) {
            assertThat(rows.numbers(Residuals.STANDARDIZED).get(row))
                    .isCloseTo(conditional.getEntry(row) / Math.sqrt(r.getEntry(row, row)), within(1e-6));
        }
        for (String subject : TABLE.column("id").asLabels().labels()) {
            int[] own = IntStream.range(0, TABLE.rowCount())
                    .filter(row -> TABLE.column("id").text(row).equals(subject))
                    .boxed()
                    .sorted(Comparator.comparingDouble(TABLE.numbers("time")::get))
                    .mapToInt(Integer::intValue)
                    .toArray();
            double[] innovations = MatrixUtils.inverse(
                            new CholeskyDecomposition(v.getSubMatrix(own, own), 1e-10, 0).getL())
                    .operate(Vectors.gather(marginal.toArray(), own));
            assertThat(Vectors.gather(rows.numbers(Residuals.LONGITUDINAL).toArray(), own))
                    .containsExactly(innovations, within(1e-7));
        }
    }

    /** var(b̂ - b) = D - D Z' P Z D, which is (3.5) of Laird and Ware. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(time + x | id)",
                "(time | id, by = arm)",
                "(time | region) + (1 | site) + (1 | id)",
                "(1 | site) + (1 | id) + ar1h(time | id)"
            })
    void subjectEffectsHaveTheErrorsOfLairdAndWare(String covariance) {
        Fit fit = fit("y ~ arm * time + " + covariance);
        DenseModel dense = DenseModel.of(fit);
        RealMatrix w = MatrixUtils.inverse(dense.v(TABLE));
        RealMatrix wx = w.multiply(dense.x(TABLE));
        RealMatrix p = w.subtract(wx.multiply(dense.solve(TABLE).covariance()).multiply(wx.transpose()));
        Table effects = SubjectEffects.of(fit.parameters());
        int expectedRows = 0;
        for (RandomTerm term : fit.specification().random()) {
            String level = term.unit().get(0);
            expectedRows += term.effects().size()
                    * TABLE.column(level).asLabels().labels().size();
            Table own = Studies.where(
                    effects, row -> effects.column("Level").text(row).equals(level));
            for (int line = 0; line < own.rowCount(); line++) {
                String effect = own.column("Term").text(line);
                int row = Studies.texts(TABLE, level)
                        .indexOf(own.column("Subject").text(line));
                RealVector shared = DenseModel.matrix(
                                1, TABLE.rowCount(), (i, j) -> dense.withEffect(TABLE, term, effect, row, j))
                        .getRowVector(0);
                assertThat(own.numbers("Estimate").get(line))
                        .isCloseTo(shared.dotProduct(p.operate(DenseModel.y(TABLE))), within(1e-7));
                assertThat(Math.pow(own.numbers("Std. error").get(line), 2))
                        .isCloseTo(
                                dense.effectVariance(TABLE, term, effect, row) - shared.dotProduct(p.operate(shared)),
                                within(1e-7));
            }
        }
        assertThat(effects.rowCount()).isEqualTo(expectedRows);
    }

    @Test
    void rankOneIsTheHighestAndEqualSubjectsShareARank() {
        Table table =
                Table.of(NumberColumn.of("id", 10, 10, 2, 2, 3, 3, 1, 1), NumberColumn.of("y", 1, 2, 9, 8, 5, 4, 4, 5));
        Table effects = SubjectEffects.of(Studies.fit("y ~ 1 + (1 | id)", table).parameters());
        assertThat(Studies.texts(effects, "Subject")).containsExactly("1", "2", "3", "10");
        assertThat(Studies.texts(effects, "Rank")).containsExactly("2", "1", "2", "4");
    }

    @Test
    void aRowThatWasLeftOutKeepsItsPlace() {
        Table rows = Residuals.of(
                Studies.fit(
                        "y ~ time + (1 | id)",
                        Studies.withNumbers(
                                TABLE,
                                "y",
                                row -> row == 1
                                        ? Double.NaN
                                        : TABLE.numbers("y").get(row))),
                Progress.NONE);
        assertThat(IntStream.range(0, TABLE.rowCount()).filter(rows.column(Residuals.RESIDUAL)::isMissing))
                .containsExactly(1);
    }
}
