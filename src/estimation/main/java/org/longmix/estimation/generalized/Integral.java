package org.longmix.estimation.generalized;

import java.util.List;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.latent.Factors;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.UnitEffect;

/** The likelihood of some rows, integrated over their random effects. Threads may share it. */
interface Integral {
    /**
     * The log-likelihood without the family's constants, and its derivatives. It is NaN where no mode was found.
     *
     * @param byPredictor by each row's offset
     * @param byTheta by the cells of the factors
     * @param modes the most likely standard normal effects, in the integral's own order
     * @param predictors each row's η there
     */
    record Value(
            double logLikelihood,
            double[] byPredictor,
            double[] byTheta,
            double[] byShape,
            double[] modes,
            double[] predictors) {}

    /** The number of random effects in all. */
    int size();

    /**
     * @param fixedPart each row's offset plus Xβ
     * @param start modes to start from, which stay as they are
     */
    Value at(double[] fixedPart, Factors factors, Distribution distribution, int shapeSize, double[] start);

    /** X'(W⁻¹ + ZΛΛ'Z')⁻¹X, the information on the coefficients in the linear model with these weights. */
    Matrix information(Factors factors, double[] weights);

    /** For each level, each unit's effects Λu in that linear model. */
    List<List<UnitEffect>> effects(Factors factors, double[] weights, double[] modes);
}
