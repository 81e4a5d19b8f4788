package org.longmix.knime.workflows;

import java.util.List;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Workflow;

/** How a saved workflow was made, and what its results must be. */
interface Recipe {
    /** The folders of {@code test-workflows}. */
    List<Test> TESTS = List.of(
            new ExploreAndFit(),
            new FitAndPredict(),
            new DropoutSensitivity(),
            new PlanAStudy(),
            new TestAndSearchStructures(),
            new CrossValidateAndForecast(),
            new MeansBootstrapAndDiagnostics());

    /** The archives of {@code examples}. */
    List<Example> EXAMPLES = List.of(
            new GrowthCurvesByGroup(),
            new ChoosingACovarianceStructure(),
            new CrossValidatedForecasting(),
            new ChoosingAGrowthCurve(),
            new TrialWithDropout(),
            new YesOrNoOutcome(),
            new CountsWithExposure(),
            new PlanningAStudy(),
            new ManyResponses());

    interface Test extends Recipe {
        /** The figures that the saved workflow checks by itself. */
        void expect(Testflow testflow);
    }

    interface Example extends Recipe {
        String description();
    }

    String name();

    void build(Canvas canvas);

    void check(Workflow executed);
}
