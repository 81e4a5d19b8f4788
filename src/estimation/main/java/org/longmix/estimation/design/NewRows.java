package org.longmix.estimation.design;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import org.longmix.estimation.Progress;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.frame.NewFrame;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/**
 * A table coded as an earlier one was, for prediction. The response is NaN where it is missing.
 *
 * @param obstacles by table row, why the row is not in the design
 */
public record NewRows(Design design, Map<Integer, String> obstacles, ModelFrame frame) {
    public static NewRows of(Coding coding, Table table, Progress progress) {
        int[] kept = Arrays.copyOf(coding.orthogonalisation().kept(), coding.coefficients());
        Predicate<double[]> isEstimable =
                x -> coding.orthogonalisation().spans(x, coding.standardRow(Vectors.gather(x, kept)));
        NewFrame rows =
                NewFrame.of(coding.terms(), table, kept.length < coding.fixed().size() ? isEstimable : null);
        return new NewRows(Design.of(rows.frame(), coding, progress), rows.obstacles(), rows.frame());
    }

    /** The response as the model sees it, such as log(y). */
    public static NumberColumn response(Coding coding, Table table) {
        return NewFrame.response(coding.terms(), table);
    }
}
