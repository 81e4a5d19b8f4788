package org.longmix.estimation.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.NewRows;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.latent.LatentForecasts;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.latent.RowForecast;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.testing.CrossedStudy;
import org.longmix.estimation.testing.OutcomeStudy;

/** Predictions of generalized and crossed models, against sums over a fine grid and dense matrices in the user's units. */
class LatentPredictionTest {
    private static final double STEP = 0.01;

    private static MixedModel fit(Specification specification, Table table) {
        return MixedModel.of(Fit.of(specification, table, FitOptions.DEFAULT, Progress.NONE));
    }

    private static Table predict(MixedModel model, Table rows) {
        return Predictor.of(model.parameters()).predict(rows, PredictOptions.DEFAULT, Progress.NONE);
    }

    /** A subject of arm A at t = 0, 1, ..., with two trials or units of exposure. */
    private static Table subject(String id, double... responses) {
        TableBuilder rows = Schema.of(
                        Field.text("id"), Field.text("arm"), Field.number("t"), Field.number("n"), Field.number("y"))
                .builder();
        for (int t = 0; t < responses.length; t++) {
            rows.add(id, "A", (double) t, 2.0, responses[t]);
        }
        return rows.build();
    }

    /** The model of an {@link OutcomeStudy} for such a subject, written out. */
    private record Direct(Family family, double[] coefficients, double[] variances) {
        Direct(MixedModel model) {
            this(
                    model.specification().family(),
                    model.parameters().coefficients(),
                    model.parameters().covarianceEstimates());
        }

        double probability(int y, int t, double effect) {
            double eta = coefficients[coefficients.length - 1] * t + effect;
            if (family == Family.ORDINAL) {
                return y > 3
                        ? 0
                        : (y == 3 ? 1 : logistic(coefficients[y] - eta))
                                - (y == 0 ? 0 : logistic(coefficients[y - 1] - eta));
            }
            eta += coefficients[0];
            if (family == Family.BINOMIAL) {
                return y > 2 ? 0 : (y == 1 ? 2 : 1) * Math.pow(logistic(eta), y) * Math.pow(logistic(-eta), 2 - y);
            }
            double mean = 2 * Math.exp(eta);
            if (family == Family.POISSON) {
                return Math.exp(y * Math.log(mean) - mean - Gamma.logGamma(y + 1));
            }
            double theta = 1 / variances[1];
            return Math.exp(Gamma.logGamma(y + theta)
                    - Gamma.logGamma(theta)
                    - Gamma.logGamma(y + 1)
                    + theta * Math.log(theta / (theta + mean))
                    + y * Math.log(mean / (theta + mean)));
        }

        double expected(int t, double effect) {
            return family.isCount()
                    ? 2 * Math.exp(coefficients[0] + coefficients[2] * t + effect)
                    : IntStream.range(0, 4)
                            .mapToDouble(y -> y * probability(y, t, effect))
                            .sum();
        }

        double mean(DoubleUnaryOperator ofEffect, int... earlier) {
            double sum = 0;
            double total = 0;
            for (double u = -9; u < 9; u += STEP) {
                double effect = u * Math.sqrt(variances[0]);
                double weight = Math.exp(-u * u / 2);
                for (int t = 0; t < earlier.length; t++) {
                    weight *= probability(earlier[t], t, effect);
                }
                total += weight;
                sum += weight * ofEffect.applyAsDouble(effect);
            }
            return sum / total;
        }

        private static double logistic(double x) {
            return 1 / (1 + Math.exp(-x));
        }
    }

