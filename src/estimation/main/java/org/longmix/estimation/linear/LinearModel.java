package org.longmix.estimation.linear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.longmix.estimation.Progress;
import org.longmix.estimation.conditional.Modes;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.Marginal;
import org.longmix.estimation.covariance.Reported;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.design.NewRows;
import org.longmix.estimation.fitted.CodedRows;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.grid.Averages;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.solution.LatentPart;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.table.Table;

record LinearModel(LinearEstimates estimates) implements FittedModel {
    @Override
    public ModelTerms terms() {
        return estimates.coding().terms();
    }

    @Override
    public List<CodedColumn> estimated() {
        return estimates.coding().orthogonalisation().keptOf(terms().fixed());
    }

    @Override
    public int units(int level) {
        return estimates.units(level);
    }

    @Override
    public List<CovarianceRole> covarianceRoles() {
        List<OptionalInt> units = new ArrayList<>();
        for (Block block : estimates.standard().space().blocks()) {
            if (!block.isErrors()) {
                long count = estimates.labels(block.level()).stream()
                        .filter(label -> estimates.group(block.level(), label) == block.group())
                        .count();
                units.addAll(Collections.nCopies(block.parameters().length, OptionalInt.of((int) count)));
            }
        }
        List<Reported> reported = estimates.reported();
        return IntStream.range(0, reported.size())
                .mapToObj(j -> new CovarianceRole(
                        reported.get(j).range(), j < units.size() ? units.get(j) : OptionalInt.empty()))
                .toList();
    }

    @Override
    public ToDoubleFunction<String> effectVariance(int level, int effect) {
        Coding coding = estimates.coding();
        LinearEstimates.Standard standard = estimates.standard();
        double[] toUser = Triangular.inverse(coding.factorOf(coding.levels().get(level)))
                .times(coding.responseScale())
                .row(effect);
        double[] byGroup = IntStream.range(
                        0, coding.levels().get(level).groups().size())
                .mapToDouble(group -> standard.variance()
                        * standard.covariances().effects(level, group).quadratic(toUser))
                .toArray();
        return label -> byGroup[estimates.group(level, label)];
    }

    @Override
    public double totalVariance(Averages where) {
        return estimates.specification().family().isGeneralized()
                ? Double.NaN
                : new TotalVariance(estimates, where).value();
    }

    @Override
    public int quadraturePoints() {
        return estimates.latent().map(LatentPart::points).orElse(0);
    }

    @Override
    public double firstErrorCorrelation(int group) {
        return estimates
                .standard()
                .covariances()
                .natural()[estimates.standard().space().firstCorrelation(group)];
    }

    @Override
    public Optional<Matrix> covarianceOf(Table table) {
        if (terms().isLatent()) {
            return Optional.empty();
        }
        NewRows coded = NewRows.of(estimates.coding(), table, Progress.NONE);
        if (!coded.obstacles().isEmpty()) {
            return Optional.empty();
        }
        int[] rows = new int[table.rowCount()];
        for (int row = 0; row < rows.length; row++) {
            rows[coded.design().layout().tableRows()[row]] = row;
        }
        LinearEstimates.Standard standard = estimates.standard();
        return Optional.of(
                Marginal.covariance(Modes.settled(coded.design(), estimates, null), standard.covariances(), rows)
                        .times(standard.variance() * Math.pow(estimates.coding().responseScale(), 2)));
    }

    @Override
    public CodedRows code(Table rows) {
        return LinearCodedRows.of(estimates, rows);
    }

    @Override
    public double[] responseOf(Table rows) {
        return NewRows.response(estimates.coding(), rows).toArray();
    }

    @Override
    public double logVolume() {
        Matrix factor = estimates.coding().orthogonalisation().factor();
        return IntStream.range(0, estimates.coding().coefficients())
                .mapToDouble(j -> Math.log(factor.get(j, j)))
                .sum();
    }
}
