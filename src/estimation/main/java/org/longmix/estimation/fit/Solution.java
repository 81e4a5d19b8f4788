package org.longmix.estimation.fit;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.solution.LinearEstimates;

/** What an engine has fitted, as {@link Fit} needs it. Rows are those of the design. */
sealed interface Solution permits LinearSolution, LatentSolution {
    Design design();

    LinearEstimates estimates();

    double logLikelihood();

    List<Iteration> history();

    Outcome outcome();

    boolean singular();

    /** Other maxima, repairs and singularities. */
    List<Finding> cautions();

    /** @param from this or any refit of it to start from, or null for starting values in which no other row has a part */
    Solution refit(int[] rows, @Nullable Solution from, Progress progress);

    /** @param response for each of the table's rows */
    Solution refitTo(double[] response, boolean fromTheseEstimates, Progress progress);

    /** Of another table's rows under this coding, from these estimates. */
    Solution refitOn(ModelFrame other, LatentRows rows, Progress progress);

    /** This, unless it is better from where it is the same as a model that it contains. */
    Solution from(Fit contained, Progress progress);

    /** For each of the table's rows. */
    double[] simulate(DoubleSupplier normal);

    double[][] marginalCovariance(int[] rows);

    static List<Iteration> numbered(List<Optimisation.Line> lines) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new Iteration(
                        i,
                        lines.get(i).value(),
                        lines.get(i).criterion(),
                        lines.get(i).step()))
                .toList();
    }
}
