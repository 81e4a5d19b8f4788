package org.longmix.report;

import java.util.List;
import org.longmix.estimation.bootstrap.Bootstrap;
import org.longmix.estimation.compare.Comparison;
import org.longmix.estimation.compare.StructureSearch;
import org.longmix.estimation.diagnostics.Diagnostics;
import org.longmix.estimation.explore.Exploration;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.model.Prediction;
import org.longmix.estimation.power.Power;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.sensitivity.Sensitivity;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;
import org.longmix.estimation.validation.CrossValidation;
import org.longmix.estimation.validation.Winner;
import org.longmix.estimation.validation.WinnerForecast;
import org.longmix.report.data.SubjectLabels;

/**
 * Each kind of result as one HTML page that holds all it needs. Write it as UTF-8. Given a {@link Door}, a page names
 * that door's controls in its remedies.
 */
public final class Reports {
    private Reports() {}

    public static String exploration(Exploration exploration, Door door) {
        return ExplorationPage.of(exploration).html(door);
    }

    public static String specification(Specification specification) {
        return SpecificationPage.of(specification).html(Door.NEUTRAL);
    }

    /** Also draws each subject's measurements, if the table holds them. */
    public static String specification(Specification specification, Table table) {
        return SpecificationPage.of(specification, specification.read(table)).html(Door.NEUTRAL);
    }

    public static String fit(Analysis analysis) {
        return fit(analysis, Door.NEUTRAL);
    }

    public static String fit(Analysis analysis, Door door) {
        return FitPage.of(analysis).methods(ModelMethods.SOFTWARE).html(door);
    }

    /** With a section on the bootstrap of the same fit. */
    public static String fit(Analysis analysis, Bootstrap bootstrap) {
        return fit(analysis, bootstrap, Door.NEUTRAL);
    }

    public static String fit(Analysis analysis, Bootstrap bootstrap, Door door) {
        return BootstrapPage.addTo(FitPage.of(analysis), bootstrap)
                .methods(ModelMethods.SOFTWARE)
                .html(door);
    }

    /** Without the plots that need the fitted rows. */
    public static String fit(MixedModel model) {
        return fit(model, Door.NEUTRAL);
    }

    public static String fit(MixedModel model, Door door) {
        return FitPage.of(model).methods(ModelMethods.SOFTWARE).html(door);
    }

    /**
     * @param rows the table that was predicted, with any rows added for future times
     * @param predicted the columns that the predictor returned for it
     */
    public static String prediction(MixedModel model, Table rows, Table predicted, PredictOptions options) {
        return prediction(Prediction.of(model, rows, predicted, options), Door.NEUTRAL);
    }

    public static String prediction(Prediction prediction, Door door) {
        return PredictionPage.of(prediction).html(door);
    }

    /**
     * @param rows the table that was predicted, with any rows added for future times
     * @param predicted the columns that the winner returned for it
     */
    public static String prediction(Winner winner, Table rows, Table predicted, double confidence) {
        return prediction(WinnerForecast.of(winner, rows, predicted, confidence), Door.NEUTRAL);
    }

    public static String prediction(WinnerForecast forecast, Door door) {
        return PredictionPage.of(forecast).html(door);
    }

    public static String means(MarginalMeans means) {
        return means(means, Door.NEUTRAL);
    }

    public static String means(MarginalMeans means, Door door) {
        return MeansPage.of(means).html(door);
    }

    public static String sensitivity(Sensitivity sensitivity, Door door) {
        return SensitivityPage.of(sensitivity, door).html(door);
    }

    public static String bootstrap(Bootstrap bootstrap) {
        return bootstrap(bootstrap, Door.NEUTRAL);
    }

    public static String bootstrap(Bootstrap bootstrap, Door door) {
        return BootstrapPage.of(bootstrap).html(door);
    }

    public static String diagnostics(Diagnostics diagnostics) {
        return diagnostics(diagnostics, Door.NEUTRAL);
    }

    public static String diagnostics(Diagnostics diagnostics, Door door) {
        return DiagnosticsPage.of(diagnostics).html(door);
    }

    public static String comparison(Comparison comparison) {
        return comparison(comparison, Door.NEUTRAL);
    }

    public static String comparison(Comparison comparison, Door door) {
        return ComparisonPage.of(comparison).html(door);
    }

    public static String search(StructureSearch search) {
        return search(search, Door.NEUTRAL);
    }

    public static String search(StructureSearch search, Door door) {
        return SearchPage.of(search).html(door);
    }

    public static String crossValidation(CrossValidation validation) {
        return crossValidation(validation, Door.NEUTRAL);
    }

    public static String crossValidation(CrossValidation validation, Door door) {
        return CrossValidationPage.of(validation).html(door);
    }

    public static String power(Power power, Door door) {
        return PowerPage.of(power, door).html(door);
    }

    /** A winner alone, without the cross-validation that chose it. */
    public static String winner(Winner winner) {
        return winner(winner, Door.NEUTRAL);
    }

    public static String winner(Winner winner, Door door) {
        return WinnerPage.of(winner).html(door);
    }

    /** Each row's label as the pages' selection events spell it; missing where the row has no subject. */
    public static TextColumn subjectLabels(Table table, List<String> subjectColumns) {
        return SubjectLabels.of(table, subjectColumns);
    }

    /** The columns by which {@link #specification(Specification, Table)} tells subjects apart; none if it draws none. */
    public static List<String> subjectColumns(Specification specification, Table table) {
        return SpecificationPage.drawnSubjectColumns(specification, specification.read(table));
    }
}
