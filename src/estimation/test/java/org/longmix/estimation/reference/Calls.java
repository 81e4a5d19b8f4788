package org.longmix.estimation.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.longmix.estimation.Progress;
import org.longmix.estimation.compare.Comparison;
import org.longmix.estimation.compare.ComparisonOptions;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.means.Comparisons;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.model.Analysis;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;

/** Answers a case through the public API, with tables named as the command line names its files. */
final class Calls {
    private final ReferenceCase reference;
    private final ReferenceCase.Options options;

    private Calls(ReferenceCase reference) {
        this.reference = reference;
        this.options = reference.options();
    }

    static Map<String, Supplier<Table>> answer(ReferenceCase reference) {
        Calls calls = new Calls(reference);
        return switch (reference.call()) {
            case "fit" -> calls.fit();
            case "means" -> calls.means();
            case "compare" -> calls.compare();
            case "predict" -> calls.predict();
            default -> throw new IllegalArgumentException("No call is named " + reference.call());
        };
    }

    private Map<String, Supplier<Table>> fit() {
        Analysis analysis = analysis();
        MixedModel model = analysis.model();
        return Map.of(
                "fit", model::fitTable,
                "fixed-effects", model::fixedEffects,
                "term-tests", model::termTests,
                "covariance", model::covariance,
                "covariance-matrix", model::covarianceMatrix,
                "subject-effects", model::subjectEffects,
                "rows", analysis::rowColumns);
    }

    private Map<String, Supplier<Table>> means() {
        MeansOptions chosen = MeansOptions.of(options.of())
                .withBy(Objects.requireNonNullElse(options.by(), List.of()))
                .withSlope(options.slope());
        if (options.control() != null) {
            chosen = chosen.withComparisons(Comparisons.CONTROL).withControl(options.control());
        }
        if (options.at() != null) {
            for (Map.Entry<String, List<String>> at : options.at().entrySet()) {
                chosen = chosen.withAt(at.getKey(), at.getValue());
            }
        }
        MarginalMeans means = MarginalMeans.of(analysis().model(), chosen);
        return Map.of("means", means::means, "contrasts", means::contrasts);
    }

    private Map<String, Supplier<Table>> compare() {
        Comparison comparison = Comparison.fit(
                specifications(),
                ReferenceData.named(reference.data()),
                fitOptions(),
                ComparisonOptions.DEFAULT,
                Progress.NONE);
        return Map.of("models", comparison::models, "lr-tests", comparison::tests);
    }

    private Map<String, Supplier<Table>> predict() {
        Table rows = ReferenceData.named(options.rows());
        Table predicted =
                Predictor.of(analysis().model().parameters()).predict(rows, PredictOptions.DEFAULT, Progress.NONE);
        return Map.of("predictions", () -> rows.append(predicted));
    }

    private Analysis analysis() {
        assertThat(reference.models()).hasSize(1);
        Analysis analysis = Analysis.of(
                specifications().get(0),
                ReferenceData.named(reference.data()),
                fitOptions(),
                options.df() == null ? DfMethod.SATTERTHWAITE : DfMethod.valueOf(constant(options.df())),
                0.95,
                Progress.NONE);
        assertThat(analysis.model().converged()).as("converged").isTrue();
        return analysis;
    }

    private List<Specification> specifications() {
        return reference.models().stream()
                .map(formula -> Specification.parse(formula).withWeights(options.weights()))
                .map(model ->
                        options.family() == null ? model : model.withFamily(Family.valueOf(constant(options.family()))))
                .toList();
    }

    private FitOptions fitOptions() {
        return options.method() == null
                ? FitOptions.DEFAULT
                : FitOptions.DEFAULT.withMethod(Method.valueOf(constant(options.method())));
    }

    private static String constant(String id) {
        return id.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}
