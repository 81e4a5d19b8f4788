package org.longmix.estimation.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.validation.cases.Case;
import org.longmix.estimation.validation.cases.CommonOccasions;
import org.longmix.estimation.validation.cases.Folds;
import org.longmix.estimation.validation.scoring.Candidate;
import org.longmix.estimation.validation.scoring.HeldOut;
import org.longmix.estimation.validation.scoring.Label;
import org.longmix.estimation.validation.scoring.Ranking;
import org.longmix.estimation.validation.scoring.Widening;
import org.longmix.estimation.validation.trials.OwnTimeTrial;

/**
 * One whole selection: every method cross-validated on the same folds, and ranked.
 *
 * @param unused for each method that could predict nobody, the reason
 */
record Contest(
        Study study,
        Folds folds,
        CommonOccasions occasions,
        Ranking ranking,
        List<Entry> entries,
        List<Unused> unused) {
    record Unused(Label label, String reason) {}

    static Contest run(Study study, List<Specification> specifications, Progress progress) {
        ValidationOptions options = study.options();
        Folds folds = Folds.deal(study.cases().size(), options.folds(), options.seed());
        var occasions = new CommonOccasions(study.cases(), options.previous().max());
        List<Unused> unused = new ArrayList<>();
        List<GrowthChoice> choices = choices(study, occasions, unused);
        Limits.requireMemory(
                (double) HeldOut.CELLS * study.cases().size() * (choices.size() + specifications.size()),
                "Predicting " + study.cases().size() + " subjects by " + choices.size() + " methods",
                "Try fewer methods, previous measurements or degrees.");

        double growthShare = choices.isEmpty() ? 0 : 1.0 / (1 + specifications.size());
        List<Entry> entries =
                new ArrayList<>(GrowthEntries.run(study, folds, occasions, choices, progress.part(0, growthShare)));
        entries.addAll(ModelEntries.run(study, folds, specifications, progress.part(growthShare, 1)));
        List<Candidate> candidates = entries.stream().map(Entry::candidate).toList();
        for (Candidate candidate : candidates) {
            if (candidate.heldOut().predictedCases().isEmpty()) {
                unused.add(new Unused(candidate.label(), firstReasons(candidate.heldOut())));
            }
        }
        Ranking ranking = Ranking.of(study.scoring(), candidates);
        if (ranking.places().isEmpty()) {
            throw new InputException(
                    "No method could predict any subject ("
                            + unused.get(0).label().name() + ": "
                            + unused.get(0).reason() + "). Check that "
                            + Text.quote(study.columns().subject())
                            + " names subjects with several rows each, choose a later target or a shorter horizon, or add a model.");
        }
        return new Contest(study, folds, occasions, ranking, entries, unused);
    }

    /** The best method, fitted to all subjects. */
    Winner winner() {
        return entries.stream()
                .filter(entry -> entry.candidate().equals(ranking.best()))
                .findFirst()
                .orElseThrow()
                .refit()
                .apply(study.options().loss().scoresProbabilities() ? 1 : Widening.of(study.scoring(), ranking));
    }

    private static String firstReasons(HeldOut heldOut) {
        Set<String> reasons = heldOut.reasons().keySet();
        return reasons.iterator().next()
                + (reasons.size() == 1 ? "" : "; and " + Format.count(reasons.size() - 1, "more reason"));
    }

    /** By method, then previous measurements, then order: the simplest first, since that breaks ties. */
    private static List<GrowthChoice> choices(Study study, CommonOccasions occasions, List<Unused> unused) {
        int longest = study.cases().stream().mapToInt(Case::usable).max().orElse(0);
        List<GrowthChoice> choices = new ArrayList<>();
        for (GrowthMethod method : study.options().methods()) {
            int before = choices.size();
            int most = method.needsCommonOccasions() ? occasions.mostPrevious() : longest;
            for (int previous = 1; previous <= most; previous++) {
                choices.addAll(GrowthChoice.all(study.options(), method, previous));
            }
            if (choices.size() == before) {
                unused.add(new Unused(Label.of(method.id()), whyUnused(method, most)));
            }
        }
        return choices;
    }

    private static String whyUnused(GrowthMethod method, int most) {
        if (most > 0) {
            return "with " + Format.count(most, "previous measurement")
                    + " at most, it is not defined for the chosen numbers of previous measurements and orders";
        }
        return method.needsCommonOccasions()
                ? "it needs common occasions, and fewer than " + CommonOccasions.LEAST_SUBJECTS
                        + " subjects share the times of their target and of the measurement before it"
                : OwnTimeTrial.tooShort(1);
    }
}
