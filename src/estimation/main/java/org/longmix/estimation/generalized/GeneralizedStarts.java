package org.longmix.estimation.generalized;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.family.Distribution;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.numeric.Cholesky;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Family;

/** Where a generalized fit starts: θ, the family's shape, and the standard coefficients. */
final class GeneralizedStarts {
    private GeneralizedStarts() {}

    /** Least squares on a guess at each row's η, with a moderate variance for each effect. */
    static double[] first(LatentRows rows, ParameterSpace space, double[] shape) {
        Family family = space.coding().specification().family();
        Distribution distribution = Distribution.of(family, shape);
        double[] response = rows.response();
        double[] guesses = new double[response.length];
        Arrays.setAll(guesses, row -> distribution.guess(response[row], rows.trials()[row]) - rows.offsets()[row]);
        double[][] x = rows.fixed();
        Matrix gram = new Matrix(x.length, x.length);
        double[] products = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            products[i] = Vectors.dot(x[i], guesses);
            for (int j = 0; j <= i; j++) {
                gram.setSymmetric(i, j, Vectors.dot(x[i], x[j]));
            }
        }
        double deviation = (family.isCount() ? 0.6 : 1.2) / Math.sqrt(Math.max(1, rows.levels()));
        return joined(theta(space, deviation, 0.4, 0), shape, Cholesky.of(gram).solve(products));
    }

    /** On the boundary the gradient vanishes, so a variance of zero starts a little inside. */
    static double[] from(LinearEstimates estimates) {
        double[] theta = estimates.standard().theta().clone();
        double[] inside = theta(estimates.standard().space(), 0.2, 1, 0);
        Arrays.setAll(theta, j -> theta[j] == 0 ? inside[j] : theta[j]);
        double[] shape = estimates.shape().clone();
        if (estimates.specification().family() == Family.NEGATIVE_BINOMIAL && shape[0] == 0) {
            shape[0] = 0.2;
        }
        return joined(theta, shape, estimates.standard().coefficients());
    }

    /** Small and large variances and, with several effects, strong correlations of either sign. */
    static List<double[]> further(ParameterSpace space, double[] first) {
        List<double[]> thetas = new ArrayList<>(List.of(theta(space, 0.1, 1, 0), theta(space, 3, 1, 0)));
        if (space.effectBlocks().stream().anyMatch(block -> block.size() > 1)) {
            thetas.addAll(List.of(theta(space, 1, 0.2, 1), theta(space, 1, 0.2, -1), theta(space, 0.2, 6, 0)));
        }
        return thetas.stream()
                .map(theta -> joined(theta, Arrays.copyOfRange(first, theta.length, first.length)))
                .toList();
    }

    /** The first effect of a level has the given deviation; the others have a share of it, and a share in common with it. */
    private static double[] theta(ParameterSpace space, double deviation, double share, double common) {
        double[] theta = new double[space.size()];
        for (Block block : space.effectBlocks()) {
            for (int i = 0; i < block.size(); i++) {
                theta[block.parameter(i, 0)] = common * deviation;
                theta[block.parameter(i, i)] = block.offset() + i == 0 ? deviation : share * deviation;
            }
        }
        return theta;
    }

    private static double[] joined(double[]... parts) {
        return Stream.of(parts).flatMapToDouble(Arrays::stream).toArray();
    }
}
