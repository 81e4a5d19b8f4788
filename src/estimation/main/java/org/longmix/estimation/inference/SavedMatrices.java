package org.longmix.estimation.inference;

import java.util.Map;
import org.longmix.estimation.InputException;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.table.Text;

/** The matrices that a saved model holds for its method, checked against its number of coefficients. */
record SavedMatrices(Map<String, Matrix> byName, int coefficients) {
    Matrix square(String name) {
        Matrix matrix = withColumns(name, coefficients);
        if (matrix.rows() != coefficients) {
            throw damaged(name);
        }
        return matrix;
    }

    Matrix withColumns(String name, int columns) {
        Matrix matrix = byName.get(name);
        if (matrix == null || (matrix.rows() > 0 && matrix.columns() != columns)) {
            throw damaged(name);
        }
        return matrix;
    }

    private static InputException damaged(String name) {
        return new InputException("The saved model is damaged: the matrix " + Text.quote(name)
                + " of its tests is missing or has the wrong size. Fit the model again.");
    }
}
