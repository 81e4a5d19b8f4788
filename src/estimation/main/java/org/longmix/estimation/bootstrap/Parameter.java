package org.longmix.estimation.bootstrap;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.fit.CovarianceParameter;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.numeric.Range;

/**
 * A fixed effect or covariance parameter as the model itself estimated it.
 *
 * @param units how many independent units inform it
 */
record Parameter(
        String level,
        String group,
        String name,
        double estimate,
        double standardError,
        Kind kind,
        Range range,
        int units) {
    /** The part of the model that a parameter belongs to. */
    enum Kind {
        COEFFICIENT,
        RANDOM_EFFECTS,
        ERRORS
    }

    /** In the order of a replicate's estimates. */
    static List<Parameter> all(Fit fit) {
        ModelParameters fitted = fit.parameters();
        List<Parameter> all = new ArrayList<>();
        List<String> names = fitted.coefficientNames();
        double[] coefficients = fitted.coefficients();
        double[][] covariance = fitted.coefficientCovariance();
        for (int j = 0; j < coefficients.length; j++) {
            all.add(new Parameter(
                    Bootstrap.FIXED,
                    "",
                    names.get(j),
                    coefficients[j],
                    Math.sqrt(covariance[j][j]),
                    Kind.COEFFICIENT,
                    Range.ANY,
                    fit.clusterCount()));
        }
        List<FittedModel.CovarianceRole> roles = Engines.rows(fit).model().covarianceRoles();
        List<CovarianceParameter> others = fitted.covarianceParameters();
        for (int j = 0; j < others.size(); j++) {
            CovarianceParameter one = others.get(j);
            FittedModel.CovarianceRole role = roles.get(j);
            all.add(new Parameter(
                    one.level(),
                    one.group(),
                    one.name(),
                    one.estimate(),
                    one.standardError(),
                    // A negative binomial's 1/θ has a boundary, as their variances do.
                    role.units().isPresent() || fit.specification().family().isGeneralized()
                            ? Kind.RANDOM_EFFECTS
                            : Kind.ERRORS,
                    role.range(),
                    role.units().orElse(fit.subjects())));
        }
        return all;
    }
}
