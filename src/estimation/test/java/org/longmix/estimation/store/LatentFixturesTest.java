package org.longmix.estimation.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longmix.estimation.Progress;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.predict.PredictOptions;
import org.longmix.estimation.predict.Predictor;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.testing.OutcomeStudy;
import org.longmix.estimation.testing.Studies;

/** Saved generalized and crossed models give what a new fit to their rows gives. The files are never regenerated. */
class LatentFixturesTest {
    static Table rows(Family family) {
        Table table =
                new OutcomeStudy(family.isGeneralized() ? family : Family.POISSON, 14, 5, 0.9, 0, 0.1, true).draw(7);
        Table rated = Studies.withTexts(table, "rater", row -> "R" + row * row % 7);
        return family.isGeneralized()
                ? rated
                : Studies.withNumbers(
                        rated, "y", row -> Math.sqrt(table.numbers("y").get(row)) + row * row % 7);
    }

    @ParameterizedTest
    @CsvSource({"binomial, BINOMIAL", "negative-binomial, NEGATIVE_BINOMIAL", "ordinal, ORDINAL", "crossed, GAUSSIAN"})
    void aFixtureOpensWhole(String name, Family family) throws IOException {
        try (InputStream in = ModelJson.class.getResourceAsStream("model-2-" + name + ".json")) {
            MixedModel opened = ModelJson.read(in);
            assertThat(opened.specification().family()).isEqualTo(family);
            Table table = rows(family);
            MixedModel fresh = MixedModel.of(opened.refit(table, Progress.NONE));
            for (Function<MixedModel, Table> part : List.<Function<MixedModel, Table>>of(
                    MixedModel::fixedEffects,
                    MixedModel::covariance,
                    MixedModel::subjectEffects,
                    model -> Predictor.of(model.parameters()).predict(table, PredictOptions.DEFAULT, Progress.NONE))) {
                assertThat(Studies.numbers(part.apply(opened), "Std. error"))
                        .isNotEmpty()
                        .containsExactly(Studies.numbers(part.apply(fresh), "Std. error"), within(1e-3));
            }
            assertThat(opened.parameters().coefficients())
                    .containsExactly(fresh.parameters().coefficients(), within(1e-3));
        }
    }
}
