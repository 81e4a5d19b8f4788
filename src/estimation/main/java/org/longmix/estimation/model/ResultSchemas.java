package org.longmix.estimation.model;

import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.predict.SubjectEffects;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;

/** The columns of a {@link MixedModel}'s tables. */
public final class ResultSchemas {
    public static final Schema FIT = Schema.of(
            Field.text("Method"),
            Field.text("Algorithm"),
            Field.number("Log-likelihood"),
            Field.number("AIC"),
            Field.number("BIC"),
            Field.integer("Parameters"),
            Field.integer("Rows used"),
            Field.integer("Rows dropped"),
            Field.integer("Subjects"),
            Field.integer("Iterations"),
            Field.bool("Converged"),
            Field.bool("Singular"),
            Field.number("Marginal R²"),
            Field.number("Conditional R²"),
            Field.number("Intraclass correlation"),
            Field.text("Model"),
            Field.text("Verdict"));

    public static final Schema FIXED_EFFECTS = Inference.FIXED_EFFECTS;

    /** Odds or rate ratios: the exponentials of a generalized model's coefficients. */
    public static final Schema RATIOS = Schema.of(
            Field.text("Term"),
            Field.number("Ratio"),
            Field.number("Ratio lower"),
            Field.number("Ratio upper"),
            Field.number("p-value"));

    public static final Schema TERM_TESTS = Inference.TERM_TESTS;

    public static final Schema JOINT_TESTS = TERM_TESTS;

    public static final Schema COVARIANCE = Schema.of(
            Field.text("Level"),
            Field.text("Group"),
            Field.text("Parameter"),
            Field.number("Estimate"),
            Field.number("Std. error"),
            Field.number("Lower"),
            Field.number("Upper"));

    /** Level is a subject column (D), {@code Residual} (R) or {@code Total} (V). Each matrix is given whole, row by row. */
    public static final Schema COVARIANCE_MATRIX = Schema.of(
            Field.text("Level"),
            Field.text("Group"),
            Field.text("Row"),
            Field.text("Column"),
            Field.number("Covariance"),
            Field.number("Correlation"));

    /** Of the coefficients, or of the covariance parameters: a row for each ordered pair. */
    public static final Schema ESTIMATE_COVARIANCE =
            Schema.of(Field.text("Row"), Field.text("Column"), Field.number("Covariance"), Field.number("Correlation"));

    public static final Schema SUBJECT_EFFECTS = SubjectEffects.COLUMNS;

    public static final Schema ITERATIONS = Schema.of(
            Field.integer("Iteration"),
            Field.number("Log-likelihood"),
            Field.number("Criterion"),
            Field.number("Step"));

    /** A row with several missing values counts in each of their columns. */
    public static final Schema DROPPED_ROWS =
            Schema.of(Field.text("Column"), Field.integer("Rows with a missing value"));

    /** What {@link Analysis#rowColumns()} appends to the fitted table. */
    public static final Schema ROW_COLUMNS = Residuals.COLUMNS;

    private ResultSchemas() {}
}
