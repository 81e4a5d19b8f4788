package org.longmix.estimation.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.frame.Occasions;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

/**
 * The statistics of Fujikoshi, Kanda and Tanimura (1990) for a structure against the unstructured matrix, in a growth
 * curve model with N subjects, rank k between them, and n = N - k. They are NaN where they do not apply.
 *
 * @param adjusted (4.4): T = (n / N) LR
 * @param trace (4.6): (n / 2) tr(Σ₁ Σ₀⁻¹ - I)²
 * @param aicRule (4.7): LR - 2 df, which is positive where AIC prefers the unstructured matrix
 * @param note what the user could change to get them, or empty
 */
record GrowthCurveTest(double adjusted, double trace, double aicRule, String note) {
    static final GrowthCurveTest NONE = absent("");

    private static GrowthCurveTest absent(String note) {
        return new GrowthCurveTest(Double.NaN, Double.NaN, Double.NaN, note);
    }

    /** The adjustments are those of a linear mean and one covariance matrix for all. */
    private static boolean isWorkingModel(Specification specification) {
        return specification.curve().isPresent()
                || specification.varianceFunction().isPresent();
    }

    /** @param smaller nested in the larger */
    static GrowthCurveTest of(Entrant smaller, Entrant larger, double ratio, int df) {
        ModelTerms terms = larger.terms();
        Errors errors = terms.errors();
        int subjects = larger.model().subjects();
        if (!errors.traits().isUnstructured()
                || errors.by() != null
                || !terms.levels().isEmpty()
                || larger.specification().weights().isPresent()
                || isWorkingModel(larger.specification())
                || isWorkingModel(smaller.specification())
                || !larger.isFittedAtOnce()
                || larger.coefficients() != smaller.coefficients()
                || larger.model().rowsUsed() != (long) subjects * errors.variances()) {
            return NONE;
        }
        Optional<FittedRows> fitted = larger.rows();
        Table series = fitted.isPresent() ? firstSeries(fitted.get()) : occasions(errors);
        boolean known = fitted.isPresent()
                || (series.schema()
                                .names()
                                .containsAll(larger.specification().columns().stream()
                                        .skip(1)
                                        .toList())
                        && series.schema()
                                .names()
                                .containsAll(smaller.specification().columns().stream()
                                        .skip(1)
                                        .toList()));
        OptionalInt rank = fitted.map(GrowthCurveDesign::betweenSubjectRank).orElse(OptionalInt.of(1));
        if (rank.isEmpty()) {
            return NONE;
        }
        if (larger.model().method() != Method.ML) {
            return absent(known ? "Fit by ML for the adjusted statistics of the growth curve model." : "");
        }
        Optional<Matrix> free = known ? Engines.model(larger.model()).covarianceOf(series) : Optional.empty();
        Optional<Matrix> structured = known ? Engines.model(smaller.model()).covarianceOf(series) : Optional.empty();
        if (free.isEmpty() || structured.isEmpty()) {
            return absent("Connect the table for the adjusted statistics of the growth curve model, if it is one.");
        }
        Cholesky factor = Cholesky.of(structured.get());
        Matrix departure = factor.whiten(factor.whiten(free.get()).transpose());
        departure.addToDiagonal(-1);
        double n = subjects - rank.getAsInt();
        return new GrowthCurveTest(n / subjects * ratio, n / 2 * departure.dot(departure), ratio - 2 * df, "");
    }

    private static Table firstSeries(FittedRows fit) {
        return fit.table()
                .select(Arrays.copyOf(
                        fit.layout().tableRows(), fit.terms().errors().variances()));
    }

    /** One subject's rows, which is all the table there is to know if the model reads only time and subject. */
    private static Table occasions(Errors errors) {
        Occasions occasions = errors.occasions();
        String time = String.valueOf(errors.time());
        Table table = Table.of(
                occasions.times().length == 0
                        ? TextColumn.of(time, occasions.observedLabels().toArray(String[]::new))
                        : NumberColumn.of(time, Vectors.gather(occasions.times(), occasions.observed())));
        for (String column : Objects.requireNonNull(errors.term()).unit()) {
            table = table.with(TextColumn.coded(column, new int[table.rowCount()], List.of("1")));
        }
        return table;
    }
}
