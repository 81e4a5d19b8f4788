package org.longmix.estimation.crossed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.Uncertainty;
import org.longmix.estimation.solution.UnitEffect;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.store.ModelJson;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;
import org.longmix.estimation.testing.Columns;
import org.longmix.estimation.testing.CrossedStudy;

class CrossedEngineTest {
    private static final Table TABLE = CrossedStudy.draw(1, 15, 6, false);
    private static final Specification SLOPES = CrossedStudy.model("y", "(t | id) + (1 | rater)");

    private static Fit fit(Specification model, Table table) {
        return Fit.of(model, table, FitOptions.DEFAULT, Progress.NONE);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void agreesWithTheDenseModel(int number) {
        boolean restricted = number % 2 == 0;
        Specification model = CrossedStudy.model("y", CrossedStudy.MODELS.get(number));
        Fit face = Fit.of(
                number % 3 == 1 ? model.withWeights("w") : model,
                TABLE,
                FitOptions.DEFAULT.withMethod(restricted ? Method.REML : Method.ML),
                Progress.NONE);
        assertThat(face.converged()).isTrue();
        assertThat(face.logLikelihood()).isCloseTo(logLikelihood(face, restricted), within(1e-8));
        LatentFit fit = Faces.LATENT.of(face).orElseThrow();
        LinearEstimates.Standard standard = fit.estimates().standard();
        double[] at = Arrays.copyOf(standard.theta(), standard.theta().length + 1);
        at[at.length - 1] = Math.log(standard.variance());
        Function<double[], DenseCrossed> dense = point -> new DenseCrossed(fit.rows(), standard.space(), point);
        DenseCrossed here = dense.apply(at);
        assertThat(standard.coefficients()).containsExactly(here.coefficients, within(1e-9));
        assertThat(standard.covariance().cells()).containsExactly(here.covariance.cells(), within(1e-9));
        assertEffects(fit, here);
        assertUncertainty(fit.estimates().uncertainty(), dense, at, restricted);
    }

    /** From the table's own columns, in its units. */
    private static double logLikelihood(Fit fit, boolean restricted) {
        int[] all = IntStream.range(0, TABLE.rowCount()).toArray();
        Cholesky v = Cholesky.of(Matrix.of(fit.marginalCovariance(all)));
        Matrix x = v.whiten(Matrix.of(Arrays.stream(all)
                .mapToObj(row -> new double[] {
                    1,
                    TABLE.column("arm").text(row).equals("B") ? 1 : 0,
                    TABLE.numbers("t").get(row),
                    TABLE.numbers("x").get(row)
                })
                .toArray(double[][]::new)));
        double[] y = v.whiten(Matrix.column(TABLE.numbers("y").toArray())).cells();
        Cholesky information = Cholesky.of(x.transposeTimes(x));
        double[] r =
                Vectors.moved(y, -1, x.times(information.solve(x.transpose().times(y))));
        return -0.5
                * (v.logDeterminant()
                        + Vectors.dot(r, r)
                        + (restricted ? information.logDeterminant() : 0)
                        + (all.length - (restricted ? 4 : 0)) * Math.log(2 * Math.PI));
    }

    private static void assertEffects(LatentFit fit, DenseCrossed dense) {
        LatentRows rows = fit.rows();
        for (int level = 0; level < rows.levels(); level++) {
            for (int unit = 0; unit < rows.units(level).count(); unit += 3) {
                UnitEffect effect = Objects.requireNonNull(fit.estimates()
                        .latent()
                        .orElseThrow()
                        .effects()
                        .get()
                        .get(level)
                        .get(rows.label(level, unit)));
                Matrix with = dense.v.whiten(dense.withEffects(level, unit));
                assertThat(effect.mode())
                        .containsExactly(
                                with.transposeTimes(dense.v.whiten(Matrix.column(dense.residuals)))
                                        .cells(),
                                within(1e-9));
                assertThat(effect.covariance().cells())
                        .containsExactly(
                                dense.effectCovariance(level, unit)
                                        .plus(-1, with.transposeTimes(with))
                                        .cells(),
                                within(1e-9));
                assertThat(effect.byCoefficients().cells())
                        .containsExactly(
                                with.transposeTimes(dense.v.whiten(dense.x))
                                        .times(-1)
                                        .cells(),
                                within(1e-9));
            }
        }
    }

    /** That it is a maximum, how β follows the parameters, and each coefficient's degrees of freedom. */
    private static void assertUncertainty(
            Uncertainty uncertainty, Function<double[], DenseCrossed> dense, double[] at, boolean restricted) {
        double h = 3e-4;
        Matrix steps = Matrix.identity(at.length).times(h);
        DenseCrossed here = dense.apply(at);
        int p = here.coefficients.length;
        Matrix hessian = new Matrix(at.length, at.length);
        Matrix slopes = new Matrix(p, at.length);
        double[] gradient = new double[at.length];
        for (int i = 0; i < at.length; i++) {
            DenseCrossed up = dense.apply(Vectors.moved(at, 1, steps.row(i)));
            DenseCrossed down = dense.apply(Vectors.moved(at, -1, steps.row(i)));
            gradient[i] = (up.deviance(restricted) - down.deviance(restricted)) / (2 * h);
            hessian.set(
                    i,
                    i,
                    (up.deviance(restricted) + down.deviance(restricted) - 2 * here.deviance(restricted)) / (h * h));
            for (int j = 0; j < i; j++) {
                double[] both = Vectors.moved(steps.row(i), 1, steps.row(j));
                double along = dense.apply(Vectors.moved(at, 1, both)).deviance(restricted)
                        + dense.apply(Vectors.moved(at, -1, both)).deviance(restricted)
                        - 2 * here.deviance(restricted);
                hessian.setSymmetric(i, j, (along / (h * h) - hessian.get(i, i) - hessian.get(j, j)) / 2);
            }
            for (int j = 0; j < p; j++) {
                slopes.set(j, i, (up.covariance.get(j, j) - down.covariance.get(j, j)) / (2 * h));
                assertThat(uncertainty.coefficientJacobian().get(i, j))
                        .isCloseTo((up.coefficients[j] - down.coefficients[j]) / (2 * h), within(1e-6));
            }
        }
        Matrix covariance = Cholesky.of(hessian).inverse().times(2);
        assertThat(covariance.quadratic(gradient)).isLessThan(1e-5);
        for (int j = 0; j < p; j++) {
            int coefficient = j;
            double[] own = uncertainty.covarianceDerivatives().stream()
                    .mapToDouble(slope -> slope.get(coefficient, coefficient))
                    .toArray();
            assertThat(uncertainty.covariance().quadratic(own) / covariance.quadratic(slopes.row(j)))
                    .isCloseTo(1, within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void theGradientIsThatOfTheDevianceEvenWhereADIsSingular(int number) {
        CrossedDeviance objective =
                Objectives.of(CrossedStudy.model("y", CrossedStudy.MODELS.get(number)), TABLE, number < 3);
        double[] theta = new Random(number)
                .doubles(objective.design().space().size(), -1, 1)
                .toArray();
        theta[theta.length - 1] = 0;
        double[] gradient = objective.gradient(objective.at(theta).fit(), objective.unturned(theta));
        Matrix steps = Matrix.identity(theta.length).times(1e-5);
        for (int j = 0; j < theta.length; j++) {
            double rise = objective.at(Vectors.moved(theta, 1, steps.row(j))).deviance()
                    - objective.at(Vectors.moved(theta, -1, steps.row(j))).deviance();
            assertThat(gradient[j]).isCloseTo(rise / 2e-5, within(1e-5));
        }
    }

    @Test
    void rowOrderLabelsUnitsAndTheChoiceOfSubjectChangeNothing() {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, TABLE.rowCount()).boxed().toList());
        Collections.shuffle(order, new Random(2));
        Table shuffled = TABLE.select(order.stream().mapToInt(Integer::intValue).toArray());
        Table changed = shuffled.with(TextColumn.of(
                        "rater",
                        order.stream()
                                .map(row ->
                                        "r" + TABLE.column("rater").text(row).hashCode() * 7 % 11)
                                .toArray(String[]::new)))
                .with(NumberColumn.of(
                        "y",
                        Arrays.stream(shuffled.numbers("y").toArray())
                                .map(y -> 1e6 + 1000 * y)
                                .toArray()));
        Fit other = fit(CrossedStudy.model("y", "(1 | rater) + (t | id)").withSubject("rater"), changed);
        assertThat(other.subjects()).isEqualTo(6);
        assertThat(other.logLikelihood() + (TABLE.rowCount() - 4) * Math.log(1000))
                .isCloseTo(fit(SLOPES, TABLE).logLikelihood(), within(1e-6));
    }

    @Test
    void oneThreadAndTwoGiveTheSameBits() {
        Table large = CrossedStudy.draw(3, 1000, 260, false);
        List<double[]> results = new ArrayList<>();
        String before = System.getProperty("longmix.threads");
        try {
            for (String threads : List.of("1", "2")) {
                System.setProperty("longmix.threads", threads);
                CrossedDeviance objective = Objectives.of(SLOPES, large, true);
                assertThat(objective.design().pattern().core()).isGreaterThan(200);
                results.add(objective.at(new double[] {1, 1, 0.5, 0.5}).newton().direction());
            }
        } finally {
            if (before == null) {
                System.clearProperty("longmix.threads");
            } else {
                System.setProperty("longmix.threads", before);
            }
        }
        assertThat(results.get(0)).containsExactly(results.get(1));
    }

    @Test
    void aVarianceOfZeroIsExactAndLeavesTheNestedFit() {
        Table table = TABLE.with(NumberColumn.of(
                "coin",
                IntStream.range(0, TABLE.rowCount()).mapToDouble(row -> row % 2).toArray()));
        Fit crossed = fit(CrossedStudy.model("y", "(t | id) + (1 | coin)"), table);
        assertThat(crossed.singular()).isTrue();
        assertThat(Faces.ESTIMATES.of(crossed.parameters()).standard().theta()[0])
                .isZero();
        assertThat(crossed.logLikelihood())
                .isCloseTo(fit(CrossedStudy.model("y", "(t | id)"), table).logLikelihood(), within(1e-6));
    }

    @Test
    void aSavedModelKeepsItsCrossingAndIsClosedToTheFirstRelease() throws IOException {
        MixedModel model = MixedModel.of(fit(SLOPES, TABLE));
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        ModelJson.write(model, saved);
        assertThat(saved.toString(StandardCharsets.UTF_8)).containsPattern("\"version\" *: *2");
        MixedModel read = ModelJson.read(new ByteArrayInputStream(saved.toByteArray()));
        assertThat(Faces.ESTIMATES.of(read.parameters()).coding().terms().crossed())
                .isOne();
        Columns.assertSameColumns(read.subjectEffects(), model.subjectEffects(), 1e-12, "Estimate", "Std. error");
    }

    @Test
    void refitsEqualFitsOfTheirOwn() {
        Fit fit = fit(SLOPES, TABLE);
        double[] drawn = fit.simulate(new Random(4)::nextGaussian);
        assertThat(fit.refitTo(drawn, Progress.NONE).logLikelihood())
                .isCloseTo(fit(SLOPES, TABLE.with(NumberColumn.of("y", drawn))).logLikelihood(), within(1e-6));
        assertThat(fit.refitWithout(IntStream.range(0, 20).toArray(), Progress.NONE)
                        .logLikelihood())
                .isCloseTo(fit(SLOPES, TABLE.where(row -> row >= 20)).logLikelihood(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "y ~ rater + (1 | id) + (1 | rater); already give each \"rater\" its own",
                "y ~ t + (1 | id) + (team | rater); cannot tell apart",
                "y ~ t + (1 | id) + (1 | rater, by = arm); changes within rater",
                "y ~ t + (1 | id) + (1 | rater, by = rater); single subject in group",
                "y ~ t + (1 | id) + (1 | rater) + varexp(t); for a variance function",
                "y ~ t + lag(y) + (1 | id) + (1 | rater); for an earlier response",
                "sum ~ t + (1 | id) + (1 | rater); fit the response \"sum\" perfectly"
            })
    void refusesWithItsReason(String formula, String reason) {
        Table table = TABLE.with(NumberColumn.of(
                "sum",
                IntStream.range(0, TABLE.rowCount())
                        .mapToDouble(row -> Math.sin(
                                        TABLE.column("id").text(row).hashCode())
                                + Math.sin(TABLE.column("rater").text(row).hashCode()))
                        .toArray()));
        assertThatThrownBy(() -> fit(Specification.parse(formula).withTime("t"), table))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void refusesWhatNeedsIndependentSubjects() {
        for (FitOptions options : List.of(
                FitOptions.DEFAULT.withAlgorithm(Algorithm.EM), FitOptions.DEFAULT.withProfileIntervals(true))) {
            assertThatThrownBy(() -> Fit.of(SLOPES, TABLE, options, Progress.NONE))
                    .hasMessageContaining("\"rater\" and \"id\" are crossed");
        }
        Fit fit = fit(SLOPES, TABLE);
        for (DfMethod method : List.of(DfMethod.KENWARD_ROGER, DfMethod.ROBUST)) {
            assertThatThrownBy(() -> Inference.of(fit, method, Progress.NONE))
                    .hasMessageContaining("Use Satterthwaite's");
        }
    }

    @Test
    void refusesTooWideACrossingByName() {
        Random random = new Random(5);
        Table wide = Table.of(
                NumberColumn.of(
                        "id",
                        IntStream.range(0, 66_000)
                                .mapToDouble(row -> row % 22_000)
                                .toArray()),
                NumberColumn.of(
                        "item",
                        IntStream.range(0, 66_000)
                                .mapToDouble(row -> row % 21_001)
                                .toArray()),
                NumberColumn.of("y", random.doubles(66_000).toArray()));
        assertThatThrownBy(() -> fit(Specification.parse("y ~ 1 + (1 | id) + (1 | item)"), wide))
                .hasMessageContaining("21,001 units of \"item\" cross the 22,000 of \"id\"");
    }
}
