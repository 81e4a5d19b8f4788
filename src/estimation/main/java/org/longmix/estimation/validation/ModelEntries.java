package org.longmix.estimation.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fitted.Scorer;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.validation.cases.Folds;
import org.longmix.estimation.validation.scoring.Label;
import org.longmix.estimation.validation.trials.MeasuredScale;
import org.longmix.estimation.validation.trials.ModelTrial;

/** Enters mixed models in a contest. */
final class ModelEntries {
    private ModelEntries() {}

    static List<Entry> run(Study study, Folds folds, List<Specification> specifications, Progress progress) {
        // All are fitted first, so that a mistake in the last is not found after hours.
        List<Fit> fits = specifications.stream()
                .map(specification -> fit(study, specification, progress.silent()))
                .toList();
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < fits.size(); i++) {
            Progress part = progress.part((double) i / fits.size(), (i + 1.0) / fits.size());
            Fit full = fits.get(i);
            var trial = new ModelTrial(
                    study.questions(),
                    folds,
                    full,
                    study.options().confidence(),
                    study.options().loss() == Loss.BRIER ? Scorer.Scored::brier : Scorer.Scored::logLoss,
                    part);
            entries.add(
                    new Entry(trial.run(label(specifications, i)), widening -> ModelWinner.of(study, full, widening)));
        }
        return entries;
    }

    /** Specifications that differ only in settings, such as weights, have one formula. */
    static Label label(List<Specification> specifications, int index) {
        boolean mixed =
                specifications.stream().map(Specification::family).distinct().count() > 1;
        Function<Specification, String> name =
                model -> model.label() + (mixed ? ", " + model.family().plainName() : "");
        String label = name.apply(specifications.get(index));
        long earlier = specifications.stream()
                .limit(index)
                .filter(other -> name.apply(other).equals(label))
                .count();
        return Label.of(earlier == 0 ? label : label + " (" + (earlier + 1) + ")");
    }

    private static Fit fit(Study study, Specification given, Progress progress) {
        String time = study.columns().time();
        List<String> order = study.options().occasionOrder();
        Specification specification =
                order.isEmpty() || given.orders().containsKey(time) ? given : given.withOrder(time, order);
        if (specification.time().isEmpty() && !specification.earlierValues().isEmpty()) {
            specification = specification.withTime(time);
        }
        try {
            String response =
                    study.table().column(given.response().columns().get(0)).name();
            if (!response.equals(study.columns().response())) {
                throw new InputException("The response is " + Text.quote(response) + ", another column than "
                        + Text.quote(study.columns().response()) + ". Spell both alike.");
            }
            Fit fit = Fit.of(specification, study.table(), study.options().fitOptions(), progress);
            ModelTerms terms = Engines.rows(fit).terms();
            if (terms.crossed() > 0) {
                throw new InputException(
                        "Holding out subjects needs them to be independent, but these share the effects of "
                                + Text.quote(terms.levels().get(0).name())
                                + ". Make it a predictor, or compare the models by likelihood.");
            }
            return fit;
        } catch (InputException unsuitable) {
            throw new InputException("In the model " + given.label() + ": " + unsuitable.getMessage(), unsuitable);
        }
    }

    /** @throws InputException unless the model predicts the response, on any scale that leads back to it, and from other columns */
    static void check(Specification specification, String response) {
        Predicate<String> isResponse = name -> Text.fold(name).equals(Text.fold(response));
        String model = "The model " + specification.label();
        List<String> modelled = specification.response().columns();
        if (!(specification.response() instanceof Expression.Name || MeasuredScale.converts(specification))
                || !isResponse.test(modelled.get(0))) {
            throw new InputException(
                    model + " predicts "
                            + Text.quote(specification.response().label())
                            + ", but errors are measured in " + Text.quote(response)
                            + ". Make its response that column, or a transformation of it alone that can be undone, such as its logarithm.");
        }
        Stream<String> inputs = Stream.concat(
                specification.variables().stream().flatMap(variable -> variable.columns().stream()),
                specification.weights().stream());
        if (inputs.anyMatch(other -> other.equals(modelled.get(0)) || other.equals(response))) {
            throw new InputException(model + " reads the response " + Text.quote(response)
                    + " as a predictor or weight, which would give each target away. Remove it there.");
        }
    }
}
