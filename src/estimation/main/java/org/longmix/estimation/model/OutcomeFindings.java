package org.longmix.estimation.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Covariances;
import org.longmix.estimation.face.Faces;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.OutcomeFinding;
import org.longmix.estimation.frame.Level;
import org.longmix.estimation.grid.Averages;
import org.longmix.estimation.grid.InverseLink;
import org.longmix.estimation.inference.Estimate;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.solution.LinearEstimates;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;

/** What only a generalized or crossed model has to say. */
final class OutcomeFindings {
    private OutcomeFindings() {}

    /** The event, the count, or the order of the grades. */
    static Finding modelled(MixedModel model) {
        Specification spec = model.specification();
        return new OutcomeFinding.Modelled(
                spec.family(),
                spec.response().label(),
                model.grades(),
                spec.trials().orElse(null),
                spec.offset().map(Expression::label).orElse(null));
    }

    /** How to read the ratios, and the level of the response that they multiply. */
    static List<Finding> ofRatios(MixedModel model, JointTests tests, EffectSizes sizes) {
        Family family = model.specification().family();
        boolean mixed = !model.specification().random().isEmpty();
        List<Finding> findings = new ArrayList<>();
        if (mixed && !tests.all().isEmpty()) {
            findings.add(new OutcomeFinding.WithinSubjects(family));
        }
        if (family != Family.ORDINAL) {
            overall(model, tests, sizes).ifPresent(mean -> {
                findings.add(mean);
                if (!Double.isNaN(mean.averaged().estimate())) {
                    findings.add(new OutcomeFinding.TypicalAndAveraged(family));
                }
            });
        }
        if (family == Family.NEGATIVE_BINOMIAL) {
            double[] estimates = model.parameters().covarianceEstimates();
            findings.add(new OutcomeFinding.Dispersion(estimates[estimates.length - 1]));
        }
        return findings;
    }

    private static Optional<OutcomeFinding.OverallMean> overall(MixedModel model, JointTests tests, EffectSizes sizes) {
        Specification spec = model.specification();
        Averages where = tests.space().averages();
        double[] weights;
        try {
            weights = where.weightsWithOffset();
        } catch (InputException undefinedAtTheMeans) {
            return Optional.empty();
        }
        Estimate link = tests.inference().estimate(weights);
        InverseLink inverse = new InverseLink(model.parameters(), model.confidence());
        return Double.isNaN(link.value())
                ? Optional.empty()
                : Optional.of(new OutcomeFinding.OverallMean(
                        spec.family(),
                        inverse.mean(weights, link, inverse.noSpread()),
                        spec.random().isEmpty() ? InverseLink.NONE : inverse.mean(weights, link, inverse.spread(where)),
                        spec.offset().stream()
                                .flatMap(offset -> offset.columns().stream())
                                .map(sizes::mean)
                                .toList(),
                        model.confidence()));
    }

    /** Standard columns have a mean square of 1, so a level's variance, averaged over the rows, is the trace of its D. */
    static Finding crossed(MixedModel model) {
        LinearEstimates estimates = Faces.ESTIMATES.of(model.parameters());
        List<Level> levels = estimates.coding().levels();
        Covariances covariances = estimates.standard().covariances();
        double[] traces = IntStream.range(0, levels.size())
                .mapToDouble(level -> covariances.effects(level, 0).trace())
                .toArray();
        double total = Vectors.sum(traces);
        double together = model.explainedVariance().intraclassCorrelation();
        return new OutcomeFinding.Crossed(
                model.crossedFactors(),
                String.join(":", model.subjectColumns()),
                levels.stream().map(Level::name).toList(),
                levels.stream().anyMatch(level -> level.by() != null)
                        ? List.of()
                        : Arrays.stream(traces)
                                .mapToObj(trace -> total == 0 ? 0 : together * trace / total)
                                .toList(),
                model.specification().family().isGeneralized());
    }
}
