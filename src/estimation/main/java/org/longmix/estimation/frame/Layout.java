package org.longmix.estimation.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.TextColumn;

/**
 * Rows in an order that keeps every unit together. The strata are the levels of random effects from the outermost in,
 * and last the error series. The units of stratum 0, the clusters, are independent of each other.
 */
public final class Layout {
    private final int[] tableRows;
    private final List<TextColumn> labels;
    private final int[][] starts;

    /** A unit ends where its label changes, is missing, or a cluster is repeated. */
    private Layout(int[] tableRows, List<TextColumn> labels, int[] restarts) {
        this.tableRows = tableRows;
        this.labels = labels;
        starts = new int[labels.size()][];
        boolean[] opens = new boolean[tableRows.length];
        for (int row : restarts) {
            opens[row] = true;
        }
        for (int stratum = 0; stratum < starts.length; stratum++) {
            boolean repeated = stratum > 0 && labels.get(stratum).equals(labels.get(stratum - 1));
            starts[stratum] = repeated ? starts[stratum - 1] : starts(labels.get(stratum), opens);
        }
    }

    private int[] starts(TextColumn units, boolean[] opens) {
        IntStream.Builder found = IntStream.builder();
        int previous = -1;
        for (int row = 0; row < tableRows.length; row++) {
            int code = units.code(tableRows[row]);
            if (code != previous || code < 0 || opens[row]) {
                opens[row] = true;
                found.add(row);
            }
            previous = code;
        }
        return found.add(tableRows.length).build().toArray();
    }

    /**
     * @param crossed so many of the first strata cross the others, and are each taken as one unit of all rows
     * @param time orders the rows of a series; null keeps the table's order
     */
    static Layout of(int[] rows, List<TextColumn> strata, int crossed, double @Nullable [] time) {
        List<TextColumn> labels = new ArrayList<>(strata);
        for (int stratum = 0; stratum < crossed; stratum++) {
            TextColumn own = strata.get(stratum);
            labels.set(stratum, TextColumn.coded(own.name(), new int[own.size()], List.of("all")));
        }
        int[] sorted = rows.clone();
        for (int stratum = labels.size() - 1; stratum >= 0; stratum--) {
            if (stratum == 0 || !labels.get(stratum).equals(labels.get(stratum - 1))) {
                sorted = sortedBy(sorted, labels.get(stratum));
            }
        }
        Layout layout = new Layout(sorted, List.copyOf(labels), new int[0]);
        if (time != null) {
            int[] series = layout.starts(labels.size() - 1);
            for (int i = 0; i + 1 < series.length; i++) {
                sortByTime(sorted, series[i], series[i + 1], time);
            }
        }
        return layout;
    }

    /** A stable counting sort, skipped for the usual table that is in order already. */
    private static int[] sortedBy(int[] rows, TextColumn key) {
        int i = 1;
        while (i < rows.length && key.code(rows[i - 1]) <= key.code(rows[i])) {
            i++;
        }
        if (i >= rows.length) {
            return rows;
        }
        int[] next = new int[key.labels().size() + 2];
        for (int row : rows) {
            next[key.code(row) + 2]++;
        }
        Arrays.parallelPrefix(next, Integer::sum);
        int[] sorted = new int[rows.length];
        for (int row : rows) {
            sorted[next[key.code(row) + 1]++] = row;
        }
        return sorted;
    }

    private static void sortByTime(int[] rows, int from, int to, double[] time) {
        for (int i = from + 1; i < to; i++) {
            if (!(time[rows[i - 1]] <= time[rows[i]])) {
                int[] sorted = Arrays.stream(rows, from, to)
                        .boxed()
                        .sorted(Comparator.comparingDouble(row -> time[row]))
                        .mapToInt(Integer::intValue)
                        .toArray();
                System.arraycopy(sorted, 0, rows, from, sorted.length);
                return;
            }
        }
    }

    /** Rows that do not ascend begin a new cluster, so that a cluster can be taken twice. */
    public Layout select(int[] rows) {
        IntStream.Builder restarts = IntStream.builder();
        for (int i = 1; i < rows.length; i++) {
            if (rows[i] <= rows[i - 1]) {
                restarts.add(i);
            }
        }
        return new Layout(
                Vectors.gather(tableRows, rows), labels, restarts.build().toArray());
    }

    public int rows() {
        return tableRows.length;
    }

    /** For each row here, its row in the table. Shared: not to be changed. */
    public int[] tableRows() {
        return tableRows;
    }

    public int seriesStratum() {
        return starts.length - 1;
    }

    /** The first row of each unit, then the number of rows. Shared: not to be changed. */
    public int[] starts(int stratum) {
        return starts[stratum];
    }

    public int units(int stratum) {
        return starts[stratum].length - 1;
    }

    int longestSeries() {
        int[] first = starts[seriesStratum()];
        return IntStream.range(1, first.length)
                .map(i -> first[i] - first[i - 1])
                .max()
                .orElse(0);
    }

    /** The unit that holds a row; for the row after the last, the number of units. */
    public int unitAt(int stratum, int row) {
        int found = Arrays.binarySearch(starts[stratum], row);
        return found >= 0 ? found : -found - 2;
    }

    public String label(int stratum, int unit) {
        return labels.get(stratum).text(tableRows[starts[stratum][unit]]);
    }

    /** A stratum's units in the order of their labels, which does not depend on the order of the table's rows. */
    public int[] unitsByLabel(int stratum) {
        return IntStream.range(0, units(stratum))
                .boxed()
                .sorted(Comparator.comparing(unit -> label(stratum, unit)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The rows of the given clusters, one cluster after the other. */
    public int[] rowsOf(int[] clusters) {
        int[] first = starts[0];
        int[] rows = new int
                [Arrays.stream(clusters)
                        .map(cluster -> first[cluster + 1] - first[cluster])
                        .sum()];
        int count = 0;
        for (int cluster : clusters) {
            for (int row = first[cluster]; row < first[cluster + 1]; row++) {
                rows[count++] = row;
            }
        }
        return rows;
    }

    /** @param groups of each table row; empty where there is one group */
    public int[] unitsByGroup(int stratum, int[] groups, int groupCount) {
        int[] counts = new int[groupCount];
        for (int unit = 0; unit < units(stratum); unit++) {
            counts[groups.length == 0 ? 0 : groups[tableRows[starts[stratum][unit]]]]++;
        }
        return counts;
    }
}
