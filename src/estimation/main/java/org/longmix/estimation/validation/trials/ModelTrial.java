package org.longmix.estimation.validation.trials;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.ValidationWarning;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.Scorer;
import org.longmix.estimation.numeric.Parallel;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.validation.cases.Folds;
import org.longmix.estimation.validation.cases.Questions;
import org.longmix.estimation.validation.scoring.Candidate;
import org.longmix.estimation.validation.scoring.HeldOut;
import org.longmix.estimation.validation.scoring.Label;

/** Cross-validates a mixed model: refits it without each fold, and predicts the fold's targets by EMPRED. */
public final class ModelTrial {
    /** With so few folds, a start that saw none of them would be no nearer than the moments are. */
    private static final int MOST_COLD_FOLDS = 16;

    private final Questions asked;
    private final double confidence;
    private final Folds folds;
    private final Fit full;
    private final ToDoubleFunction<Scorer.Scored> loss;
    private final ModelQuestions questions;
    private final Progress progress;
    private final HeldOut heldOut;
    private final AtomicInteger done = new AtomicInteger();
    private final AtomicInteger unconverged = new AtomicInteger();

    /** @param loss of a generalized model's forecast */
    public ModelTrial(
            Questions asked,
            Folds folds,
            Fit full,
            double confidence,
            ToDoubleFunction<Scorer.Scored> loss,
            Progress progress) {
        this.loss = loss;
        this.asked = asked;
        this.confidence = confidence;
        this.folds = folds;
        this.full = full;
        this.progress = progress;
        Predictor whole = Predictor.of(full.parameters());
        questions = new ModelQuestions(
                asked, Engines.rows(full), confidence, predicted -> MeasuredScale.of(whole, predicted));
        heldOut = new HeldOut(asked.cases().size(), "the target's row lacks a value that the model needs");
    }

    public Candidate run(Label label) {
        int size = folds.count() <= MOST_COLD_FOLDS ? 1 : (int) Math.sqrt(folds.count());
        Parallel.forEach(
                (folds.count() + size - 1) / size,
                batch -> holdOutEach(batch * size, Math.min(folds.count(), (batch + 1) * size)));
        List<Finding> warnings = new ArrayList<>(full.cautions());
        if (unconverged.get() > 0) {
            warnings.add(new ValidationWarning.UnconvergedRefits(unconverged.get(), folds.count()));
        }
        return new Candidate(label, heldOut, warnings);
    }

    /** The folds start from a fit that saw none of them, so that a target does not even steer the iterations. */
    private void holdOutEach(int from, int to) {
        int[] batch = IntStream.range(from, to)
                .flatMap(fold -> Arrays.stream(folds.members()[fold]))
                .toArray();
        Optional<Fit> start = to - from == 1 ? Optional.empty() : refit(batch, Optional.empty());
        for (int fold = from; fold < to; fold++) {
            int[] members = folds.members()[fold];
            Optional<Fit> refit = refit(members, start);
            if (full.specification().family().isGeneralized()) {
                refit.ifPresentOrElse(
                        fit -> questions.score(members, fit, loss, heldOut),
                        () -> Arrays.stream(members)
                                .forEach(
                                        index -> heldOut.refuse(
                                                index,
                                                "the model cannot be fitted without the fold, as when that leaves separation or an empty category")));
            } else if (refit.isPresent()
                    && !full.specification().earlierResponses().isEmpty()) {
                // The coded rows hold earlier responses, hidden ones too.
                predict(members, refit.get());
            } else if (refit.isPresent()) {
                questions.answer(members, refit.get(), heldOut);
            } else {
                predictAfresh(members);
            }
            progress.report((double) done.incrementAndGet() / folds.count(), "Refitting without each fold");
        }
    }

    /** Empty unless the other subjects determine all parameters of the full fit, and the refit converges. */
    private Optional<Fit> refit(int[] cases, Optional<Fit> start) {
        int[] rows = asked.rowsOf(cases);
        try {
            Fit refit = start.isPresent()
                    ? full.refitWithout(rows, start.get(), progress)
                    : full.fitWithout(rows, progress);
            return refit.converged() && Engines.rows(refit).informsEveryParameter()
                    ? Optional.of(refit)
                    : Optional.empty();
        } catch (InputException undetermined) {
            return Optional.empty();
        }
    }

    private void predict(int[] members, Fit fit) {
        Table question = full.specification().earlierValues().isEmpty()
                ? asked.question(members)
                : asked.questionWithAllVisits(members);
        PredictOptions options = PredictOptions.DEFAULT.withConfidence(confidence);
        Predictor predictor = Predictor.of(fit.parameters());
        heldOut.set(members, MeasuredScale.of(predictor, predictor.predict(question, options, progress.silent())));
    }

    /** For a fold that takes a whole category, group or occasion with it, so that the model must be coded anew. */
    private void predictAfresh(int[] members) {
        try {
            Fit fit = Fit.of(full.specification(), asked.tableWithout(members), full.options(), progress.silent());
            unconverged.addAndGet(fit.converged() ? 0 : 1);
            predict(members, fit);
        } catch (InputException impossible) {
            for (int index : members) {
                heldOut.refuse(index, "the model cannot be fitted without the fold: " + impossible.getMessage());
            }
        }
    }
}
