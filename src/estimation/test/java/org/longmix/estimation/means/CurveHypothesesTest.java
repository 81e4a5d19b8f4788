package org.longmix.estimation.means;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longmix.estimation.testing.Columns.assertColumn;
import static org.longmix.estimation.testing.Studies.fit;
import static org.longmix.estimation.testing.Studies.numbers;
import static org.longmix.estimation.testing.Studies.texts;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** Joint tests and effect sizes under nonlinear curves and variance functions. */
class CurveHypothesesTest {
    private static final Table GROWTH = growth();
    private static final double[] TIMES = {3, 6, 9};
    private static final MeansOptions ARMS = MeansOptions.of(List.of("arm"))
            .withBy(List.of("t"))
            .withAt("t", List.of("3", "6", "9"))
            .withJointTests(true);

    private static Table growth() {
        var random = new Random(3);
        TableBuilder rows = Schema.of(
                        Field.text("id"), Field.text("arm"), Field.number("t"), Field.number("x"), Field.number("y"))
                .builder();
        for (int subject = 0; subject < 24; subject++) {
            double size = 100 + 12 * (subject % 2) + 10 * random.nextGaussian();
            double midpoint = 5 + 0.3 * (subject % 2) + 0.7 * random.nextGaussian();
            for (int t = 1; t <= 12; t++) {
                double mean = size / (1 + Math.exp((midpoint - t) / 1.5));
                rows.add(
                        "S" + subject,
                        subject % 2 == 0 ? "A" : "B",
                        t,
                        1 + random.nextDouble(),
                        mean + 0.3 * Math.sqrt(mean) * random.nextGaussian());
            }
        }
        return rows.build();
    }

    private static MixedModel model(String formula) {
        return MixedModel.of(fit(formula, GROWTH));
    }

    private static Table overall(MixedModel model, MeansOptions options) {
        Table tests = MarginalMeans.of(model, options).jointTests();
        return tests.select(new int[] {tests.rowCount() - 1});
    }

    private static double cell(Table table, String key, String label, String column) {
        assertThat(texts(table, key)).contains(label);
        return numbers(table, column)[texts(table, key).indexOf(label)];
    }

    private static double coefficient(MixedModel model, String term) {
        return cell(model.fixedEffects(), "Term", term, "Estimate");
    }

