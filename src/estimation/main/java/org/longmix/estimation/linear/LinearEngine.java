package org.longmix.estimation.linear;

import java.util.List;
import java.util.function.IntPredicate;
import org.longmix.estimation.Progress;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.fitted.Contrasts;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.fitted.PlannedRows;
import org.longmix.estimation.grid.JointEffect;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.inference.Inference;
import org.longmix.estimation.inference.JointTest;
import org.longmix.estimation.table.Table;

/** The engines whose estimates are those of a linear predictor, as the analyses see them. */
public final class LinearEngine {
    private LinearEngine() {}

    public static FittedModel model(ModelParameters parameters) {
        return new LinearModel(Faces.ESTIMATES.of(parameters));
    }

    public static FittedRows rows(Fit fit) {
        return Faces.LATENT
                .of(fit)
                .<FittedRows>map(latent -> new LatentFittedRows(latent, fit.table()))
                .orElseGet(() -> new LinearRows(Faces.FIT.of(fit)));
    }

    public static PlannedRows planned(Fit pilot, Table table, IntPredicate measured, Progress progress) {
        return LinearPlan.of(pilot, table, measured, progress);
    }

    public static List<JointEffect> jointEffects(PredictorSpace space, Inference inference) {
        return JointEffect.all(space, Faces.TESTS.of(inference)::isFitted);
    }

    public static Contrasts contrasts(Inference inference) {
        Faces.Tests tests = Faces.TESTS.of(inference);
        return new Contrasts() {
            @Override
            public Estimate estimate(double[] weights) {
                return tests.estimate(weights);
            }

            @Override
            public JointTest test(List<double[]> rows) {
                return tests.testSpan(rows);
            }
        };
    }
}
