package org.longmix.estimation.face;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.NewRows;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.inference.Covariate;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.inference.JointTest;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.predict.Residuals;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.LinearFit;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/** For the engine and the store. An analysis asks {@code Engines} instead. */
public final class Faces {
    /** A column's own array, to spare a large fit the copy. Not to be changed. */
    public static final Passage<NumberColumn, double[]> VALUES = new Passage<>(NumberColumn.class);

    /** Present for a generalized or crossed fit. */
    public static final Passage<Fit, Optional<LatentFit>> LATENT = new Passage<>(Fit.class);

    public static final Passage<Fit, Design> DESIGN = new Passage<>(Fit.class);

    /** Only of a fit that is not {@link #LATENT}. */
    public static final Passage<Fit, LinearFit> FIT = new Passage<>(Fit.class);

    public static final Passage<ModelParameters, LinearEstimates> ESTIMATES = new Passage<>(ModelParameters.class);
    public static final Passage<LinearEstimates, ModelParameters> PARAMETERS = new Passage<>(ModelParameters.class);
    public static final Passage<Inference, Tests> TESTS = new Passage<>(Inference.class);
    public static final Passage<SavedTests, Inference> INFERENCE = new Passage<>(Inference.class);
    public static final Passage<ModelParts, MixedModel> MODEL = new Passage<>(MixedModel.class);

    public static final Passage<MixedModel, PredictorSpace> PREDICTORS = new Passage<>(MixedModel.class);

    /** Lower and upper for each covariance parameter, of which only the variances' count; none unless they were asked for. */
    public static final Passage<MixedModel, double[]> PROFILE_LIMITS = new Passage<>(MixedModel.class);

    /** The columns of {@link Residuals}, of any response under a fit's covariance. */
    public static final Passage<LinearFit, Table> RESIDUALS = new Passage<>(Residuals.class);

    /** Some of the rows of another table, to be simulated and fitted as a fit's own are. */
    public static final Passage<Fit, BiFunction<NewRows, int[], Planned>> PLANNED = new Passage<>(Fit.class);

    /** Responses are in the user's units, one for each row of the table. */
    public interface Planned {
        Design design();

        /** @param coefficients of the standard columns */
        Function<DoubleSupplier, double[]> simulation(double[] coefficients);

        /** @param kept rows of the design, ascending */
        Fit fit(double[] response, int[] kept, Progress progress);
    }

    /** What stands behind an {@link Inference}. */
    public interface Tests {
        /** @param weights one for each column of X, aliased ones included */
        Estimate estimate(double[] weights);

        /** False for a term that was dropped whole, because the others leave nothing of it. */
        boolean isFitted(Term term);

        /** As {@link #estimate}, in the model without the terms that were dropped. */
        Estimate effect(double[] weights);

        /** Tests all that can be estimated of independent rows, which must not involve a dropped term. */
        JointTest test(List<double[]> hypothesis);

        /** Tests estimable rows, leaving out those that follow from the others. */
        JointTest testSpan(List<double[]> rows);

        /** What the method needs beyond the estimates, by name; nothing for Satterthwaite's. */
        Map<String, Matrix> matrices();

        /** The same, with no row that is one subject's own. */
        Map<String, Matrix> pooledMatrices();
    }

    /** What an {@link Inference} is restored from. It refuses matrices that do not belong to such estimates. */
    public record SavedTests(
            LinearEstimates estimates, DfMethod method, Map<String, Matrix> matrices, List<Covariate> covariates) {}

    private Faces() {}
}
