package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.bootstrap.BootstrapOptions;
import org.longmix.estimation.bootstrap.Resampling;
import org.longmix.estimation.compare.ComparisonOptions;
import org.longmix.estimation.compare.Criterion;
import org.longmix.estimation.compare.RandomEffects;
import org.longmix.estimation.compare.SearchOptions;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.means.Adjustment;
import org.longmix.estimation.means.Comparisons;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.FutureRows;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Structure;
import org.longmix.estimation.table.ExampleData;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.validation.GrowthMethod;
import org.longmix.estimation.validation.Loss;
import org.longmix.estimation.validation.ValidationOptions;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.support.EstimationParameters;
import org.longmix.knime.support.InferenceParameters;

/** From each dialog's settings to the specification or options of the estimation bundle. It needs no KNIME. */
class DialogSettingsTest {
    private static final Schema STUDY = Schema.of(
            Field.number("y"),
            Field.text("id"),
            Field.number("t"),
            Field.text("visit"),
            Field.text("arm"),
            Field.text("site"),
            Field.number("x"),
            Field.number("w"));

    private static Specification specification(String time, String settings) {
        String json = "{'columns': {'response': 'y', 'subject': 'id', 'time': '" + time + "'}, " + settings + "}";
        return Dialogs.read(
                Dialogs.filled(NodeKind.SPECIFICATION, json), "toSpecification", Specification.class, STUDY);
    }

    private static SearchOptions search(String json) {
        return Dialogs.read(
                Dialogs.filled(NodeKind.STRUCTURE_SEARCH, json),
                "toOptions",
                SearchOptions.class,
                Specification.parse("y ~ t + (1 | id)"));
    }

