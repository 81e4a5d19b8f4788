package org.longmix.estimation.fit;

import java.util.List;
import java.util.Optional;
import org.longmix.estimation.covariance.Reported;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

/** All that a fit estimated, and no rows: enough to predict, and to test any combination of coefficients. */
public final class ModelParameters {
    static {
        Faces.ESTIMATES.provide(parameters -> parameters.estimates);
        Faces.PARAMETERS.provide(ModelParameters::new);
    }

    private final LinearEstimates estimates;

    ModelParameters(LinearEstimates estimates) {
        this.estimates = estimates;
    }

    public Specification specification() {
        return estimates.coding().specification();
    }

    /** A table read as the fitted one was: its missing value codes, signs and dates. */
    public Table read(Table table) {
        return estimates.coding().terms().read(table);
    }

    /** The columns that identify a subject: those of the innermost level, or of the error structure. */
    public List<String> subjectColumns() {
        return estimates.coding().subject();
    }

    /** The specification's time, or else the first slope or predictor that changes within subjects. */
    public Optional<String> timeColumn() {
        return Optional.ofNullable(estimates.coding().time());
    }

    /** The categories of a variable, in order; none for a numeric one. */
    public List<String> categories(Expression variable) {
        return estimates.coding().vocabulary().categoriesOf(variable);
    }

    /** Without the aliased ones. An ordinal model has its thresholds in place of the intercept. */
    public List<String> coefficientNames() {
        return estimates.coefficientNames();
    }

    public double[] coefficients() {
        return estimates.coefficients();
    }

    /** (X'V⁻¹X)⁻¹, with no allowance for V being estimated, except for moment estimates of a patterned R. */
    public double[][] coefficientCovariance() {
        return estimates.coefficientCovariance();
    }

    /** The random effects' parameters from the outermost level in, then the errors'. */
    public List<CovarianceParameter> covarianceParameters() {
        Matrix covariance = estimates.reportedCovariance();
        List<Reported> all = estimates.reported();
        return all.stream()
                .map(reported -> new CovarianceParameter(reported, all, covariance))
                .toList();
    }

    /** Just the estimates of {@link #covarianceParameters()}, which is quicker. */
    public double[] covarianceEstimates() {
        return estimates.reported().stream()
                .mapToDouble(reported -> reported.value().value())
                .toArray();
    }

    /** Coefficients and covariance parameters together, as AIC counts them. */
    public int count() {
        return estimates.coding().coefficients()
                + estimates.standard().theta().length
                + (specification().family().isGeneralized() ? estimates.shape().length : 1)
                + (specification().varianceFunction().isPresent() ? 1 : 0);
    }
}
