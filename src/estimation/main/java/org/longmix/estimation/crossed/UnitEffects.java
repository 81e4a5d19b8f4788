package org.longmix.estimation.crossed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.solution.UnitEffect;
import org.longmix.estimation.sparse.SelectedInverse;

/**
 * Cuts the solution for all spherical effects u into each unit's own Λu.
 *
 * @param roots those that A was made with, one for each block
 * @param shifts for each coefficient, by how much u falls as it rises
 * @param variance σ²
 */
public record UnitEffects(
        SparseDesign design,
        List<Matrix> roots,
        SelectedInverse inverse,
        double[] modes,
        double[][] shifts,
        double variance) {
    /** For each level, in the order of its units. */
    public List<List<UnitEffect>> of(LatentRows rows) {
        return IntStream.range(0, rows.levels())
                .mapToObj(level -> {
                    int[] firstRows = rows.units(level).firstRows();
                    Matrix[] factors = factors(level);
                    return IntStream.range(0, firstRows.length)
                            .mapToObj(unit -> {
                                int group = rows.group(level, unit);
                                return effect(design.firstSlot(level), firstRows[unit], group, factors[group]);
                            })
                            .toList();
                })
                .toList();
    }

    /** A level's Λ in each group. */
    private Matrix[] factors(int level) {
        var own = design.space().coding().levels().get(level);
        Matrix[] factors = new Matrix[own.groups().size()];
        Arrays.setAll(factors, group -> new Matrix(own.size(), own.size()));
        for (int b = 0; b < roots.size(); b++) {
            Block block = design.blocks().get(b);
            if (block.level() == level) {
                factors[block.group()].addBlock(block.offset(), block.offset(), 1, roots.get(b));
            }
        }
        return factors;
    }

    private UnitEffect effect(int slot, int row, int group, Matrix factor) {
        int size = factor.rows();
        int first = design.pattern().columns(slot)[row];
        Matrix covariance = new Matrix(size, size);
        Matrix byCoefficients = new Matrix(size, shifts.length);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size; k++) {
                covariance.set(i, k, variance * inverse.get(row, slot + i, slot + k));
            }
            for (int j = 0; j < shifts.length; j++) {
                byCoefficients.set(i, j, -shifts[j][first + i]);
            }
        }
        return new UnitEffect(
                group,
                factor.times(Arrays.copyOfRange(modes, first, first + size)),
                factor.times(covariance).timesTranspose(factor),
                factor.times(byCoefficients));
    }
}
