package org.longmix.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.OutcomeWords;
import org.longmix.estimation.inference.ExplainedVariance;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.CurveWords;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.PlainWords;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.report.chart.Figure;
import org.longmix.report.data.Subjects;
import org.longmix.report.data.Tables;
import org.longmix.report.html.Page;

/** A fitted model: findings, estimates and, if its rows are at hand, curves and residuals. */
final class FitPage {
    private static final Matrices.Layout MATRIX = new Matrices.Layout("Row", "Column");

    private final MixedModel model;
    private final Specification specification;
    private final Page page;

    private FitPage(MixedModel model) {
        this.model = model;
        specification = model.specification();
        page = new Page("Model of " + specification.response().label(), specification.label());

        ExplainedVariance explained = model.explainedVariance();
        String latent = isGeneralized() ? " (latent)" : "";
        page.result(model)
                .keyFigure("Rows", Format.count(model.rowsUsed()))
                .keyFigure("Subjects", model.subjectColumns().isEmpty() ? "" : Format.count(model.subjects()))
                .keyFigure("Log-likelihood (" + model.method() + ")", Format.number(model.logLikelihood()))
                .keyFigure("AIC", Format.number(model.aic()))
                .keyFigure("Marginal R²" + latent, Format.number(explained.marginal()))
                .keyFigure("Conditional R²" + latent, Format.number(explained.conditional()))
                .keyFigure("Intraclass correlation" + latent, Format.number(explained.intraclassCorrelation()))
                .methods(ModelMethods.of(model))
                .methods(ModelMethods.rows(model))
                .methods(ModelMethods.inference(model.dfMethod(), model.confidence()))
                .methods(
                        model.jointTests().rowCount() == 0
                                ? ""
                                : "Each predictor and interaction was tested by a joint F test of all its terms, with other categories averaged equally and other numbers at their mean.");
    }

    private boolean isGeneralized() {
        return specification.family().isGeneralized();
    }

    static Page of(MixedModel model) {
        FitPage fit = new FitPage(model);
        fit.addEstimates();
        if (!model.holdsSubjects()) {

            return fit.withDetails();
        }
        fit.page
                .section("Subjects")
                .figures(EffectPlots.ranked(model.subjectEffects().append(model.subjectEffectLimits()), model));
        return fit.withDetails();
    }

    static Page of(Analysis analysis) {
        MixedModel model = analysis.model();
        Table table = analysis.table();
        OutcomePlots outcome = model.specification().family().isGeneralized()
                ? new OutcomePlots(model, table, analysis.rowColumns())
                : null;
        NumberColumn response = outcome == null ? analysis.response() : outcome.observed();
        NumberColumn population = analysis.rowColumns().numbers(Predictor.POPULATION);
        NumberColumn own = analysis.rowColumns().numbers(Predictor.SUBJECT);
        ResidualPlots residuals = new ResidualPlots(model, table, analysis.rowColumns(), row -> false);
        FitPage fit = new FitPage(model);
        Figure curves = Figure.none();
        if (outcome != null) {
            fit.page.section("The data").figures(outcome.overTime(), outcome.againstFitted());
        }
        if (!model.subjectColumns().isEmpty()) {
            Subjects subjects = Subjects.of(
                    table,
                    model.subjectColumns(),
                    model.seriesColumns(),
                    Curves.timeline(fit.specification, model.timeColumn(), table),
                    row -> !population.isMissing(row));
            if (outcome == null) {
                Groups groups = Groups.of(fit.specification, model.groupColumns(), table, subjects);
                fit.page
                        .section("The data")
                        .figures(
                                fit.hasOneCurveIn(groups)
                                        ? Curves.averages(subjects, groups, response, population, fit.specification)
                                        : Curves.adjusted(subjects, groups, response, model, table));
            }
            curves = Curves.fitted(subjects, response, population, own, fit.specification);
        }
        fit.addEstimates();
        fit.page
                .section("Subjects")
                .figures(curves)
                .figures(EffectPlots.ranked(model.subjectEffects().append(model.subjectEffectLimits()), model));
        if (outcome == null) {
            fit.page.section("Residuals").figures(residuals.againstFitted(), residuals.againstTime());
        }
        return fit.withDetails();
    }

    private boolean hasOneCurveIn(Groups groups) {
        List<String> drawn = new ArrayList<>(groups.columns());
        model.timeColumn().ifPresent(drawn::add);
        return specification.fixed().stream()
                .flatMap(term -> term.variables().stream())
                .allMatch(variable -> drawn.containsAll(variable.columns()));
    }

