package org.longmix.estimation.fitted;

import java.util.Map;
import org.longmix.estimation.numeric.Matrix;

/** What a linear model without crossed factors says of new rows, which are numbered as in their table. */
public interface CodedRows {
    /** By row, why the model says nothing of it. Nothing else may be asked of such a row. */
    Map<Integer, String> obstacles();

    /** A row of columns that span X, and have a mean square of about 1. */
    double[] fixedSpan(int row);

    /** For a subject whose effects are zero. */
    double mean(int row);

    /** Of the responses, with any variance function. */
    Matrix covariance(int[] rows);

    /** The same rows under another fit of the model. They are not coded again for a refit. */
    CodedRows under(FittedModel other);
}
