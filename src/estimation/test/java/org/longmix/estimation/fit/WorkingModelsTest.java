package org.longmix.estimation.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.longmix.estimation.testing.Columns.assertSameColumns;
import static org.longmix.estimation.testing.Studies.fit;
import static org.longmix.estimation.testing.Studies.numbers;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Curve;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.store.ModelJson;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.TextColumn;
import org.longmix.estimation.testing.Coverage;
import org.longmix.estimation.testing.SmallStudy;
import org.longmix.estimation.testing.Studies;
import org.longmix.estimation.validation.CrossValidation;
import org.longmix.estimation.validation.ValidationOptions;

/** Nonlinear curves and variance functions, beyond the reference cases that compare them with nlme. */
class WorkingModelsTest {
    private static final String SIGMOID = "y ~ logistic(t, asymptote = arm) + (asymptote + midpoint | id)";
    private static final Table GROWTH = growth(Curve.LOGISTIC, 30, SmallStudy.random(1));

    private static double curve(Curve curve, double t, double size, double shift) {
        return switch (curve) {
            case LOGISTIC -> size / (1 + Math.exp((5 + shift - t) / 1.5));
            case GOMPERTZ -> size * Math.exp(-Math.exp((4 + shift - t) / 2));
            case ASYMPTOTIC -> size + (10 - size) * Math.exp(-Math.exp(-1 + shift / 4) * t);
            case JENSS -> 10 + 3 * t + size * (1 - Math.exp(-Math.exp(-0.3 + shift / 4) * t));
        };
    }

    /** Arm B is larger by 15, and a fifth of the visits are missed. */
    private static Table growth(Curve curve, int subjects, Random random) {
        TableBuilder rows = Schema.of(Field.text("id"), Field.text("arm"), Field.number("t"), Field.number("y"))
                .builder();
        for (int subject = 0; subject < subjects; subject++) {
            double size = 100 + 15 * (subject % 2) + 10 * random.nextGaussian();
            double shift = 0.7 * random.nextGaussian();
            for (int t = 0; t <= 12; t++) {
                if (t == 12 || random.nextDouble() < 0.8) {
                    rows.add(
                            "S" + subject,
                            subject % 2 == 0 ? "A" : "B",
                            t,
                            curve(curve, t, size, shift) + 2 * random.nextGaussian());
                }
            }
        }
        return rows.build();
    }

    private static double logistic(double t, double asymptote, double midpoint, double scale) {
        return asymptote / (1 + Math.exp((midpoint - t) / scale));
    }

    private static Table predict(MixedModel model, Table table) {
        return Predictor.of(model.parameters()).predict(table, PredictOptions.DEFAULT, Progress.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SIGMOID,
                "y ~ gompertz(log(t), asymptote = arm + x, scale = a:b) + z + (asymptote || site/id) + ar1(t | id) + varexp(t)",
                "y ~ (rise | id) + (1 | id) + jenss(t) + varpower()"
            })
    void aFormulaIsReadBackFromItsText(String formula) {
        Specification read = Specification.parse(formula);
        assertThat(read.curve()).isPresent();
        assertThat(Specification.parse(read.formula())).isEqualTo(read);
    }

    @ParameterizedTest
    @EnumSource
    void everyCurveStartsItselfAndItsIntervalsCoverFromTwentySubjects(Curve curve) {
        String size = curve == Curve.JENSS ? "rise" : "asymptote";
        String pace = curve.parameters().contains("midpoint") ? "midpoint" : "lograte";
        int studies = Coverage.LONG ? Integer.getInteger("studies") : 25;
        int held = 0;
        for (int study = 0; study < studies; study++) {
            MixedModel model = MixedModel.of(fit(
                    "y ~ %s(t, %s = arm) + (%s + %s | id)".formatted(curve.id(), size, size, pace),
                    growth(curve, 20 + 4 * (study % 3), SmallStudy.random(study))));
            assertThat(model.converged()).as("study %d", study).isTrue();
            assertThat(model.warnings()).as("study %d", study).noneMatch(warning -> warning.contains("plateau"));
            int row = Studies.texts(model.fixedEffects(), "Term").indexOf(size + ":arm=B");
            held += numbers(model.fixedEffects(), "Lower")[row] < 15 && 15 < numbers(model.fixedEffects(), "Upper")[row]
                    ? 1
                    : 0;
        }
        for (int study = 0; study < 8; study++) {
            assertThat(fit(
                                    "y ~ %s(t) + (%s + %s | id)".formatted(curve.id(), size, pace),
                                    growth(curve, 4 + study, SmallStudy.random(study)))
                            .converged())
                    .as("small study %d", study)
                    .isTrue();
        }
        System.out.println(curve + " covers in " + held + " of " + studies);
        assertThat((double) held / studies).isGreaterThan(0.95 - 3 * Math.sqrt(0.05 * 0.95 / studies));
    }

