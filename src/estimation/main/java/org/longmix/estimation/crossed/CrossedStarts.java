package org.longmix.estimation.crossed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;

/** Values of every D to start from. */
final class CrossedStarts {
    private static final int SWEEPS = 8;

    /** A start nearer to zero would say little of the other variances' size. */
    private static final double LEAST = 1e-3;

    private static final double MOST = 1e6;

    private CrossedStarts() {}

    /** Backfitting, with each effect on its own and each variance from its units' shrunken estimates. It factorises nothing. */
    static List<Matrix> backfitted(CrossedDeviance objective) {
        SparseDesign design = objective.design();
        double[] residuals = objective.fixedAndResponse()[objective.fixedAndResponse().length - 1].clone();
        List<Effect> effects = new ArrayList<>();
        for (int b = 0; b < design.blocks().size(); b++) {
            for (int i = 0; i < design.blocks().get(b).size(); i++) {
                effects.add(new Effect(design, b, i));
            }
        }
        // What a coarse factor and a finer one could both explain goes to the coarse one first.
        effects.sort(Comparator.comparingInt(effect -> effect.units.length));
        double variance = Vectors.dot(residuals, residuals) / residuals.length;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double spent = 0;
            for (Effect effect : effects) {
                spent += effect.refit(residuals, variance);
            }
            variance = Vectors.dot(residuals, residuals) / Math.max(0.1 * residuals.length, residuals.length - spent);
        }
        List<Matrix> start = design.blocks().stream()
                .map(block -> new Matrix(block.size(), block.size()))
                .toList();
        for (Effect effect : effects) {
            start.get(effect.block).set(effect.number, effect.number, effect.ratio(variance));
        }
        return start;
    }

    /** Other maxima give the variation to other factors, or to other combinations of a factor's effects. */
    static List<List<Matrix>> others(SparseDesign design, int count) {
        int blocks = design.blocks().size();
        SplittableRandom random = new SplittableRandom(1984);
        List<List<Matrix>> starts = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            int start = s;
            starts.add(IntStream.range(0, blocks)
                    .mapToObj(b -> {
                        int size = design.blocks().get(b).size();
                        if (start < 2) {
                            return Matrix.identity(size).times(start == 0 ? 30 : LEAST);
                        }
                        // Each block alone, then all but each, and so on with other directions.
                        boolean large = ((start - 2) % blocks == b) == ((start - 2) / blocks % 2 == 0);
                        double[] direction = random.doubles(size, -1, 1).toArray();
                        Matrix covariance = Matrix.identity(size).times(LEAST);
                        covariance.addOuter(large ? 5 / Vectors.dot(direction, direction) : 0, direction, direction);
                        return covariance;
                    })
                    .toList());
        }
        return starts;
    }

    /** One column of one block. */
    private static final class Effect {
        private final int block;
        private final int number;
        private final double[] z;
        private final int[] columnOfRow;
        private final int[] units;
        private final double[] weights;
        private final double[] values;
        private double variance = Double.NaN;

        Effect(SparseDesign design, int block, int number) {
            this.block = block;
            this.number = number;
            z = design.columns(block)[number];
            columnOfRow = design.columnsOf(block, number);
            weights = totals(z, design.pattern().size());
            units = IntStream.range(0, weights.length)
                    .filter(column -> weights[column] > 0)
                    .toArray();
            values = new double[weights.length];
        }

        private double[] totals(double[] y, int columns) {
            double[] totals = new double[columns];
            for (int row = 0; row < y.length; row++) {
                totals[columnOfRow[row]] += z[row] * y[row];
            }
            return totals;
        }

        double ratio(double errorVariance) {
            double ratio = variance / errorVariance;
            return Double.isNaN(ratio) ? 1 : Math.max(LEAST, Math.min(MOST, ratio));
        }

        /** Updates the residuals, and returns the degrees of freedom that it spends. */
        double refit(double[] residuals, double errorVariance) {
            double penalty = 1 / ratio(errorVariance);
            double[] changes = totals(residuals, weights.length);
            double spent = 0;
            double squares = 0;
            for (int unit : units) {
                double value = (changes[unit] + weights[unit] * values[unit]) / (weights[unit] + penalty);
                changes[unit] = value - values[unit];
                values[unit] = value;
                spent += weights[unit] / (weights[unit] + penalty);
                squares += value * value;
            }
            for (int row = 0; row < residuals.length; row++) {
                residuals[row] -= z[row] * changes[columnOfRow[row]];
            }
            variance = squares / spent;
            return spent;
        }
    }
}
