package org.longmix.estimation.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.ScoreFinding;
import org.longmix.estimation.findings.ValidationFinding;
import org.longmix.estimation.findings.ValidationWarning;
import org.longmix.estimation.findings.Wording;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.validation.scoring.Candidate;
import org.longmix.estimation.validation.scoring.Label;
import org.longmix.estimation.validation.scoring.Ranking;
import org.longmix.estimation.validation.scoring.Score;
import org.longmix.estimation.validation.trials.MeasuredScale;

/** Decides what a cross-validation has found, and what it left out. */
final class Judgement {
    private Judgement() {}

    static List<Finding> conclusions(Contest contest, List<Specification> models, Optional<NestedEstimate> nested) {
        Study study = contest.study();
        Ranking ranking = contest.ranking();
        Candidate best = ranking.best();
        Score error = Score.of(ranking.shared(), study.scoring().loss(best.heldOut()));
        int rivals = ranking.rankedCount() - 1;
        List<Finding> findings = new ArrayList<>();
        findings.add(new ValidationFinding.BestMethod(
                best.label().name(),
                rivals + 1,
                study.columns().response(),
                study.options().target().orElse(null)));
        boolean probabilities = study.options().loss().scoresProbabilities();
        if (probabilities) {
            findings.add(new ScoreFinding.HeldOutScore(
                    ProbabilityContest.scoreName(
                            study.options().loss(), models.get(0).family()),
                    error.mean(),
                    error.stdError(),
                    error.count()));
            Label baseline = ModelEntries.label(models, models.size() - 1);
            ranking.places().stream()
                    .filter(place ->
                            place.rank() > 0 && place.candidate().label().equals(baseline))
                    .forEach(place -> findings.add(new ScoreFinding.Baseline(
                            baseline.name(),
                            Score.of(
                                            ranking.shared(),
                                            study.scoring()
                                                    .loss(place.candidate().heldOut()))
                                    .mean(),
                            place.rank() == 1)));
            findings.add(new ScoreFinding.NoGrowthPredictors());
        } else {
            findings.add(new ValidationFinding.HeldOutError(meanError(error, study)));
        }
        List<String> scales = models.stream()
                .filter(MeasuredScale::converts)
                .map(model -> model.response().label())
                .distinct()
                .toList();
        if (!scales.isEmpty()) {
            findings.add(new ValidationFinding.ScoredAsMeasured(
                    scales, study.columns().response()));
        }
        double coverage = study.scoring().coverage(best.heldOut(), ranking.shared());
        if (!Double.isNaN(coverage)) {
            findings.add(new ValidationFinding.Coverage(study.options().confidence(), coverage, rivals > 0));
        }
        if (rivals > 0) {
            findings.add(new ValidationFinding.CloseRivals((int) closeRivals(contest)));
        }
        Optional<Score> honest = nested.map(
                estimate -> Score.of(ranking.shared(), study.scoring().loss(estimate.heldOut())));
        if (honest.isPresent() && honest.get().count() > 0) {
            findings.add(
                    probabilities
                            ? new ScoreFinding.NestedScore(honest.get().mean())
                            : new ValidationFinding.NestedError(meanError(honest.get(), study)));
        } else if (rivals > 0) {
            findings.add(new ValidationFinding.OptimisticError());
        }
        return List.copyOf(findings);
    }

    private static ValidationFinding.MeanError meanError(Score error, Study study) {
        return new ValidationFinding.MeanError(
                error.mean(), error.stdError(), error.count(), study.options().loss() == Loss.SQUARED);
    }

    private static long closeRivals(Contest contest) {
        IntToDoubleFunction best =
                contest.study().scoring().loss(contest.ranking().best().heldOut());
        return contest.ranking().places().stream()
                .skip(1)
                .filter(place -> place.rank() > 0)
                .filter(place -> {
                    IntToDoubleFunction loss =
                            contest.study().scoring().loss(place.candidate().heldOut());
                    Score excess = Score.of(
                            contest.ranking().shared(), index -> loss.applyAsDouble(index) - best.applyAsDouble(index));
                    return place.rank() == 1 || excess.mean() <= excess.stdError();
                })
                .count();
    }

    /** A warning that several models share is given once. */
    private static List<Finding> ofModels(Ranking ranking) {
        Map<Wording, Finding> distinct = new LinkedHashMap<>();
        Map<Wording, List<String>> models = new HashMap<>();
        for (Ranking.Place place : ranking.places()) {
            for (Finding warning : place.candidate().warnings()) {
                distinct.putIfAbsent(warning.wording(), warning);
                models.computeIfAbsent(warning.wording(), first -> new ArrayList<>())
                        .add(place.candidate().label().name());
            }
        }
        return distinct.values().stream()
                .<Finding>map(
                        warning -> new ValidationWarning.InModels(List.copyOf(models.get(warning.wording())), warning))
                .toList();
    }

    static List<Finding> cautions(Contest contest, Optional<NestedEstimate> nested) {
        List<Finding> warnings = contest.study().warnings();
        Ranking ranking = contest.ranking();
        warnings.addAll(ofModels(ranking));
        if (contest.study().options().methods().contains(GrowthMethod.SUBSET_REGRESSION)
                && contest.occasions().mostPrevious() > GrowthMethod.MOST_IN_SUBSETS) {
            warnings.add(new ValidationWarning.SubsetsCapped(GrowthMethod.MOST_IN_SUBSETS));
        }
        if (!contest.unused().isEmpty()) {
            Contest.Unused first = contest.unused().get(0);
            warnings.add(new ValidationWarning.UnusedMethods(
                    contest.unused().size(), first.label().name(), first.reason()));
        }
        int unranked = ranking.places().size() - ranking.rankedCount();
        if (unranked > 0) {
            warnings.add(new ValidationWarning.UnrankedMethods(unranked));
        }
        int shared = ranking.shared().cardinality();
        if (shared < contest.study().cases().size()) {
            warnings.add(new ValidationWarning.SubjectsNotShared(
                    shared, contest.study().cases().size()));
        }
        nested.ifPresent(estimate -> {
            int[] missed = ranking.shared().stream()
                    .filter(index -> !estimate.heldOut().has(index))
                    .toArray();
            if (missed.length > 0) {
                warnings.add(new ValidationWarning.MissedByNesting(
                        missed.length, estimate.heldOut().reason(missed[0])));
            }
        });
        return List.copyOf(warnings);
    }
}
