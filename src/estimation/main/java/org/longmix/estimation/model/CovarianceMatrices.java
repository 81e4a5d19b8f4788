package org.longmix.estimation.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.covariance.Reported;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.table.Column;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** The fitted D, R and V, in the user's units. */
final class CovarianceMatrices {
    private static final String TOTAL = "Total";

    /** Rows of a matrix that repeats a pattern in time, beyond which it shows nothing new. */
    private static final int SHOWN = 30;

    private final Fit fit;
    private final Design design;
    private final Coding coding;
    private final Covariances covariances;
    private final double variance;
    private final TableBuilder table = ResultSchemas.COVARIANCE_MATRIX.builder();

    private CovarianceMatrices(Fit fit) {
        this.fit = fit;
        design = Faces.DESIGN.of(fit);
        LinearEstimates estimates = Faces.ESTIMATES.of(fit.parameters());
        coding = design.coding();
        covariances = estimates.latent().isPresent()
                ? estimates.standard().covariances()
                : Faces.FIT.of(fit).evaluation().covariances();
        variance = estimates.standard().variance() * Math.pow(coding.responseScale(), 2);
    }

    static Table of(Fit fit) {
        CovarianceMatrices matrices = new CovarianceMatrices(fit);
        matrices.addEffects();
        // A generalized model has no errors, and the covariance of its responses changes with their means.
        if (!fit.specification().family().isGeneralized()) {
            matrices.addErrors();
            matrices.addTotals();
        }
        return matrices.table.build();
    }

    /** Without the matrices at one subject's times. Other names would not do, since the cells give the times away. */
    static Table ofNoSubject(Table matrices, Coding coding) {
        // By position, since a level's column may itself be called Total or Residual.
        int ofEffects = coding.levels().stream()
                .mapToInt(level -> level.groups().size() * level.size() * level.size())
                .sum();
        boolean atOwnTimes = coding.errors().traits().isInContinuousTime();
        Column levels = matrices.column("Level");
        return matrices.where(
                row -> row < ofEffects || !(atOwnTimes || levels.text(row).equals(TOTAL)));
    }

    private void addEffects() {
        for (int index = 0; index < coding.levels().size(); index++) {
            Level level = coding.levels().get(index);
            Matrix toUser = Triangular.inverse(coding.factorOf(level));
            for (int group = 0; group < level.groups().size(); group++) {
                Matrix d = toUser.times(covariances.effects(index, group)).timesTranspose(toUser);
                add(
                        level.name(),
                        level.groups().get(group),
                        level.columns().stream().map(CodedColumn::name).toList(),
                        (i, j) -> variance * d.get(i, j));
            }
        }
    }

    private void addErrors() {
        Errors errors = coding.errors();
        List<String> names;
        double[] positions;
        if (errors.time() == null) {
            names = List.of("Error");
            positions = new double[1];
        } else if (errors.traits().isInContinuousTime()) {
            int[] rows = longest(design.layout().seriesStratum(), row -> true);
            names = times(rows);
            positions = Vectors.gather(design.positions(), rows);
        } else {
            int shown = Math.max(SHOWN, errors.variances());
            names = errors.occasions().observedLabels().stream().limit(shown).toList();
            positions = Arrays.stream(errors.occasions().observed())
                    .limit(shown)
                    .asDoubleStream()
                    .toArray();
        }
        IntStream.range(0, errors.groups().size())
                .forEach(group -> add(
                        Reported.RESIDUAL,
                        errors.groups().get(group),
                        names,
                        (i, j) -> variance
                                * covariances
                                        .errors(group, positions[i], positions[j])
                                        .value()));
    }

    /** V depends on the subject's times, so it is given for one subject of each group. */
    private void addTotals() {
        if (coding.levels().isEmpty()
                || coding.time() == null
                || fit.table().find(coding.time()).isEmpty()) {
            return;
        }
        int innermost = coding.levels().size() - 1;
        // Where each visit has a level, a series of errors spans no time.
        boolean ofVisits = coding.terms().isVisit(innermost);
        int level = ofVisits ? coding.terms().followedStratum() : innermost;
        int stratum = ofVisits ? level : design.layout().seriesStratum();
        boolean byEffects = coding.levels().get(level).by() != null;
        List<String> groups = byEffects
                ? coding.levels().get(level).groups()
                : coding.errors().groups();
        for (int index = 0; index < groups.size(); index++) {
            int group = index;
            int[] rows = longest(stratum, row -> design.group(byEffects ? level : innermost + 1, row) == group);
            double[][] v = fit.marginalCovariance(Vectors.gather(design.layout().tableRows(), rows));
            add(TOTAL, groups.get(group), times(rows), (i, j) -> v[i][j]);
        }
    }

    /** The first rows of the series that has the most; of several, the one whose label sorts first. */
    private int[] longest(int stratum, IntPredicate byFirstRow) {
        Layout layout = design.layout();
        int[] starts = layout.starts(stratum);
        return IntStream.range(0, starts.length - 1)
                .filter(series -> byFirstRow.test(starts[series]))
                .boxed()
                .min(Comparator.<Integer>comparingInt(series -> starts[series] - starts[series + 1])
                        .thenComparing(series -> layout.label(stratum, series)))
                .map(series -> IntStream.range(starts[series], starts[series + 1])
                        .limit(SHOWN)
                        .toArray())
                .orElse(new int[0]);
    }

    /** A time that is repeated gets a number, so that every row has a name of its own. */
    private List<String> times(int[] rows) {
        Column time = fit.table().column(Objects.requireNonNull(coding.time()));
        List<Field> names = Arrays.stream(rows)
                .mapToObj(row -> Field.text(time.text(design.layout().tableRows()[row])))
                .toList();
        return Schema.of().append(new Schema(names)).names();
    }

    private interface Cells {
        double at(int row, int column);
    }

    private void add(String level, String group, List<String> names, Cells cells) {
        for (int i = 0; i < names.size(); i++) {
            for (int j = 0; j < names.size(); j++) {
                double correlation = cells.at(i, j) / (Math.sqrt(cells.at(i, i)) * Math.sqrt(cells.at(j, j)));
                table.add(
                        level,
                        group,
                        names.get(i),
                        names.get(j),
                        cells.at(i, j),
                        Math.max(-1, Math.min(1, correlation)));
            }
        }
    }
}
