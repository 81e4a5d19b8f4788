package org.longmix.estimation.design;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.spec.Specification;

/**
 * Everything needed to turn any table into standard columns as the fitted table was turned. It holds no rows.
 *
 * <p>A design's columns are the Z of each level from the innermost out, then X, then y.
 *
 * @param fixed all columns of X, aliased ones included
 * @param basis of X followed by y, so the standard y is the scaled least-squares residual
 * @param levels outermost first
 * @param subject the columns that identify a subject; empty in a model without subjects
 * @param subjectTier the tier of {@link Layout} that subjects are
 * @param time the column that orders a subject's rows, if one is known
 */
public record Coding(
        Specification specification,
        Vocabulary vocabulary,
        List<CodedColumn> fixed,
        Basis basis,
        List<Level> levels,
        Errors errors,
        List<String> subject,
        int subjectTier,
        @Nullable String time) {

    public static List<CodedColumn> fixedColumns(Specification spec, Vocabulary vocabulary) {
        return CodedColumn.of(spec.fixed(), spec, vocabulary);
    }

    /** The number of coefficients that are estimated. */
    public int coefficients() {
        return basis.size() - 1;
    }

    public List<String> coefficientNames() {
        return basis.keptOf(fixed).stream().map(CodedColumn::name).toList();
    }

    /** The number of columns from a level's Z to y; for {@code levels().size() - 1}, all of them. Level -1 is [X y]. */
    public int width(int level) {
        int width = basis.size();
        for (int outer = 0; outer <= level; outer++) {
            width += levels.get(outer).size();
        }
        return width;
    }

    public int width() {
        return width(levels.size() - 1);
    }

    /** One standard unit of the response, in the user's. */
    public double responseScale() {
        return basis.factor().get(coefficients(), coefficients());
    }

    /** The least-squares fit that the standard response leaves out, in the user's units, of a standard row of X. */
    public double offset(double[] standardX) {
        double offset = 0;
        for (int i = 0; i < coefficients(); i++) {
            offset += standardX[i] * basis.factor().get(i, coefficients());
        }
        return offset;
    }

    /** The standard form of a row of X, or of a contrast, given for the kept columns. */
    public double[] standardRow(double[] keptX) {
        return Cholesky.forwardSolve(
                        basis.factor().block(0, 0, keptX.length, keptX.length).transpose(), Matrix.column(keptX))
                .cells();
    }
}
