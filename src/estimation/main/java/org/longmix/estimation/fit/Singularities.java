package org.longmix.estimation.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.FitFinding;
import org.longmix.estimation.findings.Place;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.numeric.Information;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Triangular;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;

/** Finds where an estimate lies on the boundary of the parameter space. */
final class Singularities {
    private static final double PERFECT = 1 - 1e-6;

    private Singularities() {}

    static boolean any(LinearIterate iterate) {
        return anyInErrors(iterate)
                || iterate.objective().space().blocks().stream().anyMatch(block -> isSingular(iterate, block));
    }

    static boolean anyInErrors(LinearIterate iterate) {
        ParameterSpace space = iterate.objective().space();
        return space.blocks().stream().anyMatch(block -> block.isErrors() && isSingular(iterate, block))
                || Arrays.stream(space.correlationParameters())
                        .anyMatch(j -> iterate.objective().isAtEdge(iterate.theta()[j]));
    }

    /** The unconstrained parameters that fix the shares of the error variances that have vanished. */
    static int[] vanishedErrors(LinearIterate iterate) {
        return iterate.objective().space().blocks().stream()
                .filter(block -> block.isSingleError() && isSingular(iterate, block))
                .mapToInt(iterate.coordinates()::coordinate)
                .filter(j -> j >= 0)
                .toArray();
    }

    static List<Finding> of(LinearIterate iterate) {
        List<Finding> found = new ArrayList<>();
        Coding coding = iterate.objective().space().coding();
        for (Block block : iterate.objective().space().blocks()) {
            if (isSingular(iterate, block)) {
                found.add(
                        block.isErrors()
                                ? new FitFinding.ZeroErrorVariance(block.size() == 1, place(coding.errors(), block))
                                : inEffects(coding, block, iterate.matrix(block)));
            }
        }
        inCorrelations(iterate).ifPresent(found::add);
        return List.copyOf(found);
    }

    /** Of a generalized or crossed fit, which has no parameters of the errors. */
    static List<Finding> ofEffects(LinearEstimates.Standard estimates) {
        double[] natural = estimates.covariances().natural();
        return estimates.space().effectBlocks().stream()
                .filter(block -> Information.lacksADimension(block.matrix(natural), 1e-12))
                .map(block -> inEffects(estimates.space().coding(), block, block.matrix(natural)))
                .toList();
    }

    private static boolean isSingular(LinearIterate iterate, Block block) {
        Matrix matrix = iterate.matrix(block);
        if (!block.isErrors()) {
            return Information.lacksADimension(matrix, 1e-12);
        }
        if (iterate.objective().space().coding().errors().isSpherical()) {
            return false;
        }
        // An error variance on the log scale only approaches zero, and the criterion is met on the way.
        boolean small = matrix.trace() < 1e-6 * iterate.coordinates().largest();
        if (block.size() > 1 || !small) {
            return small || Information.lacksADimension(matrix, 1e-8);
        }
        // One that is small but well determined, as at the start of exponential growth, has a curved likelihood.
        int j = iterate.coordinates().coordinate(block);
        return j < 0 || !(iterate.coordinates().derivatives().hessian().get(j, j) > 1);
    }

    private static Finding inEffects(Coding coding, Block block, Matrix standard) {
        Level level = coding.levels().get(block.level());
        Matrix toUser = Triangular.inverse(
                coding.factorOf(level).block(block.offset(), block.offset(), block.size(), block.size()));
        Matrix d = toUser.times(standard).timesTranspose(toUser);
        List<String> names = level.columns().stream()
                .skip(block.offset())
                .limit(block.size())
                .map(CodedColumn::name)
                .toList();
        Place place = Place.inGroup(level.groups(), block.group());
        for (int i = block.size() - 1; i >= 0; i--) {
            if (d.get(i, i) <= 1e-9 * standard.trace() * Vectors.dot(toUser.row(i), toUser.row(i))) {
                return new FitFinding.ZeroVariance(names.get(i), level.name(), place);
            }
        }
        for (int i = 0; i < block.size(); i++) {
            for (int j = 0; j < i; j++) {
                double correlation = d.get(i, j) / Math.sqrt(d.get(i, i) * d.get(j, j));
                if (Math.abs(correlation) > PERFECT) {
                    return new FitFinding.PerfectCorrelation(
                            names.get(j), names.get(i), correlation > 0, level.name(), place);
                }
            }
        }
        return new FitFinding.DependentEffects(names, level.name(), place);
    }

    /** The occasion and group of a block of errors, as far as it has its own. */
    static Place place(Errors errors, Block block) {
        Place group = Place.inGroup(errors.groups(), block.group());
        return block.size() == 1 && errors.variances() > 1
                ? group.at(
                        String.valueOf(errors.time()),
                        errors.occasions().observedLabels().get(block.offset()))
                : group;
    }

    private static Optional<Finding> inCorrelations(LinearIterate iterate) {
        ParameterSpace space = iterate.objective().space();
        for (int group = 0; group < space.coding().errors().groups().size(); group++) {
            for (int i = 0; i < space.correlation().names().size(); i++) {
                if (iterate.objective().isAtEdge(iterate.theta()[space.firstCorrelation(group) + i])) {
                    return Optional.of(new FitFinding.ErrorParameterAtEdge(
                            space.correlation().names().get(i)));
                }
            }
        }
        return Optional.empty();
    }
}
