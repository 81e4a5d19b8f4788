package org.longmix.estimation.inference;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;

/**
 * What marginal means need to know of a numeric predictor.
 *
 * @param mean over the rows used
 * @param typical its distinct values if they are few, such as visits; otherwise some round values within its range
 */
public record Covariate(String column, ColumnType type, double mean, double[] typical) {
    private static final int MOST_DISTINCT = 30;
    private static final int ROUND_VALUES = 6;

    /** The columns that the fixed effects or the offset read as quantities. */
    static List<Covariate> of(Design design, Table table) {
        Coding coding = design.coding();
        int[] rows = design.layout().tableRows();
        return Stream.concat(
                        coding.specification().fixed().stream().flatMap(term -> term.variables().stream()),
                        coding.specification().offset().stream())
                .filter(variable -> coding.vocabulary().categoriesOf(variable).isEmpty())
                .flatMap(variable -> variable.columns().stream())
                .distinct()
                .map(name -> of(name, table.numbers(name), rows))
                .toList();
    }

    private static Covariate of(String name, NumberColumn column, int[] rows) {
        double[] values = Vectors.gather(column.toArray(), rows);
        TreeSet<Double> distinct = new TreeSet<>();
        for (int i = 0; i < values.length && distinct.size() <= MOST_DISTINCT; i++) {
            distinct.add(values[i] + 0.0);
        }
        double[] typical = distinct.size() <= MOST_DISTINCT
                ? distinct.stream().mapToDouble(Double::doubleValue).toArray()
                : roundValues(Arrays.stream(values).summaryStatistics());
        return new Covariate(name, column.type(), Vectors.sum(values) / values.length, typical);
    }

    /** The multiples of 1, 2 or 5 times a power of ten, whichever gives at most a handful. */
    private static double[] roundValues(DoubleSummaryStatistics range) {
        double least = (range.getMax() - range.getMin()) / ROUND_VALUES;
        int power = (int) Math.floor(Math.log10(least));
        double leading = least / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -power);
        return LongStream.rangeClosed((long) Math.ceil(range.getMin() / step.doubleValue()), (long)
                        Math.floor(range.getMax() / step.doubleValue()))
                .mapToDouble(
                        multiple -> step.multiply(BigDecimal.valueOf(multiple)).doubleValue())
                .toArray();
    }
}
