package org.longmix.report;

import org.longmix.estimation.diagnostics.Diagnostics;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Figure;
import org.longmix.report.html.Page;

/** The diagnostics of a generalized or crossed model, which rest on its rows and its effects. */
final class LatentDiagnosticsPage {
    private LatentDiagnosticsPage() {}

    static Page of(Diagnostics diagnostics, Page page, ResidualPlots residuals, Figure normalPlot, Table outlyingRows) {
        MixedModel model = diagnostics.model();
        boolean generalized = model.specification().family().isGeneralized();
        Table effects = diagnostics.subjectEffects();
        return page.section("Residuals")
                .table(
                        "Checks against refits to simulated responses",
                        "Expected is what a right model shows on average, and a small p-value means that the data show more."
                                + " Overdispersion is the mean squared standardized residual, and Excess zeros a number of rows.",
                        diagnostics.responseChecks())
                .figures(
                        generalized
                                ? residuals.quantiles()
                                : new Figure[] {residuals.againstFitted(), residuals.againstTime()})
                .figures(normalPlot)
                .table("Outlying rows", "Check them for mistakes; do not drop a true value.", outlyingRows)
                .section("Subjects")
                .figures(EffectPlots.ranked(effects, model))
                .figures(EffectPlots.normal(effects, model)
                        .note(generalized ? "With few events in a subject, steps and bends are to be expected." : ""))
                .methods(ModelMethods.of(model))
                .methods((generalized
                                ? "We checked the model with randomised quantile residuals from simulated responses, and tested its residuals against refits to such responses."
                                : "We checked the model with standardized conditional residuals and normal plots of the effects.")
                        + " Outliers were flagged at the " + Format.level(diagnostics.level())
                        + " level, adjusted for the number of tests.")
                .methods(ModelMethods.SOFTWARE);
    }
}