    @ParameterizedTest
    @EnumSource(value = Family.class, mode = EnumSource.Mode.EXCLUDE, names = "GAUSSIAN")
    void aNewSubjectsForecastIsTheIntegralOverItsEffect(Family family) {
        OutcomeStudy study = new OutcomeStudy(family, 150, 4, 1.2, 0, 0.1, true);
        MixedModel model = fit(study.specification(), study.draw(3));
        Direct direct = new Direct(model);

        Table rows = subject("new", 0, 1, 0, Double.NaN);
        Table forecast = predict(model, rows).select(new int[] {3});
        ToDoubleFunction<String> cell = column -> forecast.numbers(column).get(0);

        assertThat(forecast.schema().names())
                .startsWith(Predictor.columns(model.specification()).names().toArray(String[]::new));
        assertThat(cell.applyAsDouble(Predictor.POPULATION)).isCloseTo(direct.expected(3, 0), within(1e-9));
        assertThat(cell.applyAsDouble(Predictor.AVERAGE))
                .isCloseTo(direct.mean(b -> direct.expected(3, b)), within(1e-7));
        assertThat(cell.applyAsDouble(Predictor.SUBJECT))
                .isCloseTo(direct.mean(b -> direct.expected(3, b), 0, 1, 0), within(1e-7));
        // The coefficients' errors are small beside the effect's, so each limit leaves just under 2.5% beyond it.
        assertThat(direct.mean(b -> direct.expected(3, b) < cell.applyAsDouble(Predictor.LOWER) ? 1 : 0, 0, 1, 0))
                .isBetween(0.02, 0.026);
        assertThat(direct.mean(b -> direct.expected(3, b) > cell.applyAsDouble(Predictor.UPPER) ? 1 : 0, 0, 1, 0))
                .isBetween(0.02, 0.026);
        IntToDoubleFunction chance = y -> direct.mean(b -> direct.probability(y, 3, b), 0, 1, 0);
        if (family == Family.ORDINAL) {
            assertThat(cell.applyAsDouble("Probability of 2")).isCloseTo(chance.applyAsDouble(2), within(1e-7));
        } else {
            int upper = (int) cell.applyAsDouble(Predictor.COUNT_UPPER);
            double below = IntStream.range(0, upper).mapToDouble(chance).sum();
            assertThat(below).isLessThan(0.975);
            assertThat(below + chance.applyAsDouble(upper)).isGreaterThan(0.975);
        }

        LinearEstimates estimates = Faces.ESTIMATES.of(model.parameters());
        NewRows coded = NewRows.of(estimates.coding(), rows, Progress.NONE);
        for (int visible : new int[] {0, 2}) {
            RowForecast third = LatentForecasts.given(
                            estimates, LatentRows.of(coded.frame(), coded.design()), row -> row < visible)
                    .row(2);
            assertThat(third.probability(estimates.distribution(), 2, 2))
                    .isCloseTo(
                            direct.mean(b -> direct.probability(2, 2, b), Arrays.copyOf(new int[] {0, 1}, visible)),
                            within(1e-7));
        }
    }

    @Test
    void twoEffectsComeCloseToTheirDoubleIntegral() {
        OutcomeStudy study = new OutcomeStudy(Family.POISSON, 60, 5, 0.8, 0.3, 0.1, true);
        MixedModel model = fit(study.specification(), study.draw(5));
        Direct direct = new Direct(model);
        double[] d = direct.variances();
        double sum = 0;
        double total = 0;
        for (double u = -7; u < 7; u += 0.1) {
            for (double v = -7; v < 7; v += 0.1) {
                double level = Math.sqrt(d[0]) * u;
                double slope = d[1] / d[0] * level + Math.sqrt(d[2] - d[1] * d[1] / d[0]) * v;
                double weight = Math.exp(-(u * u + v * v) / 2)
                        * direct.probability(3, 0, level)
                        * direct.probability(1, 1, level + slope);
                total += weight;
                sum += weight * direct.expected(2, level + 2 * slope);
            }
        }
        assertThat(predict(model, subject("new", 3, 1, Double.NaN))
                        .numbers(Predictor.SUBJECT)
                        .get(2))
                .isCloseTo(sum / total, withinPercentage(1));
    }

