package org.longmix.estimation.fitted;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.grid.Averages;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Range;
import org.longmix.estimation.table.Table;

/** A fitted model without its rows, as it is saved. Everything is in the user's units. */
public interface FittedModel {
    /**
     * What an interval needs to know of a covariance parameter.
     *
     * @param units how many independent units inform a parameter of the random effects; empty for one of the errors
     */
    record CovarianceRole(Range range, OptionalInt units) {}

    ModelTerms terms();

    /** The columns of X that have a coefficient. */
    List<CodedColumn> estimated();

    /** How many units of a level were fitted. */
    int units(int level);

    /** In the order of the model's covariance parameters. */
    List<CovarianceRole> covarianceRoles();

    /** The variance between units of one effect, in the group of the unit with that label. */
    ToDoubleFunction<String> effectVariance(int level, int effect);

    /** The variance of one measurement of a new subject, averaged over some predictor values; NaN if they do not settle it, and in a generalized model. */
    double totalVariance(Averages where);

    /** For each effect; 1 for Laplace's approximation, and 0 where the likelihood is exact. */
    int quadraturePoints();

    /** Of a structure whose correlations begin with a ρ. */
    double firstErrorCorrelation(int group);

    /** The covariance matrix of the responses of new rows at weight 1, in their order; empty if some row cannot be coded, and in a generalized or crossed model. */
    Optional<Matrix> covarianceOf(Table rows);

    /** Of a linear model without crossed factors. */
    CodedRows code(Table rows);

    /** The response of each row as the model sees it, such as log(y). */
    double[] responseOf(Table rows);

    /** Half of log |X'X|, up to a constant of the rows. Restricted likelihoods compare only where it is the same. */
    double logVolume();
}
