package org.longmix.estimation.crossed;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.sparse.Grouping;
import org.longmix.estimation.sparse.Pattern;
import org.longmix.estimation.sparse.TooMuchFill;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.table.Text;

/**
 * The Z of all levels as one sparse matrix, with one array of rows for each of the {@link Pattern}'s slots. It does not
 * depend on the response. Blocks are numbered as in {@link ParameterSpace#effectBlocks}.
 */
public final class SparseDesign {
    private final ParameterSpace space;
    private final List<Block> blocks;
    private final Pattern pattern;
    private final double[][] z;
    private final int[] firstSlots;

    /** For each block, its columns of Z, which are zero in the rows of other groups. */
    private final double[][][] blockColumns;

    /** For each block, the first of its columns in each unit of its group. */
    private final int[][] unitColumns;

    /** @throws InputException if the crossing is too large to fit */
    public SparseDesign(LatentRows rows, ParameterSpace space) {
        this.space = space;
        Design design = rows.design();
        List<Grouping> groupings = IntStream.range(0, rows.levels())
                .mapToObj(level -> new Grouping(
                        rows.units(level).ofRow(), rows.units(level).count(), rows.random(level).length))
                .toList();
        blocks = space.effectBlocks();
        firstSlots = new int[groupings.size() + 1];
        for (int level = 0; level < groupings.size(); level++) {
            firstSlots[level + 1] = firstSlots[level] + groupings.get(level).size();
        }
        z = new double[firstSlots[groupings.size()]][];
        for (int level = 0; level < groupings.size(); level++) {
            System.arraycopy(
                    design.columns(),
                    design.firstColumn(level),
                    z,
                    firstSlots[level],
                    groupings.get(level).size());
        }
        Limits.requireMemory(
                design.rows()
                        * (z.length * (z.length + 20) / 4.0
                                + 3.0 * design.coding().coefficients()
                                + 2 * space.size()),
                design.rows() + " rows with " + z.length + " random effects each",
                "Let fewer effects vary, or use fewer predictors.");
        pattern = pattern(design.coding().levels(), groupings);
        blockColumns = blocks.stream().map(block -> columns(block, design)).toArray(double[][][]::new);
        unitColumns = blocks.stream().map(block -> unitColumns(block, rows)).toArray(int[][]::new);
    }

    private static Pattern pattern(List<Level> levels, List<Grouping> groupings) {
        try {
            return new Pattern(groupings);
        } catch (TooMuchFill fill) {
            String linked = Text.quote(levels.get(fill.linked()).name());
            throw new InputException(
                    String.format(
                            Locale.ROOT,
                            "The %,d units of %s cross the %,d of %s too widely to fit. Beside the largest factor, the "
                                    + "limit is %,d units, of which %,d effects may be closely linked. Let fewer effects "
                                    + "vary by %s, replace it by a coarser factor, or fit a part of the table.",
                            groupings.get(fill.linked()).units(),
                            linked,
                            groupings.get(fill.largest()).units(),
                            Text.quote(levels.get(fill.largest()).name()),
                            Pattern.LINKED_UNITS,
                            Pattern.CORE,
                            linked),
                    fill);
        }
    }

    private double[][] columns(Block block, Design design) {
        double[][] columns = Arrays.copyOfRange(z, firstSlot(block), firstSlot(block) + block.size());
        if (design.groups()[block.level()].length > 0) {
            for (int i = 0; i < columns.length; i++) {
                double[] all = columns[i];
                columns[i] = new double[all.length];
                Arrays.setAll(columns[i], row -> design.group(block.level(), row) == block.group() ? all[row] : 0);
            }
        }
        return columns;
    }

    private int[] unitColumns(Block block, LatentRows rows) {
        return Arrays.stream(rows.units(block.level()).firstRows())
                .filter(row -> rows.design().group(block.level(), row) == block.group())
                .map(row -> pattern.columns(firstSlot(block))[row])
                .toArray();
    }

    public ParameterSpace space() {
        return space;
    }

    public List<Block> blocks() {
        return blocks;
    }

    public Pattern pattern() {
        return pattern;
    }

    int firstSlot(int level) {
        return firstSlots[level];
    }

    private int firstSlot(Block block) {
        return firstSlots[block.level()] + block.offset();
    }

    int rows() {
        return z[0].length;
    }

    /** Shared: not to be changed. */
    double[][] columns(int block) {
        return blockColumns[block];
    }

    /** Z'y */
    double[] totals(double[] y) {
        return pattern.transposeTimes(z, y);
    }

    /** Z Λ, for a square root of each block's D. */
    public double[][] scaled(List<Matrix> roots) {
        double[][] v = new double[z.length][rows()];
        for (int b = 0; b < blocks.size(); b++) {
            for (int k = 0; k < blockColumns[b].length; k++) {
                for (int i = 0; i < blockColumns[b].length; i++) {
                    Vectors.addScaled(
                            v[firstSlot(blocks.get(b)) + k], roots.get(b).get(i, k), blockColumns[b][i]);
                }
            }
        }
        return v;
    }

    /** The gradient by a block's root, from that by the cells of Z Λ. */
    public Matrix byRoot(int block, double[][] byScaled) {
        int size = blocks.get(block).size();
        Matrix gradient = new Matrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                gradient.set(i, k, Vectors.dot(blockColumns[block][i], byScaled[firstSlot(blocks.get(block)) + k]));
            }
        }
        return gradient;
    }

    /** The sum over a block's units of a b', for their parts of two vectors over all columns. */
    Matrix outer(int block, double[] a, double[] b) {
        int size = blocks.get(block).size();
        Matrix sum = new Matrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                double cell = 0;
                for (int first : unitColumns[block]) {
                    cell += a[first + i] * b[first + k];
                }
                sum.set(i, k, cell);
            }
        }
        return sum;
    }

    /** Z C t, where C has one matrix for each of a block's units, and is zero elsewhere. */
    double[] spread(int block, Matrix change, double[] totals) {
        double[] product = new double[rows()];
        int[] first = pattern.columns(firstSlot(blocks.get(block)));
        for (int i = 0; i < change.rows(); i++) {
            double[] column = blockColumns[block][i];
            for (int k = 0; k < change.rows(); k++) {
                double weight = change.get(i, k);
                for (int row = 0; row < product.length; row++) {
                    product[row] += weight * column[row] * totals[first[row] + k];
                }
            }
        }
        return product;
    }

    /** For each row, the column of Z that one of a block's effects has. */
    int[] columnsOf(int block, int effect) {
        return pattern.columns(firstSlot(blocks.get(block)) + effect);
    }

    /** The lower triangular root of each block's D, which unconstrained parameters are the cells of. */
    public List<Matrix> roots(double[] theta) {
        return blocks.stream()
                .map(block -> {
                    Matrix root = new Matrix(block.size(), block.size());
                    IntStream.range(0, block.size()).forEach(i -> {
                        for (int k = 0; k <= i; k++) {
                            root.set(i, k, theta[block.parameter(i, k)]);
                        }
                    });
                    return root;
                })
                .toList();
    }
}