    @Test
    void storedEffectsServeAFittedSubjectUntilTheModelLetsGoOfThem() {
        OutcomeStudy study = new OutcomeStudy(Family.POISSON, 30, 4, 1, 0, 0.1, true);
        Table table = study.draw(1);
        MixedModel model = fit(study.specification(), table);
        Table effects = model.subjectEffects();
        Table one = subject("S0", Double.NaN);

        Table stored = predict(model, one);
        Table shared = predict(model.withoutSubjects(), one);

        assertThat(stored.column(Predictor.BASIS).text(0)).isEqualTo("stored effects");
        assertThat(Math.sqrt(stored.numbers(Predictor.LOWER).get(0)
                        * stored.numbers(Predictor.UPPER).get(0)))
                .isCloseTo(
                        new Direct(model)
                                .expected(0, effects.numbers("Estimate").get(0)),
                        within(1e-8));
        assertThat(shared.column(Predictor.BASIS).text(0)).isEqualTo("population");
        assertThat(shared.numbers(Predictor.SUBJECT).get(0))
                .isCloseTo(stored.numbers(Predictor.AVERAGE).get(0), within(1e-9));
        int[] reversed = IntStream.range(0, table.rowCount())
                .map(row -> table.rowCount() - 1 - row)
                .toArray();
        assertThat(predict(model, table.select(reversed))
                        .select(reversed)
                        .numbers(Predictor.UPPER)
                        .toArray())
                .containsExactly(predict(model, table).numbers(Predictor.UPPER).toArray(), within(1e-8));
        assertThatThrownBy(() -> Predictor.of(model.parameters())
                        .predict(one, PredictOptions.DEFAULT.withParameterUncertainty(50, 1), Progress.NONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("without draws");
    }

    @Test
    void crossedPredictionsAreTheDenseBestLinearOnes() {
        Table table = CrossedStudy.draw(2, 16, 6, false);
        MixedModel model =
                fit(Specification.parse("y ~ t + (1 | id) + (1 | rater)").withWeights("w"), table);
        double[] variances = model.parameters().covarianceEstimates();
        int n = table.rowCount();
        RealMatrix g = MatrixUtils.createRealMatrix(n, n);
        RealMatrix x = MatrixUtils.createRealMatrix(n, 2);
        for (int i = 0; i < n; i++) {
            x.setRow(i, new double[] {1, table.numbers("t").get(i)});
            for (int j = 0; j < n; j++) {
                for (int level = 0; level < 2; level++) {
                    Column units = table.column(List.of("rater", "id").get(level));
                    g.addToEntry(i, j, units.text(i).equals(units.text(j)) ? variances[level] : 0);
                }
            }
        }
        double[] errors = Arrays.stream(table.numbers("w").toArray())
                .map(w -> variances[2] / w)
                .toArray();
        RealMatrix gain = g.multiply(MatrixUtils.inverse(g.add(MatrixUtils.createRealDiagonalMatrix(errors))));
        RealVector fixed =
                x.operate(MatrixUtils.createRealVector(model.parameters().coefficients()));
        RealVector best = fixed.add(gain.operate(
                MatrixUtils.createRealVector(table.numbers("y").toArray()).subtract(fixed)));
        RealMatrix ofCoefficients =
                MatrixUtils.createRealMatrix(model.parameters().coefficientCovariance());
        RealMatrix left = x.subtract(gain.multiply(x));
        RealMatrix unknown =
                g.subtract(gain.multiply(g)).add(left.multiply(ofCoefficients).multiply(left.transpose()));

        Table own = predict(model, table);
        Table stored = predict(model, table.without("y"));
        Table strangers = predict(model, table.without("y", "id", "rater"));

        assertThat(own.numbers(Predictor.SUBJECT).toArray()).containsExactly(best.toArray(), within(1e-7));
        assertThat(stored.numbers(Predictor.SUBJECT).toArray()).containsExactly(best.toArray(), within(1e-7));
        for (int row = 0; row < n; row++) {
            double exact = Math.sqrt(unknown.getEntry(row, row) + errors[row]);
            assertThat(own.numbers(Predictor.STANDARD_ERROR).get(row)).isCloseTo(exact, withinPercentage(5));
            assertThat(stored.numbers(Predictor.STANDARD_ERROR).get(row)).isCloseTo(exact, withinPercentage(5));
            assertThat(strangers.numbers(Predictor.STANDARD_ERROR).get(row))
                    .isCloseTo(
                            Math.sqrt(g.getEntry(row, row)
                                    + errors[row]
                                    + ofCoefficients
                                            .operate(x.getRowVector(row))
                                            .dotProduct(x.getRowVector(row))),
                            within(1e-7));
        }
    }
}
