package org.longmix.estimation.bootstrap;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.fit.CovarianceParameter;
import org.longmix.estimation.fit.ModelParameters;

/** A fixed effect or covariance parameter as the model itself estimated it. */
record Parameter(String level, String group, String name, double estimate, double standardError) {
    /** In the order of a replicate's estimates. */
    static List<Parameter> all(ModelParameters fitted) {
        List<Parameter> all = new ArrayList<>();
        List<String> names = fitted.coefficientNames();
        double[] coefficients = fitted.coefficients();
        double[][] covariance = fitted.coefficientCovariance();
        for (int j = 0; j < coefficients.length; j++) {
            all.add(new Parameter(Bootstrap.FIXED, "", names.get(j), coefficients[j], Math.sqrt(covariance[j][j])));
        }
        for (CovarianceParameter one : fitted.covarianceParameters()) {
            all.add(new Parameter(one.level(), one.group(), one.name(), one.estimate(), one.standardError()));
        }
        return all;
    }
}