    private static <T> T options(NodeKind node, Class<T> type, String json) {
        return Dialogs.read(Dialogs.filled(node, json), "toOptions", type);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            'average': {'trendDiffersBy': ['arm'], 'predictors': ['x']}            ; y ~ arm * t + x + (1 | id)
            'average': {'trend': 'POLYNOMIAL', 'degree': 3}                        ; y ~ t + I(t^2) + I(t^3) + (1 | id)
            'average': {'trend': 'SPLINE', 'splineDf': 2}                          ; y ~ spline(t, df = 2) + (1 | id)
            'average': {'trend': 'SPLINE_AT_KNOTS', 'knots': '1.5'}                ; y ~ spline(t, knots = c(1.5)) + (1 | id)
            'average': {'trend': 'PIECEWISE', 'knots': '2, 1'}                     ; y ~ piecewise(t, knots = c(1, 2)) + (1 | id)
            'average': {'trend': 'HARMONIC', 'period': 24}                         ; y ~ sin(2 * pi * t / 24) + cos(2 * pi * t / 24) + (1 | id)
            'average': {'trend': 'MEAN_PER_OCCASION'}                              ; y ~ factor(t) + (1 | id)
            'average': {'trend': 'NONE', 'interactions': [{'columns': ['arm', 'x']}]} ; y ~ arm * x + (1 | id)
            'average': {'predictors': ['x']}, 'coding': {'split': ['x']}           ; y ~ t + between(x) + within(x) + (1 | id)
            'average': {'predictors': ['x', 'w']}, 'coding': {'centered': ['x'], 'categories': ['w']} ; y ~ t + center(x) + factor(w) + (1 | id)
            'variation': {'varying': 'LEVEL_AND_SLOPE', 'correlated': false}       ; y ~ t + (t || id)
            'average': {'predictors': ['x']}, 'coding': {'fromBaseline': ['x']}    ; y ~ t + baseline(x) + change(x) + (1 | id)
            'coding': {'fromBaseline': ['t']}, 'variation': {'varying': 'LEVEL_AND_SLOPE'} ; y ~ baseline(t) + change(t) + (change(t) | id)
            'average': {'earlier': 'BASELINE'}                                     ; y ~ baseline(y) + t + (1 | id)
            'average': {'earlier': 'PREVIOUS'}, 'variation': {'varying': 'NOTHING'} ; y ~ lag(y) + t + ind(t | id)
            'variation': {'nestedIn': ['site']}                                    ; y ~ t + (1 | site) + (1 | site:id)
            'variation': {'nestedIn': ['site'], 'outerSlopes': ['t', 'arm'], 'outerCorrelated': false, 'outerUnits': ['x']} ; y ~ t + (t + arm || site) + (1 | site:id)
            'variation': {'nestedIn': ['site', 'arm'], 'outerSlopes': ['t'], 'outerUnits': ['site']} ; y ~ t + (t | site) + (1 | site:arm) + (1 | site:arm:id)
            'variation': {'varying': 'LEVEL_AND_SLOPE', 'blocks': [{'columns': ['x', 'w']}]} ; y ~ t + (t | id) + (0 + x + w | id)
            'average': {'trend': 'LOGISTIC', 'trendDiffersBy': ['arm'], 'curve': {'differing': ['scale']}} ; y ~ logistic(t, scale = arm) + (asymptote | id)
            'average': {'trend': 'GOMPERTZ'}, 'variation': {'ownCurve': 'CHOSEN', 'parameters': ['midpoint']} ; y ~ gompertz(t) + (midpoint | id)
            'average': {'trend': 'ASYMPTOTIC'}, 'variation': {'ownCurve': 'WHOLE_TREND', 'parameters': ['start']} ; y ~ asymptotic(t) + (asymptote + start + lograte | id)
            'average': {'trend': 'JENSS', 'curve': {'predictors': [{'parameter': 'rise', 'columns': ['x']}]}} ; y ~ jenss(t, rise = x) + (start | id)
            'variation': {'ownCurve': 'CHOSEN'}, 'errors': {'spread': {'along': 'MEAN', 'column': 'x'}} ; y ~ t + (1 | id) + varpower()
            'errors': {'spread': {'along': 'COLUMN', 'column': 'x', 'form': 'EXPONENTIAL'}} ; y ~ t + (1 | id) + varexp(x)
            'variation': {'numberedWithin': ['site']}                              ; y ~ t + (1 | site:id)
            'variation': {'unitsWithin': ['t']}                                    ; y ~ t + (1 | id) + (1 | id:t)
            'variation': {'by': 'arm'}                                             ; y ~ t + (1 | id, by = arm)
            'variation': {'varying': 'NOTHING'}, 'errors': {'structure': 'us', 'by': 'arm'} ; y ~ t + us(t | id, by = arm)
            'errors': {'structure': 'arma', 'autoregressiveOrder': 2, 'movingAverageOrder': 0} ; y ~ t + (1 | id) + arma(t | id, p = 2, q = 0)
            'definition': 'FORMULA', 'formula': 'log(y) ~ x + (x | id)'            ; log(y) ~ x + (x | id)
            """)
    void theSpecificationsChoicesMakeItsFormula(String settings, String formula) {
        Specification made = specification("t", settings);
        Specification expected = Specification.parse(formula);

        assertThat(made.response()).isEqualTo(expected.response());
        assertThat(made.fixed().stream().map(term -> Set.copyOf(term.variables())))
                .containsExactlyInAnyOrderElementsOf(expected.fixed().stream()
                        .map(term -> Set.copyOf(term.variables()))
                        .toList());
        assertThat(made.random()).isEqualTo(expected.random());
        assertThat(made.residual()).isEqualTo(expected.residual());
        assertThat(made.varianceFunction()).isEqualTo(expected.varianceFunction());
        assertThat(made.time()).contains("t");
    }

    @Test
    void whatNoFormulaSaysReachesTheSpecificationToo() {
        String data = "'average': {'trend': 'MEAN_PER_OCCASION', 'predictors': ['arm']}, 'data': {'weights': 'w',"
                + " 'occasionOrder': ['late', 'early'], 'references': [{'column': 'arm', 'category': 'B'}]}";
        Specification labelled = specification("visit", data);

        assertThat(labelled.weights()).contains("w");
        assertThat(labelled.references()).isEqualTo(Map.of("arm", "B"));
        assertThat(labelled.orders()).isEqualTo(Map.of("visit", List.of("late", "early")));
        assertThat(specification("t", data).orders())
                .as("the order is hidden for a numeric time")
                .isEmpty();
        assertThatThrownBy(() -> specification("t", "'definition': 'FORMULA'")).hasMessageContaining("Enter a formula");
    }

    @Test
    void theLearnersSettingsMakeItsFit() {
        EstimationParameters estimation = Dialogs.FIELDS.convertValue(
                Map.of("method", "ML", "algorithm", "EM_AITKEN", "maxIterations", 77), EstimationParameters.class);
        InferenceParameters inference = Dialogs.FIELDS.convertValue(
                Map.of("degreesOfFreedom", "ROBUST", "confidence", Map.of("percent", 90)), InferenceParameters.class);
        Fit fit = Fit.of(
                Specification.parse("height ~ age + (1 | boy)"),
                ExampleData.RAMUS.table(),
                estimation.toOptions(),
                Progress.NONE);

        assertThat(fit.options().maxIterations()).isEqualTo(77);
        assertThat(inference.analyse(fit, Progress.NONE).model())
                .extracting(MixedModel::method, MixedModel::algorithm, MixedModel::dfMethod, MixedModel::confidence)
                .containsExactly(Method.ML, Algorithm.EM_AITKEN, DfMethod.ROBUST, 0.9);
    }

    @Test
    void marginalMeans() {
        MeansOptions options = options(NodeKind.MARGINAL_MEANS, MeansOptions.class, """
                {'of': ['arm'], 'by': ['visit'], 'estimate': 'SLOPES', 'slope': 't', 'comparisons': 'CONTROL', 'control': 'B',
                 'adjustment': 'NONE', 'at': [{'column': 'x', 'values': '1,5; 2'}], 'confidence': {'percent': 80}}""");

        assertThat(options)
                .usingRecursiveComparison()
                .isEqualTo(MeansOptions.of(List.of("arm"))
                        .withBy(List.of("visit"))
                        .withSlope("t")
                        .withComparisons(Comparisons.CONTROL)
                        .withControl("B")
                        .withAdjustment(Adjustment.NONE)
                        .withAt("x", List.of("1,5", "2"))
                        .withConfidence(0.8));
        assertThat(options(
                        NodeKind.MARGINAL_MEANS, MeansOptions.class, "{'of': ['arm'], 'slope': 't', 'control': 'B'}"))
                .as("hidden settings do not count")
                .usingRecursiveComparison()
                .isEqualTo(MeansOptions.of(List.of("arm")).withComparisons(Comparisons.PAIRWISE));
    }

    @Test
    void predictor() {
        assertThat(options(
                        NodeKind.PREDICTOR,
                        PredictOptions.class,
                        "{'parameterUncertainty': true, 'draws': 50, 'seed': 4, 'confidence': {'percent': 99}}"))
                .extracting(PredictOptions::draws, PredictOptions::seed, PredictOptions::confidence)
                .containsExactly(50, 4L, 0.99);
        assertThat(options(NodeKind.PREDICTOR, PredictOptions.class, "{'draws': 50}")
                        .draws())
                .isZero();
        Map.of(
                        "{}", Optional.empty(),
                        "{'forecast': 'NEXT', 'count': 3, 'step': 0.5}", Optional.of(FutureRows.next(3, 0.5)),
                        "{'forecast': 'CHOSEN', 'times': '16; 18'}", Optional.of(FutureRows.at(List.of("16", "18"))))
                .forEach((json, rows) -> assertThat(
                                Dialogs.read(Dialogs.filled(NodeKind.PREDICTOR, json), "futureRows", Object.class))
                        .usingRecursiveComparison()
                        .isEqualTo(rows));
    }

    @Test
    void bootstrapAndDiagnostics() {
        assertThat(options(
                        NodeKind.BOOTSTRAP,
                        BootstrapOptions.class,
                        "{'resampling': 'MODEL', 'replicates': 250, 'seed': 9, 'confidence': {'percent': 90}}"))
                .extracting(
                        BootstrapOptions::resampling,
                        BootstrapOptions::replicates,
                        BootstrapOptions::seed,
                        BootstrapOptions::confidence)
                .containsExactly(Resampling.MODEL, 250, 9L, 0.9);
        assertThat(Dialogs.read(
                        Dialogs.filled(NodeKind.DIAGNOSTICS, "{'falseAlarmPercent': 1}"), "level", Double.class))
                .isEqualTo(0.01);
        assertThatThrownBy(
                        () -> options(NodeKind.BOOTSTRAP, BootstrapOptions.class, "{'confidence': {'percent': 0.95}}"))
                .hasMessageContaining("such as 95");
    }

    @Test
    void structureTestAndSearch() {
        assertThat(Stream.of("{'bootstrap': true, 'replicates': 99, 'seed': 3}", "{'replicates': 99}")
                        .map(json -> options(NodeKind.STRUCTURE_TEST, ComparisonOptions.class, json)))
                .extracting(ComparisonOptions::replicates, ComparisonOptions::seed)
                .containsExactly(tuple(99, 3L), tuple(0, 1L));

        SearchOptions search = search(
                "{'structures': {'us': false, 'adh': true}, 'varianceFunctions': true, 'subjectEffects': 'WITHOUT', 'criterion': 'BIC', 'estimation': {'method': 'ML'}}");
        assertThat(search.triesVarianceFunctions()).isTrue();
        assertThat(search.structures()).contains(Structure.ADH, Structure.AR1).doesNotContain(Structure.US);
        assertThat(List.of(
                        search.randomEffects(),
                        search.criterion(),
                        search.fitOptions().method()))
                .isEqualTo(List.of(RandomEffects.WITHOUT, Criterion.BIC, Method.ML));
        assertThat(search("{}").structures()).containsExactlyInAnyOrderElementsOf(SearchOptions.DEFAULT.structures());
    }

    @Test
    void crossValidation() {
        ValidationOptions options = options(NodeKind.CROSS_VALIDATION, ValidationOptions.class, """
                {'response': 'y', 'subject': 'id', 'time': 't', 'target': '12', 'horizon': 2, 'estimation': {'method': 'ML'},
                 'candidates': {'methods': ['last-value'], 'fewestPrevious': 2, 'mostPrevious': 4, 'lowestDegree': 2,
                                'highestDegree': 3, 'mostComponents': 2, 'varyingTerms': 1},
                 'scoring': {'scheme': 'FOLDS', 'folds': 5, 'loss': 'ABSOLUTE', 'nested': true, 'seed': 7,
                             'leastSharedPercent': 75, 'confidence': {'percent': 90}}}""");

        assertThat(options)
                .usingRecursiveComparison()
                .isEqualTo(ValidationOptions.of("id", "t", "y")
                        .withTarget("12")
                        .withHorizon(2)
                        .withFitOptions(FitOptions.DEFAULT.withMethod(Method.ML))
                        .withMethods(List.of(GrowthMethod.LAST_VALUE))
                        .withPrevious(2, 4)
                        .withDegrees(2, 3)
                        .withComponents(1, 2)
                        .withVaryingTerms(1)
                        .withFolds(5)
                        .withLoss(Loss.ABSOLUTE)
                        .withNested(true)
                        .withSeed(7)
                        .withLeastShare(0.75)
                        .withConfidence(0.9));
    }

    @ParameterizedTest
    @CsvSource({
        "FIXED_EFFECTS, Estimate",
        "TERM_TESTS, F",
        "COVARIANCE, Parameter",
        "COVARIANCE_MATRIX, Correlation",
        "FIT, AIC",
        "SUBJECT_EFFECTS, Rank",
        "ITERATIONS, Step",
        "DROPPED_ROWS, Column"
    })
    void modelToTableAnnouncesTheTableThatItGives(String result, String column) {
        Object parameters = Dialogs.filled(NodeKind.MODEL_TABLE, "{'result': '" + result + "'}");
        MixedModel model = MixedModel.of(Fit.of(
                Specification.parse("height ~ age + (1 | boy)"),
                ExampleData.RAMUS.table(),
                FitOptions.DEFAULT,
                Progress.NONE));

        Schema announced = Dialogs.read(parameters, "schema", Schema.class);
        assertThat(announced.names()).contains(column);
        assertThat(Dialogs.read(parameters, "tableOf", Table.class, model).schema())
                .isEqualTo(announced);
    }

    @ParameterizedTest
    @CsvSource({"DENTAL, 108", "RAMUS, 80", "MICE, 91", "DENTAL_WIDE, 27"})
    void exampleData(String dataSet, int rows) {
        Object parameters = Dialogs.filled(NodeKind.EXAMPLE_DATA, "{'dataSet': '" + dataSet + "'}");

        assertThat(Dialogs.read(parameters, "table", Table.class).rowCount()).isEqualTo(rows);
    }
}
