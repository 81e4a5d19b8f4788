package org.longmix.knime.modeltable;

import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.RadioButtonsWidget;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.model.ResultSchemas;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class ModelTableParameters implements ViewParameters.Owner {
    enum Result {
        @Label(value = "Fixed effects", description = "The coefficients of the average response.")
        FIXED_EFFECTS,
        @Label(
                value = "Joint tests",
                description = "An F test of each column, over all the terms that are made from it.")
        JOINT_TESTS,
        @Label(value = "Term tests", description = "A Type III F test of each term.")
        TERM_TESTS,
        @Label(value = "Covariance parameters", description = "Variances and correlations, with intervals.")
        COVARIANCE,
        @Label(
                value = "Covariance and correlation matrices",
                description = "The fitted matrices, with a row for each entry.")
        COVARIANCE_MATRIX,
        @Label(value = "Fit statistics", description = "Log-likelihood, AIC, BIC, R² and counts.")
        FIT,
        @Label(value = "Subject effects", description = "How far each subject departs from the average.")
        SUBJECT_EFFECTS,
        @Label(value = "Iteration history", description = "The log-likelihood at each step of the fit.")
        ITERATIONS,
        @Label(value = "Rows left out", description = "How many rows had a missing value, by column.")
        DROPPED_ROWS,
        @Label(
                value = "Covariance of the coefficients",
                description = "How the estimates of the fixed effects vary together, with a row for each pair.")
        COEFFICIENT_COVARIANCE,
        @Label(
                value = "Covariance of the covariance parameters",
                description = "How the estimated variances and correlations vary together, with a row for each pair.")
        PARAMETER_COVARIANCE,
        @Label(
                value = "Odds or rate ratios",
                description = "The effects on a yes-or-no, count or graded response, with intervals.")
        RATIOS
    }

    @Widget(title = "Table", description = "Which of the model's results to output.")
    @RadioButtonsWidget
    Result result = Result.FIXED_EFFECTS;

    @Migration(ViewParameters.IfAbsent.class)
    ViewParameters view = new ViewParameters();

    Schema schema() {
        return switch (result) {
            case FIXED_EFFECTS -> ResultSchemas.FIXED_EFFECTS;
            case RATIOS -> ResultSchemas.RATIOS;
            case JOINT_TESTS -> ResultSchemas.JOINT_TESTS;
            case TERM_TESTS -> ResultSchemas.TERM_TESTS;
            case COVARIANCE -> ResultSchemas.COVARIANCE;
            case COVARIANCE_MATRIX -> ResultSchemas.COVARIANCE_MATRIX;
            case FIT -> ResultSchemas.FIT;
            case SUBJECT_EFFECTS -> ResultSchemas.SUBJECT_EFFECTS;
            case ITERATIONS -> ResultSchemas.ITERATIONS;
            case DROPPED_ROWS -> ResultSchemas.DROPPED_ROWS;
            case COEFFICIENT_COVARIANCE, PARAMETER_COVARIANCE -> ResultSchemas.ESTIMATE_COVARIANCE;
        };
    }

    Table tableOf(MixedModel model) {
        return switch (result) {
            case FIXED_EFFECTS -> model.fixedEffects();
            case RATIOS -> model.ratios();
            case JOINT_TESTS -> model.jointTests();
            case TERM_TESTS -> model.termTests();
            case COVARIANCE -> model.covariance();
            case COVARIANCE_MATRIX -> model.covarianceMatrix();
            case FIT -> model.fitTable();
            case SUBJECT_EFFECTS -> model.subjectEffects();
            case ITERATIONS -> model.iterations();
            case DROPPED_ROWS -> model.droppedRows();
            case COEFFICIENT_COVARIANCE -> model.coefficientCovariance();
            case PARAMETER_COVARIANCE -> model.parameterCovariance();
        };
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
