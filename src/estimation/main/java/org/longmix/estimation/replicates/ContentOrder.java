package org.longmix.estimation.replicates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.NumberColumn;

/**
 * Deals random numbers to units and rows by the values that they hold. {@link Fit#simulate} takes them in the order of
 * the units' labels, so that renaming the subjects would otherwise change a simulated p-value.
 */
public final class ContentOrder {
    /** For each number that a simulation takes, its place in the seeded stream. */
    private final int[] places;

    private final int[] rowPlaces;

    /** @param larger whose columns tell rows apart too; it may be the same fit */
    public ContentOrder(Fit smaller, Fit larger) {
        FittedRows fitted = Engines.rows(smaller);
        Layout layout = fitted.layout();
        int[] rowRanks = rowRanks(smaller, larger);
        IntStream.Builder dealt = IntStream.builder();
        int first = 0;
        for (int level = 0; level < fitted.terms().levels().size(); level++) {
            int effects = fitted.terms().levels().get(level).size();
            int[] unitPlaces = unitPlaces(fitted, level, rowRanks);
            for (int unit : fitted.units(level).drawOrder()) {
                int from = first + effects * unitPlaces[unit];
                IntStream.range(from, from + effects).forEach(dealt);
            }
            first += effects * unitPlaces.length;
        }
        int stratum = layout.seriesStratum();
        FittedRows.Units allSeries = fitted.units(stratum);
        int[] seriesPlaces = unitPlaces(fitted, stratum, rowRanks);
        rowPlaces = places(
                layout.rows(),
                Comparator.<Integer>comparingInt(row -> seriesPlaces[allSeries.ofRow()[row]])
                        .thenComparingInt(row -> rowRanks[layout.tableRows()[row]]));
        for (int series : allSeries.drawOrder()) {
            for (int row = layout.starts(stratum)[series]; row < layout.starts(stratum)[series + 1]; row++) {
                dealt.add(first + rowPlaces[row]);
            }
        }
        places = dealt.build().toArray();
    }

    public DoubleSupplier noise(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] stream = new double[places.length];
        Arrays.setAll(stream, i -> random.nextGaussian());
        return Arrays.stream(places).mapToDouble(place -> stream[place]).iterator()::nextDouble;
    }

    /** A uniform number for each row of the smaller model's layout. */
    public double[] uniforms(long seed) {
        return Vectors.gather(
                new SplittableRandom(seed).doubles(rowPlaces.length).toArray(), rowPlaces);
    }

    private static int[] unitPlaces(FittedRows fitted, int stratum, int[] rowRanks) {
        return places(fitted.units(stratum).count(), byContents(fitted, stratum, rowRanks));
    }

    /** By table row. Rounded responses make equal rows, which only their units in the larger model tell apart. */
    private static int[] rowRanks(Fit smaller, Fit larger) {
        FittedRows fitted = Engines.rows(larger);
        Layout layout = fitted.layout();
        int[] byValue = byTableRow(larger, byValues(smaller.specification(), larger));
        Comparator<Integer> order = Comparator.comparingInt(row -> byValue[layout.tableRows()[row]]);
        for (int stratum : IntStream.rangeClosed(0, layout.seriesStratum()).toArray()) {
            FittedRows.Units units = fitted.units(stratum);
            int[] unitRanks = ranks(units.count(), byContents(fitted, stratum, byValue));
            order = order.thenComparingInt(row -> unitRanks[units.ofRow()[row]]);
        }
        return byTableRow(larger, order);
    }

    private static int[] byTableRow(Fit fit, Comparator<Integer> order) {
        int[] ranks = ranks(fit.rowsUsed(), order);
        int[] tableRows = Engines.rows(fit).layout().tableRows();
        int[] byTableRow = new int[fit.table().rowCount()];
        for (int row = 0; row < ranks.length; row++) {
            byTableRow[tableRows[row]] = ranks[row];
        }
        return byTableRow;
    }

    private static Comparator<Integer> byContents(FittedRows fitted, int stratum, int[] rowRanks) {
        FittedRows.Units units = fitted.units(stratum);
        int[] sizes = new int[units.count()];
        Arrays.stream(units.ofRow()).forEach(unit -> sizes[unit]++);
        int[][] contents = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        int[] tableRows = fitted.layout().tableRows();
        for (int row = 0; row < tableRows.length; row++) {
            int unit = units.ofRow()[row];
            contents[unit][--sizes[unit]] = rowRanks[tableRows[row]];
        }
        Arrays.stream(contents).forEach(Arrays::sort);
        Comparator<Integer> order = (one, other) -> Arrays.compare(contents[one], contents[other]);
        if (!fitted.terms().isLatent()) {
            return order;
        }
        // Discrete responses make many units alike, and their labels then keep the order of the rows out of it.
        int[] turns = new int[units.count()];
        for (int turn = 0; turn < turns.length; turn++) {
            turns[units.drawOrder()[turn]] = turn;
        }
        return order.thenComparingInt(unit -> turns[unit]);
    }

    /** Orders the larger model's rows by the response, then by the other columns that either model reads, but for labels. */
    private static Comparator<Integer> byValues(Specification smaller, Fit larger) {
        List<Specification> models = List.of(smaller, larger.specification());
        List<String> labels = models.stream()
                .flatMap(model -> Stream.concat(
                        model.random().stream().flatMap(term -> term.unit().stream()),
                        model.residual().map(ResidualTerm::unit).orElse(List.of()).stream()))
                .toList();
        int[] tableRows = Engines.rows(larger).layout().tableRows();
        return models.stream()
                .flatMap(model -> model.columns().stream())
                .distinct()
                .filter(name -> !labels.contains(name))
                .map(name -> byColumn(larger.table().column(name), tableRows))
                .reduce(Comparator.comparingInt(row -> 0), Comparator::thenComparing);
    }

    private static Comparator<Integer> byColumn(Column column, int[] tableRows) {
        return column instanceof NumberColumn numbers
                ? Comparator.comparingDouble(row -> numbers.get(tableRows[row]))
                : Comparator.comparing(row -> column.text(tableRows[row]));
    }

    /** Each item's place in the order. */
    private static int[] places(int count, Comparator<Integer> order) {
        return ranks(count, order.thenComparing(Comparator.naturalOrder()));
    }

    /** The same, but equal items share the first of their places. */
    private static int[] ranks(int count, Comparator<Integer> order) {
        List<Integer> sorted = IntStream.range(0, count).boxed().sorted(order).toList();
        int[] ranks = new int[count];
        for (int i = 1; i < count; i++) {
            ranks[sorted.get(i)] = order.compare(sorted.get(i - 1), sorted.get(i)) == 0 ? ranks[sorted.get(i - 1)] : i;
        }
        return ranks;
    }
}