    private void addEstimates() {
        String level = Format.level(model.confidence());
        boolean interactions =
                specification.fixed().stream().anyMatch(term -> term.variables().size() > 1);
        page.section("Fixed effects");
        if (isGeneralized()) {
            page.table(
                    Format.sentence(OutcomeWords.ratio(specification.family())) + "s with " + level + " intervals",
                    "A category is compared with the reference category, and a number with one unit less; 1 means no difference."
                            + (interactions
                                    ? " An interaction is a ratio of such ratios, and the terms inside it hold where the other is zero or at its reference."
                                    : "")
                            + (specification.fixed().contains(Term.INTERCEPT)
                                    ? ""
                                    : " Without an intercept, the categories that take its place have no reference, and are no ratios."),
                    model.ratios());
        }
        page.table(
                        "Joint tests",
                        "Each tests all terms made from those columns, with other categories averaged equally and other numbers at their mean. The findings rest on these.",
                        model.jointTests())
                .foldedTable(
                        "Tests of the terms (Type III)",
                        "A small p-value means that the term matters, given all the others."
                                + (interactions
                                        ? " A term inside an interaction is averaged over the other's categories, or taken where the other is zero."
                                        : ""),
                        model.termTests())
                .table(
                        "Coefficients with " + level + " intervals",
                        "A category is compared with the reference category, which has no row." + parameters()
                                + scale(),
                        model.fixedEffects())
                .section("Variation")
                .table(
                        "Covariance parameters with " + level + " intervals",
                        levels()
                                + spread()
                                + (model.summary().options().profileIntervals()
                                        ? " The intervals of variances come from the profile of the likelihood."
                                        : ""),
                        model.covariance())
                .figures(isGeneralized() ? Figure.none() : correlations());
    }

    private String scale() {
        Family family = specification.family();
        return family.isGeneralized()
                ? " These are on the scale of the " + OutcomeWords.link(family) + "."
                        + (family == Family.ORDINAL
                                ? " A threshold is the log odds of the grades below it, where all else is zero."
                                : "")
                : "";
    }

    private String levels() {
        Family family = specification.family();
        return family.isGeneralized()
                ? "Each level varies between the units that it names, on the scale of the " + OutcomeWords.link(family)
                        + "."
                        + (family == Family.NEGATIVE_BINOMIAL
                                ? " 1/theta is how much more the counts vary than Poisson counts."
                                : "")
                : "Residual is what varies from one measurement to the next; each other level varies between the units that it names.";
    }

    private String parameters() {
        return specification
                .curve()
                .map(any -> any.curve().parameters().stream()
                        .map(name -> name + " is " + CurveWords.meaning(any.curve(), name))
                        .collect(Collectors.joining(
                                "; ",
                                " Of the curve's parameters, ",
                                ". A name such as " + any.curve().parameters().get(0)
                                        + ":x is the effect of x on one.")))
                .orElse("");
    }

    private String spread() {
        return specification
                .varianceFunction()
                .map(
                        function -> " The " + function.form().parameter()
                                + " says how fast the errors' spread grows, and is 0 if it does not. Their variance is that at the typical value which the findings name.")
                .orElse("");
    }

    /** Of the measurements themselves: V if the model has random effects, and otherwise R. */
    private Figure correlations() {
        Table all = model.covarianceMatrix();
        String level = specification.random().isEmpty() ? "Residual" : "Total";
        Table shown = all.where(row -> Tables.text(all, "Level", row).equals(level));
        Matrices matrices = Matrices.correlations(
                "Fitted correlation between a subject's measurements",
                model.timeColumn().orElse("Occasion"),
                shown,
                MATRIX);
        Tables.split(shown, List.of("Group")).forEach((group, matrix) -> matrices.add(group, matrix, "Correlation"));
        return matrices.figure()
                .note(
                        level.equals("Total")
                                ? "At the times of the "
                                        + (model.seriesColumns().equals(model.subjectColumns())
                                                ? "subject"
                                                : String.join(":", model.seriesColumns()))
                                        + " with the most rows."
                                : "");
    }

    private Page withDetails() {
        return page.section("The model and its fit")
                .list(PlainWords.of(specification))
                .foldedTable(
                        "Fit statistics",
                        "",
                        model.fitTable()
                                .only(
                                        "Method",
                                        "Algorithm",
                                        "Log-likelihood",
                                        "AIC",
                                        "BIC",
                                        "Parameters",
                                        "Rows dropped",
                                        "Iterations",
                                        "Converged",
                                        "Singular"))
                .foldedTable("Rows left out", "A row counts in each column that it lacks.", model.droppedRows())
                .foldedTable("Iterations", "Iteration 0 is the start.", model.iterations());
    }
}
