package org.longmix.estimation.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.design.Design;
import org.longmix.estimation.design.Orthogonalisation;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.FitFinding;
import org.longmix.estimation.frame.ModelFrame;
import org.longmix.estimation.frame.Refusals;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

/** A model fitted to a table. Immutable; any thread may refit or simulate from it. */
public final class Fit {
    /** A shortfall in the log-likelihood beyond what convergence at an edge leaves open. */
    private static final double BELOW = 1e-4;

    static {
        Faces.FIT.provide(fit -> ((LinearSolution) fit.solution).linear());
        Faces.LATENT.provide(
                fit -> fit.solution instanceof LatentSolution latent ? Optional.of(latent.fit()) : Optional.empty());
        Faces.DESIGN.provide(Fit::design);
        Faces.PLANNED.provide(fit -> (coded, chosen) -> new Planning(fit.solution, fit.options, coded, chosen));
    }

    private final ModelFrame frame;
    private final Supplier<List<Finding>> frameWarnings;
    private final FitOptions options;
    private final Solution solution;
    private final ModelParameters parameters;
    private final Lazy<int[]> designRows = new Lazy<>(this::indexRows);

    Fit(ModelFrame frame, Supplier<List<Finding>> frameWarnings, FitOptions options, Solution solution) {
        this.frame = frame;
        this.frameWarnings = frameWarnings;
        this.options = options;
        this.solution = solution;
        parameters = new ModelParameters(solution.estimates());
    }

    /** @throws InputException if the table, or this model on this table, cannot be fitted */
    public static Fit of(Specification specification, Table table, FitOptions options, Progress progress) {
        FitOptions suited = options.suiting(specification);
        progress.report(0, "Building the design");
        ModelFrame frame = ModelFrame.of(specification, table, progress);
        try {
            return of(frame, suited, progress);
        } catch (InputException refusal) {
            throw Refusals.orFilledOnce(refusal, specification, table);
        }
    }

    private static Fit of(ModelFrame frame, FitOptions options, Progress progress) {
        Solution solution = frame.terms().isLatent()
                ? LatentSolution.of(frame, options, progress)
                : LinearSolution.of(frame, options, progress);
        Orthogonalisation columns = solution.design().coding().orthogonalisation();
        return new Fit(frame, new Lazy<>(() -> frame.warnings(j -> !columns.keeps(j))), options, solution);
    }

    /** The fit to some clusters, numbered as by {@link #clusterOfRow}. One that is given twice counts as two. */
    public Fit refit(int[] clusters, Progress progress) {
        return with(solution.refit(design().layout().rowsOf(clusters), solution, progress));
    }

    /** The fit without some of the table's rows, starting from this one's estimates. */
    public Fit refitWithout(int[] tableRows, Progress progress) {
        return refitWithout(tableRows, this, progress);
    }

    /** @param start this fit or any refit of it, whose estimates the algorithm starts from */
    public Fit refitWithout(int[] tableRows, Fit start, Progress progress) {
        return with(solution.refit(without(tableRows), start.solution, progress));
    }

    /** The fit without some of the table's rows, from starting values in which they have no part either. */
    public Fit fitWithout(int[] tableRows, Progress progress) {
        return with(solution.refit(without(tableRows), null, progress));
    }

    /** The fit to other responses, one for each of the table's rows, starting from this one's estimates. */
    public Fit refitTo(double[] response, Progress progress) {
        return with(solution.refitTo(response, true, progress));
    }

    /** The fit to other responses from their own moments: the better start when they come from another model. */
    public Fit fitTo(double[] response, Progress progress) {
        return with(solution.refitTo(response, false, progress));
    }

    /**
     * This fit or, if it has ended below a model that it contains, one that starts from that model's estimates.
     *
     * @param contained fitted to the same rows of the same table, and by the same method
     * @throws InputException if the likelihood grows without end from there
     */
    public Fit atLeastAsGoodAs(Fit contained, Progress progress) {
        return logLikelihood() > contained.logLikelihood() - BELOW ? this : with(solution.from(contained, progress));
    }

    private Fit with(Solution other) {
        return other.equals(solution) ? this : new Fit(frame, frameWarnings, options, other);
    }

