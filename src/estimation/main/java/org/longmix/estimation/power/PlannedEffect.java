package org.longmix.estimation.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Format;
import org.longmix.estimation.findings.PowerFinding.Coefficient;
import org.longmix.estimation.findings.PowerWarning;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.grid.JointEffect;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.numeric.Vectors;
import org.longmix.estimation.table.Text;

/**
 * The term of a pilot that is tested, and the coefficients that are taken to be true.
 *
 * @param coefficients one for each column of X
 * @param described those that the test involves or the user chose
 */
record PlannedEffect(
        String term,
        List<String> columns,
        List<double[]> hypothesis,
        double[] coefficients,
        List<Coefficient> described) {
    static PlannedEffect of(MixedModel model, PowerOptions options) {
        PredictorSpace space = Engines.predictors(model);
        JointEffect effect = tested(model, space, options.term());
        List<String> names =
                space.terms().fixed().stream().map(CodedColumn::name).toList();
        // An ordinal model shows thresholds in the place of its intercept, and they are no effects.
        List<String> estimated = model.parameters().coefficientNames().stream()
                .filter(names::contains)
                .toList();
        double[] coefficients = space.coefficients().clone();
        options.effects().forEach((name, value) -> {
            if (!estimated.contains(name)) {
                throw new InputException("The model has no coefficient " + Text.quote(name)
                        + " whose effect could be set. Choose among " + quoted(estimated) + ".");
            }
            coefficients[names.indexOf(name)] = value;
        });
        List<Coefficient> described = new ArrayList<>();
        for (String name : estimated) {
            int j = names.indexOf(name);
            boolean chosen = options.effects().containsKey(name);
            if (chosen || effect.hypothesis().stream().anyMatch(row -> row[j] != 0)) {
                described.add(new Coefficient(name, coefficients[j], chosen));
            }
        }
        return new PlannedEffect(
                effect.label(space.columns()),
                effect.columns(),
                effect.hypothesis(),
                coefficients,
                List.copyOf(described));
    }

    private static JointEffect tested(MixedModel model, PredictorSpace space, String term) {
        List<JointEffect> all = Engines.jointEffects(model);
        List<JointEffect> testable = IntStream.range(0, all.size())
                .filter(row -> model.jointTests().numbers("Num df").get(row) > 0)
                .mapToObj(all::get)
                .toList();
        if (testable.isEmpty()) {
            throw new InputException(
                    "The model has no term to test. Fit it with the predictor whose effect the study is to find.");
        }
        if (term.isBlank()) {
            return testable.stream()
                    .filter(effect -> !Collections.disjoint(effect.columns(), model.groupColumns()))
                    .reduce((earlier, later) -> later)
                    .orElse(testable.get(testable.size() - 1));
        }
        return testable.stream()
                .filter(effect -> parts(effect.label(space.columns())).equals(parts(term)))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("The model has no joint test of " + Text.quote(term) + ". Choose among "
                                + quoted(testable.stream()
                                        .map(effect -> effect.label(space.columns()))
                                        .toList()) + "."));
    }

    private static List<String> parts(String term) {
        return Arrays.stream(term.split(":", -1)).map(String::strip).sorted().toList();
    }

    private static String quoted(List<String> names) {
        return Format.list(names.stream().map(Text::quote).toList(), 30);
    }

    boolean isZero() {
        return hypothesis.stream().allMatch(row -> Vectors.dot(row, coefficients) == 0);
    }

    Optional<Finding> caution() {
        List<String> estimates = described.stream()
                .filter(one -> !one.chosen())
                .map(Coefficient::name)
                .toList();
        return estimates.isEmpty() ? Optional.empty() : Optional.of(new PowerWarning.PilotEffect(term, estimates));
    }
}
