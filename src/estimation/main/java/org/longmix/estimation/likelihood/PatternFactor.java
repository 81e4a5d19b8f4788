package org.longmix.estimation.likelihood;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Jet;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Matrix;

/** The R of one pattern of occasions, factorised, with its derivatives as lists of cells. */
final class PatternFactor {
    /** A cell of H, where the derivative of R is H + H' and H is lower triangular. */
    record Entry(int row, int column, double value) {}

    /** @param entries row by row */
    record Slope(int parameter, List<Entry> entries) {}

    private final Jet[][] cells;
    private final Cholesky cholesky;
    private final Lazy<Matrix> inverse;
    private final Lazy<List<Slope>> slopes = new Lazy<>(this::listSlopes);

    PatternFactor(OccasionPattern pattern, Covariances covariances) {
        List<Double> positions = pattern.positions();
        cells = new Jet[positions.size()][];
        Matrix r = new Matrix(cells.length, cells.length);
        for (int i = 0; i < cells.length; i++) {
            cells[i] = new Jet[i + 1];
            for (int j = 0; j <= i; j++) {
                cells[i][j] = covariances.errors(pattern.group(), positions.get(i), positions.get(j));
                r.set(i, j, cells[i][j].value());
            }
        }
        cholesky = Cholesky.of(r);
        inverse = new Lazy<>(cholesky::inverse);
    }

    /** About how much memory it takes, with its derivatives. The cell at the longest lag has the most. */
    long bytes() {
        int parameters = cells[cells.length - 1][0].size();
        return (long) cells.length * cells.length * (80 + 24 * parameters + 4 * parameters * parameters);
    }

    Cholesky cholesky() {
        return cholesky;
    }

    Matrix inverse() {
        return inverse.get();
    }

    List<Slope> slopes() {
        return slopes.get();
    }

    private List<Slope> listSlopes() {
        Map<Integer, Slope> byParameter = new LinkedHashMap<>();
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j <= i; j++) {
                Jet cell = cells[i][j];
                for (int k = 0; k < cell.size(); k++) {
                    byParameter
                            .computeIfAbsent(cell.parameter(k), parameter -> new Slope(parameter, new ArrayList<>()))
                            .entries()
                            .add(new Entry(i, j, (i == j ? 0.5 : 1) * cell.first(k)));
                }
            }
        }
        return List.copyOf(byParameter.values());
    }

    /** Adds tr(weights Rjk) for a symmetric matrix of weights. */
    void addSecondDerivatives(Matrix weights, Matrix curvature) {
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j <= i; j++) {
                cells[i][j].addSecondTo(curvature, (i == j ? 1 : 2) * weights.get(i, j));
            }
        }
    }
}
