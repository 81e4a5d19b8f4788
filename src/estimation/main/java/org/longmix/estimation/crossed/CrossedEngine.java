package org.longmix.estimation.crossed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.covariance.ParameterSpace;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.FitFinding;
import org.longmix.estimation.frame.Layout;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.latent.LatentEngine;
import org.longmix.estimation.latent.LatentFit;
import org.longmix.estimation.latent.LatentRows;
import org.longmix.estimation.optimiser.Optimisation;
import org.longmix.estimation.optimiser.Outcome;
import org.longmix.estimation.solution.LatentPart;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.table.Text;

/** Maximises the likelihood, full or restricted, of a linear model with crossed factors. */
public final class CrossedEngine implements LatentEngine {
    private record Analysed(Layout layout, SparseDesign design) {}

    private final boolean restricted;
    private final int maxIterations;

    /** Of the first fit, whose rows other responses share. */
    private final AtomicReference<@Nullable Analysed> first = new AtomicReference<>();

    public CrossedEngine(boolean restricted, int maxIterations) {
        this.restricted = restricted;
        this.maxIterations = maxIterations;
    }

    @Override
    public LatentFit fit(LatentRows rows, @Nullable LinearEstimates start, boolean oneOfMany, Progress progress) {
        CrossedDeviance objective = CrossedDeviance.of(design(rows), rows.design(), restricted, progress);
        CrossedIterate from = start == null
                ? objective.at(CrossedStarts.backfitted(objective))
                : objective.at(start.standard().theta());
        if (!Double.isFinite(from.deviance())) {
            throw new InputException(
                    "These rows do not determine every coefficient and the error variance. Merge rare categories, or use fewer predictors.");
        }
        List<Optimisation<CrossedIterate>> peaks = Search.from(from, maxIterations, oneOfMany);
        Optimisation<CrossedIterate> best = peaks.get(0);
        if (best.outcome() == Outcome.UNBOUNDED) {
            throw perfectFit(best.iterate());
        }
        double logLikelihood = objective.logLikelihood(best.deviance());
        List<Finding> doubts = peaks.size() < 2
                ? List.of()
                : List.of(new FitFinding.SeveralMaxima(
                        peaks.size(),
                        logLikelihood,
                        objective.logLikelihood(peaks.get(1).deviance()),
                        FitFinding.Covariance.RANDOM_EFFECTS_ALONE));
        return new LatentFit(
                rows, estimates(best.iterate(), rows), logLikelihood, best.history(), best.outcome(), () -> doubts);
    }

    private SparseDesign design(LatentRows rows) {
        Analysed known = first.get();
        Layout layout = rows.design().layout();
        if (known != null && known.layout.equals(layout)) {
            return known.design;
        }
        SparseDesign design = new SparseDesign(
                rows, known == null ? new ParameterSpace(rows.design().coding()) : known.design.space());
        Estimability.check(design, rows.fixed(), true);
        first.compareAndSet(null, new Analysed(layout, design));
        return design;
    }

    private static LinearEstimates estimates(CrossedIterate end, LatentRows rows) {
        PenalisedFit fit = end.fit();
        SparseDesign design = end.objective().design();
        double[] theta = end.theta();
        int p = fit.coefficients.length;
        return LinearEstimates.latent(
                new LinearEstimates.Standard(
                        design.space(),
                        theta,
                        fit.variance(),
                        fit.coefficients,
                        fit.inverseInformation.times(fit.variance())),
                () -> CrossedUncertainty.at(fit, theta),
                new LatentPart(
                        new double[0],
                        0,
                        () -> rows.byLabel(new UnitEffects(
                                        design,
                                        fit.axes.stream().map(Axes::exactRoot).toList(),
                                        fit.factor.inverse(),
                                        fit.modes[p],
                                        Arrays.copyOf(fit.modes, p),
                                        fit.variance())
                                .of(rows))));
    }

    private static InputException perfectFit(CrossedIterate end) {
        Coding coding = end.objective().design().space().coding();
        Axes widest = end.axes().stream()
                .max(Comparator.comparingDouble(axes -> axes.deviation(0)))
                .orElseThrow();
        return new InputException("The effects of "
                + Text.quoteSome(coding.levels().stream().map(Level::name).toList(), 4) + " fit the response "
                + Text.quote(coding.specification().response().label())
                + " perfectly, so there is no error to model. Check that it changes within each "
                + Text.quote(coding.levels().get(widest.block().level()).name())
                + " and was not computed from these columns, or let fewer effects vary.");
    }
}
