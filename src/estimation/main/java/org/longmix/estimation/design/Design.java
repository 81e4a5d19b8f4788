package org.longmix.estimation.design;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Progress;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;

/**
 * A frame in standard form. Every row is multiplied by the root of its weight, so later steps see no weights. All arrays but
 * {@code groups} follow the layout's order of rows; all are shared, and not to be changed.
 *
 * @param columns standard columns, in the order that {@link Coding} gives
 * @param positions each row's place in time; empty if the errors do not depend on time
 * @param groups for each stratum, the group of each table row; empty where there is one group
 * @param working null unless this is the working model of a nonlinear curve or a variance function
 */
public record Design(
        Coding coding,
        Layout layout,
        double[][] columns,
        double[] rootWeights,
        double[] positions,
        int[][] groups,
        @Nullable Working working) {
    /** @param offsets the part of each row's mean that the columns leave out */
    public record Working(WorkingRows rows, double[] offsets) {}

    /** The working model at a tangent, with columns that are orthogonal there. */
    public static Design of(ModelFrame frame, WorkingRows rows, Tangent tangent, Spread spread, Progress progress) {
        var step = new Standardisation(frame, rows, tangent, rows.rootWeights(tangent.means(), spread), progress);
        return step.apply(step.ownCoding(), new Working(rows, tangent.offsets()));
    }

    /** The working model at another tangent, under the same coding. */
    public Design at(Tangent tangent, Spread spread) {
        WorkingRows rows = workingRows();
        double[] roots = rows.rootWeights(tangent.means(), spread);
        double[][] standard = Standardisation.columns(
                coding, rows.fixedAndResponse(tangent, roots), rows.random(tangent, roots), Progress.NONE);
        return new Design(coding, layout, standard, roots, positions, groups, new Working(rows, tangent.offsets()));
    }

    public WorkingRows workingRows() {
        return Objects.requireNonNull(working).rows;
    }

    /** Each row's mean for a subject whose effects are zero, in the user's units. */
    public IntToDoubleFunction population(double[] standardCoefficients) {
        if (working == null) {
            return row -> toUserResponse(row, Vectors.dot(fixedRow(row), standardCoefficients));
        }
        double[] means = working.rows
                .tangent(working.rows.population(coding.userCoefficients(standardCoefficients)))
                .means();
        return row -> means[row];
    }

    /**
     * Of a frame to fit, which must have a response.
     *
     * @throws InputException if X fits the response perfectly, or a column of Z is aliased
     */
    public static Design of(ModelFrame frame, Progress progress) {
        Standardisation step = new Standardisation(frame, progress);
        return step.apply(step.ownCoding(), null);
    }

    /** Of a generalized model. Its response stays as it is, on a scale of 1. */
    public static Design ofLinearPredictor(ModelFrame frame, Progress progress) {
        Standardisation step = new Standardisation(frame, progress);
        return step.apply(step.codingOfPredictors(), null);
    }

    /** Of a frame of new rows, under the coding of a fit. A working model has yet to be taken {@link #at} a tangent. */
    public static Design of(ModelFrame frame, Coding coding, Progress progress) {
        Working working = WorkingRows.areNeeded(coding.specification())
                ? new Working(WorkingRows.of(frame, progress), new double[frame.rows()])
                : null;
        return new Standardisation(frame, progress).apply(coding, working);
    }

    public int rows() {
        return layout.rows();
    }

    public double[] response() {
        return columns[columns.length - 1];
    }

    public double position(int row) {
        return positions.length == 0 ? 0 : positions[row];
    }

    /** The least distance in time between two rows of a series, and at most 1. */
    public double shortestLag() {
        double shortest = 1;
        int[] starts = layout.starts(layout.seriesStratum());
        for (int series = 0; positions.length > 0 && series + 1 < starts.length; series++) {
            for (int row = starts[series] + 1; row < starts[series + 1]; row++) {
                double lag = positions[row] - positions[row - 1];
                shortest = lag > 0 && lag < shortest ? lag : shortest;
            }
        }
        return shortest;
    }

    /** A row's group for the D of a level or, in the last stratum, for its errors. */
    public int group(int stratum, int row) {
        return groups[stratum].length == 0 ? 0 : groups[stratum][layout.tableRows()[row]];
    }

    public int errorGroup(int row) {
        return group(groups.length - 1, row);
    }

    /** How many units of a stratum each group has. */
    public int[] unitsByGroup(int stratum) {
        List<String> names = stratum < coding.levels().size()
                ? coding.levels().get(stratum).groups()
                : coding.errors().groups();
        return layout.unitsByGroup(stratum, groups[stratum], names.size());
    }

    /** The first of a level's columns; for level -1, the first of X. */
    public int firstColumn(int level) {
        return columns.length - coding.width(level);
    }

    public void copyRow(int row, double[] target, int at) {
        for (int j = 0; j < columns.length; j++) {
            target[at + j] = columns[j][row];
        }
    }

    public Matrix block(int[] rows) {
        Matrix block = new Matrix(rows.length, columns.length);
        for (int i = 0; i < rows.length; i++) {
            copyRow(rows[i], block.cells(), i * columns.length);
        }
        return block;
    }

    /** The standard X of one row. */
    public double[] fixedRow(int row) {
        int first = firstColumn(-1);
        double[] x = new double[coding.coefficients()];
        Arrays.setAll(x, j -> columns[first + j][row]);
        return x;
    }

    /** A standard response of a row, in the user's units. */
    public double toUserResponse(int row, double standard) {
        double linear = (coding.responseScale() * standard + offset(row)) / rootWeights[row];
        return working == null ? linear : linear + working.offsets[row];
    }

    /** A standard difference between responses of a row, in the user's units. */
    public double toUserDeviation(int row, double standard) {
        return coding.responseScale() * standard / rootWeights[row];
    }

    private double offset(int row) {
        int p = coding.coefficients();
        int first = columns.length - p - 1;
        double offset = 0;
        for (int j = 0; j < p; j++) {
            offset += columns[first + j][row]
                    * coding.orthogonalisation().factor().get(j, p);
        }
        return offset;
    }

    /** @param byTableRow in the user's units */
    public Design withResponse(double[] byTableRow) {
        double[] standard = Vectors.gather(byTableRow, layout.tableRows());
        Working changed = null;
        if (working != null) {
            changed = new Working(working.rows.withResponse(standard.clone()), working.offsets);
            Vectors.addScaled(standard, -1, working.offsets);
        }
        Vectors.multiply(standard, rootWeights);
        int p = coding.coefficients();
        for (int j = 0; j < p; j++) {
            Vectors.addScaled(standard, -coding.orthogonalisation().factor().get(j, p), columns[firstColumn(-1) + j]);
        }
        Vectors.scale(standard, 1 / coding.responseScale());
        return with(standard, changed);
    }

    public Design withStandardResponse(double[] standard) {
        return with(standard, working);
    }

    private Design with(double[] standard, @Nullable Working rows) {
        double[][] changed = columns.clone();
        changed[changed.length - 1] = standard;
        return new Design(coding, layout, changed, rootWeights, positions, groups, rows);
    }

    /** The given rows under the same coding, so that parameters keep their meaning. */
    public Design select(int[] rows) {
        double[][] chosen = Arrays.stream(columns)
                .map(column -> Vectors.gather(column, rows))
                .toArray(double[][]::new);
        return new Design(
                coding,
                layout.select(rows),
                chosen,
                Vectors.gather(rootWeights, rows),
                positions.length == 0 ? positions : Vectors.gather(positions, rows),
                groups,
                working == null ? null : new Working(working.rows.select(rows), Vectors.gather(working.offsets, rows)));
    }

    /** Evenly spread clusters with about this many rows in all, but no fewer clusters than asked for. */
    public Design sample(int rows, int clusters) {
        int all = layout.units(0);
        int count = (int) Math.max(clusters, (long) all * rows / rows());
        return 2L * count > all
                ? this
                : select(layout.rowsOf(IntStream.range(0, count)
                        .map(i -> (int) ((long) i * all / count))
                        .toArray()));
    }
}
