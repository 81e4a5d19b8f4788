package org.longmix.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.Progress;
import org.longmix.estimation.bootstrap.Bootstrap;
import org.longmix.estimation.bootstrap.BootstrapOptions;
import org.longmix.estimation.compare.Comparison;
import org.longmix.estimation.compare.ComparisonOptions;
import org.longmix.estimation.compare.SearchOptions;
import org.longmix.estimation.compare.StructureSearch;
import org.longmix.estimation.diagnostics.Diagnostics;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.ExampleData;

class ModelPagesTest extends BrowserTest {
    private static final Analysis GROWTH = Examples.dental("distance ~ sex * age + (age | child)");

    @Test
    void aFitShowsFindingsCurvesAndMethods() throws IOException {
        Browser page = Browser.open("fit", Reports.fit(GROWTH));
        assertThat(page.texts("h2")).startsWith("In short").endsWith("Methods");
        assertThat(page.figures()).contains("Fitted average", "Each subject's fitted curve", "Residuals against time");
        assertThat(page.text("table")).contains("sex=Male:age\t0.3048\t0.1347\t25\t2.262\t0.033");
        assertThat(page.text("#methods + p")).contains("REML", "108 observations of 27 subjects", "Satterthwaite");
        assertThat(page.hover("Subject effects in order", 27, -3.88)).contains("child M13");
    }

    @Test
    void aNonlinearCurveIsThatOfATypicalSubject() throws IOException {
        Analysis curve = Analysis.of(
                Specification.parse("weight ~ logistic(day) + (asymptote | mouse) + varpower()"),
                ExampleData.MICE.table(),
                FitOptions.DEFAULT,
                DfMethod.SATTERTHWAITE,
                0.95,
                Progress.NONE);
        Browser page = Browser.open("curve", Reports.fit(curve));
        assertThat(page.figures()).contains("Fitted average", "Each subject's fitted curve");
        assertThat(page.text("body"))
                .contains("the curve of a typical subject", "asymptote is the plateau", "The power says how fast")
                .doesNotContain("no intercept", "equally variable", "constant variance");
        assertThat(page.text("#methods + p"))
                .contains("nonlinear mixed model", "had a random asymptote", "random effects are zero");
        assertThat(Reports.fit(GROWTH)).doesNotContain("typical subject", "linearised");
    }

    @Test
    void aSavedModelShowsWhatNeedsNoRowsAndItsWarnings() throws IOException {
        Analysis aliased = Examples.dental("distance ~ age + I(2 * age) + (1 | child) + ar1(age | child)");
        Browser page = Browser.open("model", Reports.fit(aliased.model()));
        assertThat(page.figures())
                .containsExactly("Fitted correlation between a subject's measurements", "Subject effects in order");
        assertThat(page.text(".warnings")).contains("I(2 * age)", "Remove the redundant predictor");
    }

    @Test
    void aModelWithoutItsSubjectsSaysSoAndShowsNone() throws IOException {
        Analysis analysis = Examples.dental("distance ~ age + (age | child)");
        Browser page =
                Browser.open("without-subjects", Reports.fit(analysis.model().withoutSubjects()));
        assertThat(page.figures()).isEmpty();
        assertThat(page.text("body")).contains("This model holds no subjects", "Covariance parameters");
    }

    @Test
    void meansAreDrawnOverTimeWithTheirDifferences() throws IOException {
        MarginalMeans means =
                MarginalMeans.of(GROWTH.model(), MeansOptions.of(List.of("sex")).withBy(List.of("age")));
        Browser page = Browser.open("means", Reports.means(means));
        assertThat(page.drawnTexts("Each difference with its interval")).contains("age = 8, Male - Female");
        // The girls' mark is moved a little to the left of age 10.
        assertThat(page.hover("Estimated mean distance", 9.95, 22.17)).contains("sex = Female", "age: 10\n", "22.17");
    }

    @Test
    void aMissingEffectSizeIsExplained() {
        MeansOptions sexes = MeansOptions.of(List.of("sex"));
        String why = "There is none for slopes";
        assertThat(Reports.means(MarginalMeans.of(GROWTH.model(), sexes.withSlope("age"))))
                .contains(why);
        assertThat(Reports.means(MarginalMeans.of(GROWTH.model(), sexes))).doesNotContain(why);
    }

    @Test
    void oneOverallSlopeIsDrawnToo() throws IOException {
        MarginalMeans slope =
                MarginalMeans.of(GROWTH.model(), MeansOptions.of(List.of()).withSlope("age"));
        assertThat(Browser.open("slope", Reports.means(slope)).figures())
                .containsExactly("Estimated slope of distance on age");
    }

    @Test
    void theBootstrapShowsEachParametersReplicates() throws IOException {
        Bootstrap bootstrap = Bootstrap.of(GROWTH.fit(), BootstrapOptions.DEFAULT.withReplicates(100), Progress.NONE);
        Browser page = Browser.open("bootstrap", Reports.bootstrap(bootstrap));
        assertThat(page.drawnTexts("The replicates of each parameter")).contains("Fixed: age", "child: var(age)");
        assertThat(Reports.fit(GROWTH, bootstrap)).contains("Fitted average", "from 100 bootstrap replicates");
    }

    @Test
    void diagnosticsShowEveryPlotAndMarkTheOutlier() throws IOException {
        Browser page = Browser.open("diagnostics", Reports.diagnostics(Diagnostics.of(GROWTH, 0.05, Progress.NONE)));
        assertThat(page.figures())
                .containsExactly(
                        "Residuals against fitted values",
                        "Residuals against time",
                        "Population residuals against the average curve",
                        "Normal plots of residuals",
                        "Unusual and influential subjects",
                        "Subject effects in order",
                        "Weighted normal plot of subject effects",
                        "Autocorrelation of longitudinal residuals",
                        "Variogram",
                        "Sample against fitted covariance",
                        "Sample against fitted correlation");
        assertThat(page.hover("Residuals against time", 12, 3.86)).contains("child M09", "Outlier");
    }

    @Test
    void aComparisonNumbersItsModels() throws IOException {
        List<Specification> models = Stream.of("ar1(age | boy)", "us(age | boy)", "(1 | boy)")
                .map(errors -> Specification.parse("height ~ age + " + errors))
                .toList();
        Comparison comparison = Comparison.fit(
                models,
                ExampleData.RAMUS.table(),
                FitOptions.DEFAULT.withMethod(Method.ML),
                ComparisonOptions.DEFAULT.withBootstrap(50, 1),
                Progress.NONE);
        Browser page = Browser.open("comparison", Reports.comparison(comparison));
        assertThat(page.text("table")).contains("Model 1\tModel 2\t9.473", "Not nested");
        assertThat(page.drawnTexts("The statistic if the simpler model were true"))
                .contains("Model 1 against Model 2");
    }

    @Test
    void theSearchSetsTheSampleBesideEachCandidate() throws IOException {
        StructureSearch search = StructureSearch.of(
                Specification.parse("distance ~ sex * age + (1 | child)"),
                GROWTH.table(),
                SearchOptions.DEFAULT,
                Progress.NONE);
        Browser page = Browser.open("search", Reports.search(search));
        assertThat(page.drawnTexts("Sample correlation beside each fitted one"))
                .contains("Sample", "Unstructured", "1.00");
        assertThat(page.drawnTexts("Information criteria")).contains("AIC", "BIC", "Equal correlation");
    }
}
