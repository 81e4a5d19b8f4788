package org.longmix.estimation.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.validation.cases.Folds;
import org.longmix.estimation.validation.scoring.HeldOut;
import org.longmix.estimation.validation.scoring.Label;

/**
 * The error of the whole selection: each outer fold is predicted by the winner of a contest that never saw it.
 *
 * @param sameWinner the share of outer folds whose winner is that of all subjects
 */
record NestedEstimate(HeldOut heldOut, int outerFolds, double sameWinner) {
    /** Each outer fold costs a whole contest, so larger studies have ten outer folds, not one for each subject. */
    private static final int MOST_LEFT_OUT_SINGLY = 50;

    private static final int OUTER_FOLDS = 10;

    static NestedEstimate of(Contest contest, List<Specification> specifications, Progress progress) {
        Study study = contest.study();
        int cases = study.cases().size();
        Folds outer = contest.folds().count() > MOST_LEFT_OUT_SINGLY
                ? Folds.deal(cases, OUTER_FOLDS, study.options().seed())
                : contest.folds();
        var heldOut = new HeldOut(cases, "not predicted");
        // A model's scores in an outer fold are those of a contest on the outer folds.
        Optional<Contest> scored = Optional.of(contest)
                .filter(any -> study.options().loss().scoresProbabilities())
                .map(own -> outer.count() == own.folds().count()
                        ? own
                        : Contest.run(study.inFolds(OUTER_FOLDS), specifications, progress.silent()));
        int same = 0;
        for (int fold = 0; fold < outer.count(); fold++) {
            progress.report(
                    (double) fold / outer.count(), "Repeating the selection, " + (fold + 1) + " of " + outer.count());
            int[] members = outer.members()[fold];
            try {
                Contest inner = Contest.run(study.without(members), specifications, progress.silent());
                double confidence = study.options().confidence();
                if (scored.isPresent()) {
                    copyScores(scored.get(), inner.ranking().best().label(), members, heldOut);
                } else {
                    heldOut.set(
                            members,
                            inner.winner().predict(study.questions().question(members), confidence, progress.silent()));
                }
                same += inner.ranking()
                                .best()
                                .label()
                                .equals(contest.ranking().best().label())
                        ? 1
                        : 0;
            } catch (InputException impossible) {
                Arrays.stream(members).forEach(index -> heldOut.refuse(index, String.valueOf(impossible.getMessage())));
            }
        }
        return new NestedEstimate(heldOut, outer.count(), (double) same / outer.count());
    }

    private static void copyScores(Contest from, Label winner, int[] members, HeldOut into) {
        HeldOut own = from.entries().stream()
                .map(Entry::candidate)
                .filter(candidate -> candidate.label().equals(winner))
                .findFirst()
                .orElseThrow()
                .heldOut();
        for (int index : members) {
            own.judged(index)
                    .ifPresentOrElse(
                            score -> into.set(index, own.predicted(index), score),
                            () -> into.refuse(index, own.reason(index)));
        }
    }
}
