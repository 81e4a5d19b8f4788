package org.longmix.estimation.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.conditional.Combination;
import org.longmix.estimation.conditional.Estimates;
import org.longmix.estimation.conditional.Neighbours;
import org.longmix.estimation.conditional.StudentQuantile;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.ModelParameters;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.likelihood.Elimination;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.solution.UnitEffect;
import org.longmix.estimation.solution.UnitEvidence;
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

    public static final Schema LIMITS = Schema.of(Field.number(Predictor.LOWER), Field.number(Predictor.UPPER));

    private SubjectEffects() {}

    /** Levels from the outermost in, and within each the units in natural order. */
    public static Table of(ModelParameters face) {
        LinearEstimates parameters = Faces.ESTIMATES.of(face);
        TableBuilder table = COLUMNS.builder();
        for (int index = 0; index < parameters.coding().levels().size(); index++) {
            addLevel(table, new Units(parameters, index));
        }
        return table.build();
    }

    /** The {@link #LIMITS} of each row of {@link #of}. In a nested linear model they allow for the estimated covariance parameters. */
    public static Table limits(ModelParameters face, double confidence) {
        LinearEstimates parameters = Faces.ESTIMATES.of(face);
        if (parameters.latent().isPresent()) {
            return latentLimits(face, confidence);
        }
        Estimates estimates = Estimates.of(parameters);
        StudentQuantile quantile = new StudentQuantile(confidence);
        Neighbours neighbours = new Neighbours(parameters);
        TableBuilder table = LIMITS.builder();
        for (int index = 0; index < parameters.coding().levels().size(); index++) {
            Units units = new Units(parameters, index);
            for (String label : units.labels) {
                List<Combination> effects = units.effects(label, estimates, parameters);
                List<List<Combination>> nearby = neighbours.all().stream()
                        .map(near -> units.effects(label, near.estimates(), near.stored()))
                        .toList();
                for (int term = 0; term < effects.size(); term++) {
                    int at = term;
                    double mean = effects.get(term).mean(estimates);
                    double margin = neighbours
                            .errorOf(effects.get(term), k -> nearby.get(k).get(at))
                            .margin(quantile, Math.max(1, units.labels.size() - 1));
                    table.add(mean - margin, mean + margin);
                }
            }
        }
        return table.build();
    }

    private static Table latentLimits(ModelParameters face, double confidence) {
        Table effects = of(face);
        double z = Confidence.normalQuantile(confidence);
        TableBuilder table = LIMITS.builder();
        for (int row = 0; row < effects.rowCount(); row++) {
            double mode = effects.numbers("Estimate").get(row);
            double margin = z * effects.numbers("Std. error").get(row);
            table.add(mode - margin, mode + margin);
        }
        return table.build();
    }

    /** The fitted units of one level. */
    private static final class Units {
        private final LinearEstimates parameters;
        private final int index;
        private final Level level;
        private final List<String> labels;
        private final Matrix toUser;

        Units(LinearEstimates parameters, int index) {
            this.parameters = parameters;
            this.index = index;
            level = parameters.coding().levels().get(index);
            labels = Text.sortedNaturally(parameters.labels(index));
            toUser = Triangular.inverse(parameters.coding().factorOf(level))
                    .times(parameters.coding().responseScale());
        }

        /** A unit's effect for each term, with its own level and those around it eliminated. */
        List<Combination> effects(String label, Estimates estimates, LinearEstimates stored) {
            List<Combination> effects = new ArrayList<>();
            for (int term = 0; term < level.size(); term++) {
                effects.add(new Combination(
                        Arrays.copyOf(toUser.row(term), parameters.coding().width(index)), 0));
            }
            String next = label;
            for (int outer = index; outer >= 0; outer--) {
                UnitEvidence unit =
                        Objects.requireNonNull(stored.evidence().get(outer).get(next));
                Elimination elimination =
                        Elimination.of(estimates.covariances().effects(outer, unit.group()), unit.gram());
                effects.forEach(effect -> effect.eliminate(elimination));
                next = unit.parent();
            }
            return effects;
        }
    }

    private static void addLevel(TableBuilder table, Units units) {
        Estimates estimates = Estimates.of(units.parameters);
        Map<String, UnitEffect> latent = units.parameters
                .latent()
                .map(part -> part.effects().get().get(units.index))
                .orElse(Map.of());
        Level level = units.level;
        List<String> labels = units.labels;
        double[][] values = new double[level.size()][labels.size()];
        double[][] errors = new double[level.size()][labels.size()];
        for (int unit = 0; unit < labels.size(); unit++) {
            UnitEffect stored = latent.get(labels.get(unit));
            if (stored != null) {
                Matrix error =
                        stored.errorCovariance(units.parameters.standard().covariance());
                for (int term = 0; term < level.size(); term++) {
                    values[term][unit] = Vectors.dot(units.toUser.row(term), stored.mode()) + 0.0;
                    errors[term][unit] = Math.sqrt(Math.max(0, error.quadratic(units.toUser.row(term))));
                }
                continue;
            }
            List<Combination> effects = units.effects(labels.get(unit), estimates, units.parameters);
            for (int term = 0; term < level.size(); term++) {
                values[term][unit] = effects.get(term).mean(estimates) + 0.0;
                errors[term][unit] = Math.sqrt(effects.get(term).variance(estimates));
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
