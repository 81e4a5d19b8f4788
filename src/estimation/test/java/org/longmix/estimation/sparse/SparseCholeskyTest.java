package org.longmix.estimation.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;

class SparseCholeskyTest {
    private final Random random = new Random(1);

    private Grouping drawn(int rows, int units, int size) {
        return new Grouping(random.ints(rows, 0, units).toArray(), units, size);
    }

    private static Grouping runs(int rows, int length, int size) {
        return new Grouping(IntStream.range(0, rows).map(row -> row / length).toArray(), (rows - 1) / length + 1, size);
    }

    @Test
    void nestedLevelsHaveNoCore() throws TooMuchFill {
        assertThat(agreeing(List.of(runs(120, 24, 1), runs(120, 6, 2), runs(120, 2, 1)))
                        .core())
                .isZero();
    }

    @Test
    void looselyLinkedUnitsAreMostlySparse() throws TooMuchFill {
        assertThat(agreeing(List.of(drawn(200, 3, 2), drawn(200, 90, 1), runs(200, 2, 2)))
                        .core())
                .isBetween(1, 60);
    }

    @Test
    void closelyLinkedUnitsAreDense() throws TooMuchFill {
        assertThat(agreeing(List.of(runs(1500, 12, 1), drawn(1500, 101, 2))).core())
                .isGreaterThan(195);
    }

    @Test
    void tooManyLinkedUnitsAreRefused() {
        assertThatThrownBy(() -> new Pattern(List.of(drawn(250_000, 4_500, 1), runs(250_000, 50, 1))))
                .isInstanceOfSatisfying(
                        TooMuchFill.class, fill -> assertThat(fill.linked()).isZero());
    }

    private Pattern agreeing(List<Grouping> groupings) throws TooMuchFill {
        Pattern pattern = new Pattern(groupings);
        int rows = groupings.get(0).unitOfRow().length;
        int slots = groupings.stream().mapToInt(Grouping::size).sum();
        double[][] v = Stream.generate(() -> random.doubles(rows, -1, 2).toArray())
                .limit(slots)
                .toArray(double[][]::new);
        double[] weights = random.doubles(rows).toArray();
        Matrix a = Matrix.identity(pattern.size());
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < slots; i++) {
                for (int j = 0; j < slots; j++) {
                    a.add(pattern.columns(i)[row], pattern.columns(j)[row], weights[row] * v[i][row] * v[j][row]);
                }
            }
        }
        Cholesky dense = Cholesky.of(a);
        SparseCholesky sparse = pattern.factor(v, weights);
        double[] b = random.doubles(pattern.size()).toArray();
        assertThat(sparse.logDeterminant()).isCloseTo(dense.logDeterminant(), within(1e-10));
        assertThat(sparse.solve(b)).containsExactly(dense.solve(b), within(1e-12));
        Matrix inverse = dense.inverse();
        SelectedInverse selected = sparse.inverse();
        double worst = 0;
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < slots; i++) {
                for (int j = 0; j < slots; j++) {
                    double expected = inverse.get(pattern.columns(i)[row], pattern.columns(j)[row]);
                    worst = Math.max(worst, Math.abs(selected.get(row, i, j) - expected));
                }
            }
        }
        assertThat(worst).isLessThan(1e-12);
        return pattern;
    }
}
