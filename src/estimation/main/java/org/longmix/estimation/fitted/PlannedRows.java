package org.longmix.estimation.fitted;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.inference.JointTest;

/** The rows of a planned study, coded once as a fit's own were, to be simulated and analysed many times by any thread. */
public interface PlannedRows {
    interface Source {
        /** A response for each row of the study's table, as the model sees it, from independent standard normal numbers. */
        double[] draw(DoubleSupplier normal);
    }

    /** For each planned row, its row in the study's table. Not to be changed. */
    int[] tableRows();

    /**
     * Responses that vary as the fit says, about another mean.
     *
     * @param coefficients one for each column of X, with 0 for an aliased one
     * @param zeroed rows over those columns. The coefficients are moved as little as makes them all zero.
     */
    Source source(double[] coefficients, List<double[]> zeroed);

    /**
     * Fits the model by the fit's own method, and tests one hypothesis.
     *
     * @param kept the planned rows that are measured, ascending
     * @throws InputException if the fit is refused, or does not converge
     */
    JointTest test(double[] response, int[] kept, List<double[]> hypothesis, DfMethod method, Progress progress);
}
