package org.longmix.cli;

import java.util.List;
import org.longmix.cli.input.Echo;
import org.longmix.cli.output.ResultFolder;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.OutcomeWords;
import org.longmix.estimation.inference.ExplainedVariance;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.PlainWords;
import org.longmix.estimation.store.ModelJson;

/** What every command that ends in a fitted model prints and writes of it. */
final class FitResults {
    private FitResults() {}

    static void summarise(MixedModel model, Outputs outputs) {

        outputs.summary()
                .lines(
                        model.specification().label(),
                        model.method() + " fit to " + model.rowsUsed() + " rows"
                                + (model.subjectColumns().isEmpty() ? "" : " of " + model.subjects() + " subjects")
                                + ". " + model.ending().text(FlagNames.DOOR),
                        "Log-likelihood " + Format.number(model.logLikelihood()) + ", AIC "
                                + Format.number(model.aic()) + ", BIC " + Format.number(model.bic()) + ", "
                                + model.parameterCount() + " parameters",
                        explained(model.explainedVariance()));
        List<String> settings = PlainWords.settings(model.specification());
        if (!settings.isEmpty()) {
            outputs.summary().paragraph(String.join(" ", settings));
        }
        Family family = model.specification().family();
        if (family.isGeneralized()) {
            outputs.summary()
                    .paragraph(model.conclusions().get(0).text())
                    .table(Format.sentence(OutcomeWords.ratio(family)) + "s", model.ratios());
        }
        outputs.summary()
                .table("Fixed effects, with " + model.dfMethod().plainName(), model.fixedEffects())
                .table("Joint tests of the columns", model.jointTests())
                .table("Tests of the terms (Type III)", model.termTests())
                .table(
                        "Covariance parameters"
                                + (model.summary().options().profileIntervals()
                                        ? ", with profile intervals of the variances"
                                        : ""),
                        model.covariance());
    }

    private static String explained(ExplainedVariance shares) {
        return "Marginal R² " + Format.number(shares.marginal())
                + (Double.isNaN(shares.conditional())
                        ? ""
                        : ", conditional R² " + Format.number(shares.conditional()) + ", intraclass correlation "
                                + Format.number(shares.intraclassCorrelation()));
    }

    /** What model.json is to hold. */
    static MixedModel toSave(MixedModel model, Arguments arguments) {
        return arguments.has(Flag.WITHOUT_SUBJECTS) ? model.withoutSubjects() : model;
    }

    static ResultFolder write(Analysis analysis, MixedModel saved, Echo input, ResultFolder folder) {
        return folder.tables(analysis.tables(), input).file("model.json", out -> ModelJson.write(saved, out));
    }
}
