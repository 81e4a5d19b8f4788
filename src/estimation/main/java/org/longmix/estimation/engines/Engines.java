package org.longmix.estimation.engines;

import java.util.List;
import java.util.function.IntPredicate;
import org.longmix.estimation.Progress;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.Contrasts;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.fitted.PlannedRows;
import org.longmix.estimation.grid.JointEffect;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.linear.LinearEngine;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.table.Table;

/** Finds the engine that answers for a model. */
public final class Engines {
    private Engines() {}

    public static FittedModel model(MixedModel model) {
        return LinearEngine.model(model.parameters());
    }

    public static FittedRows rows(Fit fit) {
        return LinearEngine.rows(fit);
    }

    public static PredictorSpace predictors(MixedModel model) {
        return Faces.PREDICTORS.of(model);
    }

    /**
     * Of a model without crossed factors or a lagged response.
     *
     * @param measured which of the table's rows will have a response; the others may still give a baseline
     */
    public static PlannedRows planned(Fit pilot, Table table, IntPredicate measured, Progress progress) {
        return LinearEngine.planned(pilot, table, measured, progress);
    }

    /** What the model's joint tests test, in their order. */
    public static List<JointEffect> jointEffects(MixedModel model) {
        return LinearEngine.jointEffects(predictors(model), model.inference());
    }

    public static Contrasts contrasts(MixedModel model) {
        return LinearEngine.contrasts(model.inference());
    }
}
