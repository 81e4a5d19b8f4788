package org.longmix.knime.support;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.choices.Label;
import org.longmix.estimation.Progress;
import org.longmix.estimation.compare.SearchOptions;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.spec.Specification;

/** How tests and intervals are found, for every node that outputs a model. */
@LoadDefaultsForAbsentFields
public final class InferenceParameters implements NodeParameters {
    enum DfChoice {
        @Label(value = "Satterthwaite", description = "The usual choice.")
        SATTERTHWAITE,
        @Label(
                value = "Kenward-Roger",
                description = "Also corrects the standard errors. For small studies; needs REML.")
        KENWARD_ROGER,
        @Label(
                value = "Robust (CR2)",
                description = "Standard errors that hold even if the covariance structure is wrong.")
        ROBUST
    }

    @Widget(
            title = "Standard errors and degrees of freedom",
            description = "How the tests and intervals of the average's terms are found.")
    @Effect(predicate = IsGeneralized.class, type = EffectType.HIDE)
    DfChoice degreesOfFreedom = DfChoice.SATTERTHWAITE;

    ConfidenceParameters confidence = new ConfidenceParameters();

    /** Refuses, before any fitting, choices that cannot follow such a fit. */
    public void check(Specification specification, FitOptions options) {
        dfMethod(specification).requireSuitable(options.method());
        confidence.level();
    }

    /** Its model has let go of the rows, and is ready for a port. */
    public Analysis analyse(Fit fit, Progress progress) {
        progress.report(0, "Computing standard errors and tests");
        Analysis analysis = Analysis.of(fit, dfMethod(fit.specification()), confidence.level(), progress);
        analysis.model().detached(progress);
        return analysis;
    }

    public SearchOptions addTo(Specification specification, SearchOptions search) {
        return search.withInference(dfMethod(specification), confidence.level());
    }

    /** For a generalized model the dialog hides the choice. */
    private DfMethod dfMethod(Specification specification) {
        return specification.family().isGeneralized()
                ? DfMethod.SATTERTHWAITE
                : DfMethod.valueOf(degreesOfFreedom.name());
    }
}
