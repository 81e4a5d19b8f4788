package org.longmix.knime.workflows;

import java.util.List;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Workflow;

/** How a saved workflow was made, and what its results must be. */
interface Recipe {
    /** The folders of {@code test-workflows}. */
    List<Recipe> TESTS = List.of(
            new FitAndPredict(),
            new TestAndSearchStructures(),
            new CrossValidateAndForecast(),
            new MeansBootstrapAndDiagnostics());

    /** The archives of {@code examples}. */
    List<Recipe> EXAMPLES = List.of(
            new GrowthCurvesByGroup(),
            new ChoosingACovarianceStructure(),
            new CrossValidatedForecasting(),
            new TrialWithDropout());

    String name();

    void build(Canvas canvas);

    void check(Workflow executed);
}
