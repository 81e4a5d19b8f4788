package org.longmix.estimation.crossed;

import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

final class Objectives {
    private Objectives() {}

    static CrossedDeviance of(Specification spec, Table table, boolean restricted) {
        ModelFrame frame = ModelFrame.of(spec, table, Progress.NONE);
        Design design = Design.of(frame, Progress.NONE);
        LatentRows rows = LatentRows.of(frame, design);
        SparseDesign sparse = new SparseDesign(rows, new ParameterSpace(design.coding()));
        Estimability.check(sparse, rows.fixed(), true);
        return CrossedDeviance.of(sparse, design, restricted, Progress.NONE);
    }
}
