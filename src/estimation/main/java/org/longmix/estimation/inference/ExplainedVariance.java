package org.longmix.estimation.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.LinearFit;

/**
 * The variance of the response, split as by Nakagawa, Schielzeth and Johnson into that of the fixed effects, and the
 * means over the rows of the random effects' and the errors' variances. Without random effects only the marginal R² is
 * defined, and the others are NaN. In a generalized model all are on the latent scale, that of the coefficients.
 *
 * @param marginal R² of the fixed effects
 * @param conditional R² of the fixed and random effects together
 * @param intraclassCorrelation the random effects' share of what the fixed effects leave
 * @param betweenSubjects the part of that share which is not a visit's or an eye's own; NaN if unknown
 */
public record ExplainedVariance(
        double marginal, double conditional, double intraclassCorrelation, double betweenSubjects) {
    public ExplainedVariance(double marginal, double conditional, double intraclassCorrelation) {
        this(marginal, conditional, intraclassCorrelation, Double.NaN);
    }

    public static ExplainedVariance of(Fit face) {
        Optional<LatentFit> latent = Faces.LATENT.of(face);
        return latent.isPresent() ? of(latent.get()) : of(Faces.FIT.of(face));
    }

    private static ExplainedVariance of(LatentFit fit) {
        Design design = fit.rows().design();
        double[] unweight =
                Arrays.stream(design.rootWeights()).map(root -> 1 / root).toArray();
        double errors = fit.estimates().specification().family().isGeneralized()
                ? design.rows() * familyVariance(fit)
                : Vectors.dot(unweight, unweight);
        return of(design, fit.estimates(), unweight, errors, level -> {
            Factors factors = fit.factors();
            double[][] z = fit.rows().random(level);
            double sum = 0;
            for (int row = 0; row < design.rows(); row++) {
                Matrix factor = factors.get(level, design.group(level, row));
                for (int k = 0; k < z.length; k++) {
                    double loading = 0;
                    for (int j = k; j < z.length; j++) {
                        loading += z[j][row] * factor.get(j, k);
                    }
                    sum += loading * loading * unweight[row] * unweight[row];
                }
            }
            return sum;
        });
    }

    /** That of the logistic distribution or, for counts, the lognormal approximation at their mean. */
    private static double familyVariance(LatentFit fit) {
        if (!fit.estimates().specification().family().isCount()) {
            return Math.PI * Math.PI / 3;
        }
        double mean = Vectors.sum(fit.rows().response()) / fit.rows().count();
        return Math.log1p(fit.estimates().distribution().variance(1, Math.log(mean)) / (mean * mean));
    }

    private static ExplainedVariance of(LinearFit fit) {
        Design design = fit.design();
        Covariances covariances = fit.evaluation().covariances();
        double[] unweight = new double[design.rows()];
        double errors = 0;
        for (int row = 0; row < unweight.length; row++) {
            unweight[row] = 1 / design.rootWeights()[row];
            errors +=
                    covariances.variance(design.errorGroup(row), design.position(row)) * unweight[row] * unweight[row];
        }
        return of(design, fit.parameters(), unweight, errors, level -> effects(design, covariances, level, unweight));
    }

    /** The variances of the errors and of each level are sums over the rows, in units of σ². */
    private static ExplainedVariance of(
            Design design, LinearEstimates estimates, double[] unweight, double errors, IntToDoubleFunction ofLevel) {
        double effects = 0;
        double lasting = 0;
        for (int level = 0; level < design.coding().levels().size(); level++) {
            effects += ofLevel.applyAsDouble(level);
            lasting = level <= design.coding().terms().subjectStratum() ? effects : lasting;
        }
        double fixed = fixed(design, estimates, unweight)
                * design.rows()
                / estimates.standard().variance();
        double total = fixed + effects + errors;
        return design.coding().levels().isEmpty()
                ? new ExplainedVariance(fixed / total, Double.NaN, Double.NaN)
                : new ExplainedVariance(
                        fixed / total,
                        (fixed + effects) / total,
                        effects / (effects + errors),
                        lasting / (effects + errors));
    }

    /** The sample variance of Xβ, in standard units. */
    private static double fixed(Design design, LinearEstimates estimates, double[] unweight) {
        Coding coding = design.coding();
        int p = coding.coefficients();
        double[] fitted = new double[design.rows()];
        for (int j = 0; j < p; j++) {
            double coefficient = estimates.standard().coefficients()[j]
                    + coding.orthogonalisation().factor().get(j, p) / coding.responseScale();
            Vectors.addProduct(fitted, coefficient, design.columns()[design.firstColumn(-1) + j], unweight);
        }
        if (design.working() != null) {
            IntToDoubleFunction population =
                    design.population(estimates.standard().coefficients());
            Arrays.setAll(fitted, row -> population.applyAsDouble(row) / coding.responseScale());
        }
        double mean = Vectors.sum(fitted) / fitted.length;
        double squares = 0;
        for (double value : fitted) {
            squares += (value - mean) * (value - mean);
        }
        return squares / (fitted.length - 1);
    }

    /** The sum over the rows of z'D z. */
    private static double effects(Design design, Covariances covariances, int level, double[] unweight) {
        int[] starts = design.layout().starts(level);
        int first = design.firstColumn(level);
        double sum = 0;
        for (int unit = 0; unit + 1 < starts.length; unit++) {
            Matrix d = covariances.effects(level, design.group(level, starts[unit]));
            for (int a = 0; a < d.rows(); a++) {
                for (int b = 0; b <= a; b++) {
                    double[] left = design.columns()[first + a];
                    double[] right = design.columns()[first + b];
                    double product = 0;
                    for (int row = starts[unit]; row < starts[unit + 1]; row++) {
                        product += left[row] * right[row] * unweight[row] * unweight[row];
                    }
                    sum += (a == b ? 1 : 2) * d.get(a, b) * product;
                }
            }
        }
        return sum;
    }
}