    private int[] without(int[] tableRows) {
        int[] rows = designRows.get();
        BitSet kept = new BitSet();
        kept.set(0, rowsUsed());
        Arrays.stream(tableRows).map(row -> rows[row]).filter(row -> row >= 0).forEach(kept::clear);
        if (kept.cardinality() <= design().coding().coefficients()) {
            throw new InputException("Only " + kept.cardinality() + " rows remain to fit "
                    + design().coding().coefficients() + " coefficients. Hold out fewer subjects at a time.");
        }
        int[] chosen = new int[kept.cardinality()];
        for (int from = kept.nextSetBit(0), next = 0; from >= 0; from = kept.nextSetBit(from)) {
            for (int end = kept.nextClearBit(from); from < end; from++) {
                chosen[next++] = from;
            }
        }
        return chosen;
    }

    private int[] indexRows() {
        int[] rows = new int[table().rowCount()];
        Arrays.fill(rows, -1);
        int[] tableRows = design().layout().tableRows();
        for (int row = 0; row < tableRows.length; row++) {
            rows[tableRows[row]] = row;
        }
        return rows;
    }

    /**
     * Responses drawn from the fitted model, one for each of the table's rows; NaN in rows that were not used. An event
     * is 1, and grades count from 0.
     *
     * @param normal gives independent standard normal numbers
     */
    public double[] simulate(DoubleSupplier normal) {
        return solution.simulate(normal);
    }

    public Specification specification() {
        return parameters.specification();
    }

    public FitOptions options() {
        return options;
    }

    public Table table() {
        return frame.table();
    }

    public ModelParameters parameters() {
        return parameters;
    }

    private Design design() {
        return solution.design();
    }

    public double logLikelihood() {
        return solution.logLikelihood();
    }

    public int parameterCount() {
        return parameters.count();
    }

    public int rowsUsed() {
        return design().rows();
    }

    /** The table's rows that were fitted, ascending. */
    public int[] usedRows() {
        return Arrays.stream(design().layout().tableRows()).sorted().toArray();
    }

    /** For each column with missing values, in how many of the table's rows. */
    public Map<String, Integer> missingByColumn() {
        return frame.usable().missingByColumn();
    }

    public int subjects() {
        return design().layout().units(frame.terms().subjectStratum());
    }

    /** The number of outermost units, which are independent of each other. */
    public int clusterCount() {
        return design().layout().units(0);
    }

    /** -1 for a row that was not used. */
    public int clusterOfRow(int tableRow) {
        int row = designRows.get()[tableRow];
        return row < 0 ? -1 : design().layout().unitAt(0, row);
    }

    /** The fitted covariance matrix of the responses in some of the table's used rows. */
    public double[][] marginalCovariance(int[] tableRows) {
        return solution.marginalCovariance(Vectors.gather(designRows.get(), tableRows));
    }

    public List<Iteration> history() {
        return solution.history();
    }

    public int iterations() {
        return history().size() - 1;
    }

    /** Also true of the method of moments, which has nothing to converge to. */
    public boolean converged() {
        return solution.outcome().isFinal();
    }

    /** Whether a variance is zero or a correlation ±1. */
    public boolean singular() {
        return solution.singular();
    }

    /** How the fit ended: a warning unless it converged. */
    public Finding ending() {
        FitFinding.Outcome outcome =
                switch (solution.outcome()) {
                    case CONVERGED -> FitFinding.Outcome.CONVERGED;
                    case FINISHED_BY_NEWTON -> FitFinding.Outcome.FINISHED_BY_NEWTON;
                    case FOUND_BY_NEWTON -> FitFinding.Outcome.FOUND_BY_NEWTON;
                    case OUT_OF_ITERATIONS -> FitFinding.Outcome.OUT_OF_ITERATIONS;
                    case STALLED, UNBOUNDED, ABANDONED -> FitFinding.Outcome.STALLED;
                    case NOT_ITERATED -> FitFinding.Outcome.NOT_ITERATED;
                };
        Algorithm algorithm = options.algorithm();
        return new FitFinding.Ending(
                outcome, iterations(), algorithm.plainName(), algorithm == Algorithm.NEWTON_RAPHSON, singular());
    }

    /** The {@link #ending} in a plain sentence or two. */
    public String verdict() {
        return ending().text();
    }

    /** A failure to converge, other maxima, repairs, singularities, and how the table was read. */
    public List<Finding> cautions() {
        return Stream.of(converged() ? List.<Finding>of() : List.of(ending()), solution.cautions(), frameWarnings.get())
                .flatMap(List::stream)
                .toList();
    }

    /** The {@link #cautions} in words, each with its remedy. */
    public List<String> warnings() {
        return Finding.texts(cautions());
    }
}
