package org.longmix.estimation.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.longmix.estimation.design.CodedColumn;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Level;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.fit.UnitEvidence;
import org.longmix.estimation.likelihood.Elimination;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;
import org.longmix.estimation.table.Text;

/** The empirical Bayes effects of every fitted unit, with the standard errors of Laird and Ware (3.5). */
public final class SubjectEffects {
    /** Rank 1 is the highest estimate of that level and term; equal estimates share a rank. */
    public static final Schema COLUMNS = Schema.of(
            Field.text("Level"),
            Field.text("Subject"),
            Field.text("Term"),
            Field.number("Estimate"),
            Field.number("Std. error"),
            Field.integer("Rank"));

    private SubjectEffects() {}

    /** Levels from the outermost in, and within each the units in natural order. */
    public static Table of(ModelParameters parameters) {
        Coding coding = parameters.coding();
        Estimates estimates = Estimates.of(parameters);
        TableBuilder table = COLUMNS.builder();
        Map<String, List<Elimination>> outer = Map.of();
        for (int level = 0; level < coding.levels().size(); level++) {
            Map<String, List<Elimination>> chains = new HashMap<>();
            for (Map.Entry<String, UnitEvidence> entry :
                    parameters.evidence().get(level).entrySet()) {
                UnitEvidence unit = entry.getValue();
                List<Elimination> chain = new ArrayList<>(outer.getOrDefault(unit.parent(), List.of()));
                chain.add(0, Elimination.of(estimates.covariances().effects(level, unit.group()), unit.gram()));
                chains.put(entry.getKey(), chain);
            }
            addLevel(table, coding, level, estimates, chains);
            outer = chains;
        }
        return table.build();
    }

    /** @param chains by label, the unit's elimination and those of the units around it */
    private static void addLevel(
            TableBuilder table, Coding coding, int index, Estimates estimates, Map<String, List<Elimination>> chains) {
        Level level = coding.levels().get(index);
        List<String> labels = Text.sortedNaturally(chains.keySet());
        Matrix toUser = Triangular.inverse(level.factor()).times(coding.responseScale());
        double[][] values = new double[level.size()][labels.size()];
        double[][] errors = new double[level.size()][labels.size()];
        for (int unit = 0; unit < labels.size(); unit++) {
            for (int term = 0; term < level.size(); term++) {
                Combination effect = new Combination(Arrays.copyOf(toUser.row(term), coding.width(index)), 0);
                Objects.requireNonNull(chains.get(labels.get(unit))).forEach(effect::eliminate);
                values[term][unit] = effect.mean(estimates) + 0.0;
                errors[term][unit] = Math.sqrt(effect.variance(estimates));
            }
        }
        int[][] ranks = Arrays.stream(values).map(SubjectEffects::ranks).toArray(int[][]::new);
        List<String> terms = level.columns().stream().map(CodedColumn::name).toList();
        String name = level.name();
        for (int unit = 0; unit < labels.size(); unit++) {
            for (int term = 0; term < terms.size(); term++) {
                table.add(
                        name,
                        labels.get(unit),
                        terms.get(term),
                        values[term][unit],
                        errors[term][unit],
                        ranks[term][unit]);
            }
        }
    }

    /** Estimates that differ by rounding alone are equal, so that the order of the table's rows decides nothing. */
    private static int[] ranks(double[] values) {
        double[] ascending = values.clone();
        Arrays.sort(ascending);
        double tolerance = 1e-11 * Vectors.largestMagnitude(values);
        int[] byPlace = new int[values.length];
        for (int place = values.length - 1; place >= 0; place--) {
            boolean tied = place + 1 < values.length && ascending[place + 1] - ascending[place] <= tolerance;
            byPlace[place] = tied ? byPlace[place + 1] : values.length - place;
        }
        return Arrays.stream(values)
                .mapToInt(value -> byPlace[Arrays.binarySearch(ascending, value)])
                .toArray();
    }
}