    private static double parameter(MixedModel model, String name) {
        return cell(model.covariance(), "Parameter", name, "Estimate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"asymptote", "midpoint"})
    void armsThatDifferInOneParameterGiveTheTestOfItsCoefficient(String parameter) {
        MixedModel model = model("y ~ logistic(t, " + parameter + " = arm) + (asymptote + midpoint | id)");
        Table effects = model.fixedEffects();
        String term = texts(effects, "Term").stream()
                .filter(name -> name.contains("arm"))
                .findFirst()
                .orElseThrow();
        MeansOptions typed = MeansOptions.of(List.of("arm", "t"))
                .withAt("t", List.of("3", "6", "9"))
                .withComparisons(Comparisons.NONE)
                .withContrast(own("-1 1 0 0 0 0"))
                .withContrast(own("0 0 -1 1 0 0"))
                .withContrast(own("0 0 0 0 -1 1"))
                .withJointTests(true);
        for (MeansOptions options : List.of(ARMS, typed, ARMS.withChangeFrom("1"), ARMS.withSlope("t"))) {
            Table test = overall(model, options);
            assertColumn(test, "Contrasts", 0, 3);
            assertColumn(test, "Num df", 0, 1);
            assertColumn(test, "F", 1e-7, Math.pow(cell(effects, "Term", term, "t"), 2));
            assertColumn(test, "p-value", 1e-7, cell(effects, "Term", term, "p-value"));
        }
    }

    private static OwnContrast own(String weights) {
        return OwnContrast.parse(weights, List.of(weights.split(" ", -1)));
    }

    @Test
    void twoParametersGiveTwoDegreesOfFreedomButOneTimeOnlyOne() {
        MixedModel model = model("y ~ logistic(t, asymptote = arm, midpoint = arm) + (asymptote + midpoint | id)");
        Table tests = MarginalMeans.of(model, ARMS).jointTests();
        assertColumn(tests, "Num df", 0, 1, 1, 1, 2);
        assertColumn(overall(model, ARMS), "F", 1e-7, numbers(model.jointTests(), "F"));
        assertColumn(
                tests.select(new int[] {0, 1, 2}),
                "p-value",
                1e-7,
                numbers(MarginalMeans.of(model, ARMS).contrasts(), "p-value"));
    }

    @Test
    void contrastsThatACommonCurveLeavesOpenKeepTheirDegreesOfFreedom() {
        MixedModel model = model("y ~ logistic(t, midpoint = arm) + (asymptote + midpoint | id)");
        assertColumn(overall(model, ARMS.withComparisons(Comparisons.NONE).withContrast(own("-2 1"))), "Num df", 0, 3);
    }

    /** @param variance of a measurement, by arm (0 or 1) and time */
    private static void assertEffectSizes(MixedModel model, DoubleBinaryOperator variance) {
        Table contrasts = MarginalMeans.of(model, ARMS).contrasts();
        assertColumn(
                contrasts,
                "Effect size",
                1e-7,
                IntStream.range(0, TIMES.length)
                        .mapToDouble(i -> numbers(contrasts, "Estimate")[i]
                                / Math.sqrt((variance.applyAsDouble(0, TIMES[i]) + variance.applyAsDouble(1, TIMES[i]))
                                        / 2))
                        .toArray());
    }

    @Test
    void anEffectSizeCarriesTheSubjectsSpreadThroughTheCurve() {
        MixedModel model = model("y ~ logistic(t, asymptote = arm) + (asymptote + midpoint | id)");
        double scale = coefficient(model, "scale");
        assertEffectSizes(model, (arm, t) -> {
            double size = coefficient(model, "asymptote") + arm * coefficient(model, "asymptote:arm=B");
            double share = 1 / (1 + Math.exp((coefficient(model, "midpoint") - t) / scale));
            double byMidpoint = -size * share * (1 - share) / scale;
            return share * share * parameter(model, "var(asymptote)")
                    + 2 * share * byMidpoint * parameter(model, "cov(asymptote, midpoint)")
                    + byMidpoint * byMidpoint * parameter(model, "var(midpoint)")
                    + parameter(model, "var");
        });
    }

    @Test
    void anEffectSizeFollowsTheVarianceFunction() {
        MixedModel model = model("y ~ arm * t + (1 | id) + varexp(t)");
        assertEffectSizes(
                model,
                (arm, t) -> parameter(model, "var(Intercept)")
                        + parameter(model, "var") * Math.exp(2 * parameter(model, "exponent") * (t - 6.5)));
    }

    @Test
    void aVarianceCovariateThatIsNoPredictorIsTakenAsTypical() {
        MixedModel model = model("y ~ arm * t + (1 | id) + varpower(x)");
        assertEffectSizes(model, (arm, t) -> parameter(model, "var(Intercept)") + parameter(model, "var"));
    }

    /** Without random effects, a fitted row's variance is that of any measurement with its predictors. */
    @Test
    void anEffectSizeFollowsASpreadThatGrowsWithTheMean() {
        var fit = fit("y ~ arm * factor(t) + ar1(t | id) + varpower()", GROWTH);
        assertEffectSizes(
                MixedModel.of(fit), (arm, t) -> fit.marginalCovariance(new int[] {(int) (12 * arm + t - 1)})[0][0]);
    }

    @Test
    void anEffectSizeFollowsASpreadThatGrowsWithTheCurve() {
        MixedModel model = model("y ~ logistic(t, asymptote = arm) + (asymptote | id) + varpower()");
        double typical =
                Math.exp(Faces.ESTIMATES.of(model.parameters()).spread().reference());
        assertEffectSizes(model, (arm, t) -> {
            double size = coefficient(model, "asymptote") + arm * coefficient(model, "asymptote:arm=B");
            double share = 1 / (1 + Math.exp((coefficient(model, "midpoint") - t) / coefficient(model, "scale")));
            return share * share * parameter(model, "var(asymptote)")
                    + parameter(model, "var") * Math.pow(size * share / typical, 2 * parameter(model, "power"));
        });
    }
}