    @ParameterizedTest
    @ValueSource(strings = {SIGMOID, SIGMOID + " + varexp(t)", "y ~ arm * t + I(t^2) + (1 | id) + varexp()"})
    void rowOrderAndUnitsChangeNothing(String formula) {
        MixedModel model = MixedModel.of(fit(formula, GROWTH));
        Table other = Studies.mapped(Studies.mapped(Studies.shuffled(GROWTH, 3), "y", y -> y / 1000), "t", t -> 7 * t);
        assertSameColumns(MixedModel.of(fit(formula, other)).jointTests(), model.jointTests(), 1e-3, "F", "Den df");
    }

    @Test
    void aSubjectsPredictionIsItsCurveAtTheModeOfItsEffects() {
        MixedModel model = MixedModel.of(fit(SIGMOID, GROWTH));
        double[] beta = model.parameters().coefficients();
        double[] d = model.parameters().covarianceEstimates();
        Table stranger = Table.of(
                TextColumn.of("id", "N", "N", "N", "N"),
                TextColumn.of("arm", "A", "A", "A", "A"),
                NumberColumn.of("t", 2, 4, 6, 11),
                NumberColumn.of("y", 19, 47, 81, Double.NaN));
        double[] mode = new SimplexOptimizer(1e-14, 1e-14)
                .optimize(
                        new MaxEval(5000),
                        new ObjectiveFunction(b -> IntStream.range(0, 3)
                                                .mapToDouble(row -> Math.pow(
                                                        stranger.numbers("y").get(row)
                                                                - logistic(
                                                                        stranger.numbers("t")
                                                                                .get(row),
                                                                        beta[0] + b[0],
                                                                        beta[2] + b[1],
                                                                        beta[3]),
                                                        2))
                                                .sum()
                                        / d[3]
                                + (b[0] * b[0] * d[2] - 2 * b[0] * b[1] * d[1] + b[1] * b[1] * d[0])
                                        / (d[0] * d[2] - d[1] * d[1])),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[2]),
                        new NelderMeadSimplex(2))
                .getPoint();
        Table predicted = predict(model, stranger);
        assertThat(numbers(predicted, Predictor.SUBJECT)[3])
                .isCloseTo(logistic(11, beta[0] + mode[0], beta[2] + mode[1], beta[3]), within(1e-4));
        assertThat(numbers(predicted, Predictor.POPULATION)[1])
                .isCloseTo(logistic(4, beta[0], beta[2], beta[3]), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {SIGMOID, SIGMOID + " + varexp() + ar1(t | id)", "y ~ arm * t + (1 | id) + varexp(t)"})
    void aSavedModelPredictsAsTheFitDid(String formula) throws IOException {
        Analysis analysis = Analysis.of(fit(formula, GROWTH), DfMethod.SATTERTHWAITE, 0.95, Progress.NONE);
        var saved = new ByteArrayOutputStream();
        ModelJson.write(analysis.model(), saved);
        MixedModel model = ModelJson.read(new ByteArrayInputStream(saved.toByteArray()));
        assertThat(saved.toString(StandardCharsets.UTF_8)).contains("\"version\" : 2");
        assertThat(Finding.texts(model.conclusions()))
                .isEqualTo(Finding.texts(analysis.model().conclusions()));
        Table unmeasured = GROWTH.without("y");
        for (Table table : formula.contains("ar1") ? List.of(GROWTH) : List.of(GROWTH, unmeasured)) {
            assertThat(numbers(predict(model, table), Predictor.SUBJECT))
                    .containsExactly(numbers(analysis.rowColumns(), Predictor.SUBJECT), within(2e-3));
        }
        assertSameColumns(
                predict(model.withoutSubjects(), GROWTH),
                predict(model, GROWTH),
                1e-6,
                Predictor.SUBJECT,
                Predictor.STANDARD_ERROR);
    }

