package org.longmix.knime.support;

import java.util.List;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.spec.Specification;

/** How to fit, for every node that fits. */
@LoadDefaultsForAbsentFields
public final class EstimationParameters implements NodeParameters {
    enum MethodChoice {
        @Label(
                value = "REML",
                description = "Restricted maximum likelihood. The usual choice: its variances are less biased.")
        REML,
        @Label(value = "ML", description = "Maximum likelihood. Needed to compare models whose averages differ.")
        ML
    }

    enum AlgorithmChoice {
        @Label(value = "Newton-Raphson", description = "The fastest, and fits every model.")
        NEWTON_RAPHSON,
        @Label(value = "EM", description = "Slow but steady. For subject effects, and for unstructured errors.")
        EM,
        @Label(value = "EM with Aitken's acceleration", description = "EM in fewer iterations.")
        EM_AITKEN,
        @Label(value = "Alternating", description = "For fading correlation (AR(1)) only.")
        ALTERNATING,
        @Label(
                value = "Moments",
                description = "Quick estimates without iteration. They do not maximise the likelihood.")
        MOMENTS
    }

    @Widget(title = "Estimation method", description = "Which likelihood is maximised.")
    @ValueSwitchWidget
    @Effect(predicate = IsGeneralized.class, type = EffectType.HIDE)
    MethodChoice method = MethodChoice.REML;

    @Widget(title = "Algorithm", description = "How the likelihood is maximised.", advanced = true)
    @Effect(predicate = IsGeneralized.class, type = EffectType.HIDE)
    AlgorithmChoice algorithm = AlgorithmChoice.NEWTON_RAPHSON;

    @Widget(
            title = "Most iterations (0 = automatic)",
            description = "The fit stops here, and warns, if it has not converged.",
            advanced = true)
    @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
    int maxIterations;

    @Widget(
            title = "Quadrature points",
            description =
                    "How closely the likelihood of a response that is no measurement is computed, in points for each random effect. 0 is automatic: as many as one effect needs, and 1 for more. 1 is Laplace's approximation.",
            advanced = true)
    @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
    @Effect(predicate = IsGeneralized.class, type = EffectType.SHOW)
    int quadraturePoints;

    /** What the dialog hides for such models does not count. */
    public FitOptions toOptions(List<Specification> models) {
        return models.stream().anyMatch(model -> model.family().isGeneralized())
                ? FitOptions.DEFAULT
                        .withMethod(Method.ML)
                        .withMaxIterations(maxIterations)
                        .withQuadrature(quadraturePoints)
                : toOptions();
    }

    /** For measurements. */
    public FitOptions toOptions() {
        return FitOptions.DEFAULT
                .withMethod(Method.valueOf(method.name()))
                .withAlgorithm(Algorithm.valueOf(algorithm.name()))
                .withMaxIterations(maxIterations);
    }
}
