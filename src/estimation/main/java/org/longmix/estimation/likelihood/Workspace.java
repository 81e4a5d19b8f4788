package org.longmix.estimation.likelihood;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;

/**
 * The temporary arrays of {@link ReducedUnits}. Each thread reuses its own, which stay in the processor's cache; allocating
 * them anew took longer than the arithmetic. They hold whatever their last user left.
 */
final class Workspace {
    private static final ThreadLocal<SoftReference<Map<Long, Workspace>>> BY_SHAPE =
            ThreadLocal.withInitial(() -> new SoftReference<>(null));

    final double[][][] factor;
    final double[][][] whitened;
    final double[][][] products;
    final double[] lane;
    private double[][] rows;

    private Workspace(int q, int width, int lanes) {
        factor = new double[q][q][lanes];
        whitened = new double[q][width][lanes];
        products = new double[q][width][lanes];
        lane = new double[lanes];
        rows = new double[width][0];
    }

    /** For so many units at once, each with q effects among so many columns. */
    static Workspace of(int q, int width, int lanes) {
        Map<Long, Workspace> byShape = BY_SHAPE.get().get();
        if (byShape == null) {
            byShape = new HashMap<>();
            BY_SHAPE.set(new SoftReference<>(byShape));
        }
        return byShape.computeIfAbsent(
                (long) q << 40 | (long) width << 20 | lanes, shape -> new Workspace(q, width, lanes));
    }

    /** An array for each column, with room for at least so many rows. */
    double[][] rows(int count) {
        if (rows[0].length < count) {
            rows = new double[rows.length][count + count / 4];
        }
        return rows;
    }
}