    @Test
    void theFixtureOfACurveWithAVarianceFunctionOpensWhole() throws IOException {
        Table mice = ExampleData.MICE.table();
        try (InputStream in = ModelJson.class.getResourceAsStream("model-2-curve.json")) {
            MixedModel opened = ModelJson.read(in);
            MixedModel fresh = MixedModel.of(opened.refit(mice, Progress.NONE));
            assertSameColumns(opened.covariance(), fresh.covariance(), 1e-3, "Estimate", "Std. error");
            assertSameColumns(predict(opened, mice), predict(fresh, mice), 1e-3, Predictor.SUBJECT, Predictor.UPPER);
        }
    }

    @Test
    void meansAndSlopesAreThoseOfTheCurveWithErrorsByTheDeltaMethod() {
        MixedModel model = MixedModel.of(fit(SIGMOID, GROWTH));
        double[] beta = model.parameters().coefficients();
        ToDoubleBiFunction<double[], Double> mean = (b, t) -> logistic(t, b[0] + b[1] / 2, b[2], b[3]);
        double[] gradient = IntStream.range(0, 4)
                .mapToDouble(j -> {
                    double[] step = new double[4];
                    step[j] = 1e-5;
                    return (mean.applyAsDouble(Vectors.moved(beta, 1, step), 4.0)
                                    - mean.applyAsDouble(Vectors.moved(beta, -1, step), 4.0))
                            / 2e-5;
                })
                .toArray();
        MeansOptions atFour = MeansOptions.of(List.of()).withAt("t", List.of("4"));
        Table means = MarginalMeans.of(model, atFour).means();
        assertThat(numbers(means, "Estimate")[0]).isCloseTo(mean.applyAsDouble(beta, 4.0), within(1e-9));
        assertThat(numbers(means, "Std. error")[0])
                .isCloseTo(
                        Math.sqrt(Matrix.of(model.parameters().coefficientCovariance())
                                .quadratic(gradient)),
                        within(1e-6));
        assertThat(numbers(MarginalMeans.of(model, atFour.withSlope("t")).means(), "Estimate")[0])
                .isCloseTo(-gradient[2], within(1e-6));
        assertThat(numbers(model.jointTests(), "F"))
                .containsExactly(new double[] {Math.pow(numbers(model.fixedEffects(), "t")[1], 2)}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {SIGMOID, "y ~ arm * t + (1 | id) + varexp()"})
    void aRefitIsTheFitToThoseRows(String formula) {
        Fit full = fit(formula, GROWTH);
        int[] out = IntStream.range(0, GROWTH.rowCount())
                .filter(row -> GROWTH.column("id").text(row).equals("S3"))
                .toArray();
        Fit direct = fit(formula, Studies.where(GROWTH, row -> Arrays.binarySearch(out, row) < 0));
        for (Fit refit : List.of(full.refitWithout(out, Progress.NONE), full.fitWithout(out, Progress.NONE))) {
            assertThat(refit.logLikelihood()).isCloseTo(direct.logLikelihood(), within(1e-3));
        }
        double[] simulated = full.simulate(new Random(1)::nextGaussian);
        assertThat(full.refitTo(simulated, Progress.NONE).logLikelihood())
                .isCloseTo(
                        fit(formula, GROWTH.with(NumberColumn.of("y", simulated)))
                                .logLikelihood(),
                        within(1e-3));
    }

    @Test
    void simulatedStudiesGiveBackTheirModel() {
        Random noise = new Random(2);
        Table large = growth(Curve.LOGISTIC, 1500, noise);
        Fit full = fit(
                SIGMOID + " + varexp()", Studies.mapped(large, "y", y -> y + Math.exp(y / 50) * noise.nextGaussian()));
        Fit again = full.refitTo(full.simulate(noise::nextGaussian), Progress.NONE);
        for (int j : new int[] {0, 2, 3, 4}) {
            assertThat(again.parameters().covarianceEstimates()[j])
                    .isCloseTo(full.parameters().covarianceEstimates()[j], withinPercentage(12));
        }
        assertThat(full.parameters().covarianceEstimates()[4]).isGreaterThan(0.005);
    }

    @Test
    void aCrossValidatedForecastIsThatOfAFitWithoutTheSubject() {
        Table table = growth(Curve.LOGISTIC, 8, SmallStudy.random(5));
        double squares = 0;
        for (int subject = 0; subject < 8; subject++) {
            String id = "S" + subject;
            Table own = Studies.where(table, row -> table.column("id").text(row).equals(id));
            int last = own.rowCount() - 1;
            MixedModel without = MixedModel.of(fit(
                    SIGMOID,
                    Studies.where(table, row -> !table.column("id").text(row).equals(id))));
            squares += Math.pow(
                    own.numbers("y").get(last)
                            - numbers(
                                    predict(
                                            without,
                                            Studies.withNumbers(
                                                    own,
                                                    "y",
                                                    row -> row == last
                                                            ? Double.NaN
                                                            : own.numbers("y").get(row))),
                                    Predictor.SUBJECT)[last],
                    2);
        }
        CrossValidation validation = CrossValidation.of(
                table,
                List.of(Specification.parse(SIGMOID)),
                ValidationOptions.of("id", "t", "y").withMethods(List.of()),
                Progress.NONE);
        assertThat(numbers(validation.cvae(), "CVAE")[0]).isCloseTo(squares / 8, withinPercentage(0.05));
    }

    @ParameterizedTest
    @CsvSource({"logistic, 0", "logistic, 0.3", "gompertz, 0", "gompertz, 0.3", "asymptotic, 0", "asymptotic, 0.3"})
    void dataWithoutAPlateauAreSaidToLackOne(String curve, double bend) {
        for (int study = 0; study < 5; study++) {
            Table line = SmallStudy.INTERCEPTS
                    .draw("s", 20, SmallStudy.random(study))
                    .table();
            Table table = Studies.withNumbers(
                    line,
                    "y",
                    row -> line.numbers("y").get(row)
                            + (2 + bend * line.numbers("t").get(row))
                                    * line.numbers("t").get(row));
            List<String> messages;
            try {
                messages = fit("y ~ " + curve + "(t) + (asymptote | id)", table).warnings();
            } catch (InputException refusal) {
                messages = List.of(refusal.getMessage());
            }
            assertThat(messages)
                    .as("study %d", study)
                    .anyMatch(message -> message.contains("no plateau") && message.contains("\"y\""));
        }
    }

    @Test
    void aCurveOfTheWrongShapeDoesNotDenyThePlateau() {
        String messages;
        try {
            messages = fit("y ~ jenss(t) + (rise | id)", GROWTH).warnings().toString();
        } catch (InputException refusal) {
            messages = refusal.getMessage();
        }
        assertThat(messages).contains("wrong shape").doesNotContain("The data show no plateau");
    }

    /** The working models of these have several maxima, or an exponent that overshoots. The values are nlme's, by ML. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ar1h(day | mouse)             ; 166.0837
            ar1(day | mouse) + varpower() ; 157.6224
            """)
    void theAlternationSettlesWhereItWouldSwing(String errors, double logLikelihood) {
        Fit fit = Fit.of(
                Specification.parse("weight ~ logistic(day) + (asymptote | mouse) + " + errors),
                ExampleData.MICE.table(),
                FitOptions.DEFAULT.withMethod(Method.ML),
                Progress.NONE);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(2e-3));
    }

    @Test
    void aFallingCurveIsFitted() {
        double[] rising = fit(SIGMOID, GROWTH).parameters().coefficients();
        Fit falling = fit(SIGMOID, Studies.mapped(GROWTH, "t", t -> 2020 - t));
        assertThat(falling.parameters().coefficients())
                .containsExactly(new double[] {rising[0], rising[1], 2020 - rising[2], -rising[3]}, within(1e-3));
        assertThat(falling.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            y ~ t + (1 | id) + varpower(t)                 ; which is 0 in
            I(y - 50) ~ t + (1 | id) + varpower()          ; passes through 0
            y ~ t + (1 | id) + diag(t | id) + varexp(t)    ; cannot tell varexp(t)
            y ~ 1 + varexp()                               ; the same in every row
            y ~ logistic(arm) + (asymptote | id)           ; "arm"
            y ~ logistic(t, height = arm)                  ; no parameter "height"
            y ~ asymptotic(I(t + 2000)) + (asymptote | id) ; from the start of the study
            y ~ logistic(t, asymptote = arm + I(t * 0))    ; cannot tell the coefficient
            y ~ logistic(t) + gompertz(t)                  ; two nonlinear curves
            """)
    void whatCannotBeFittedIsRefusedWithItsCause(String formula, String cause) {
        assertThatThrownBy(() -> fit(formula, GROWTH))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
