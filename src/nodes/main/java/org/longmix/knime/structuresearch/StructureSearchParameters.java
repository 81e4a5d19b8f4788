package org.longmix.knime.structuresearch;

import java.util.Arrays;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.longmix.estimation.compare.Criterion;
import org.longmix.estimation.compare.RandomEffects;
import org.longmix.estimation.compare.SearchOptions;
import org.longmix.estimation.spec.Structure;
import org.longmix.knime.support.EstimationParameters;
import org.longmix.knime.support.InferenceParameters;
import org.longmix.knime.support.Structures;

@LoadDefaultsForAbsentFields
final class StructureSearchParameters implements NodeParameters {
    enum SubjectEffects {
        @Label(value = "With and without", description = "Each structure is tried both ways.")
        WITH_AND_WITHOUT,
        @Label(value = "With", description = "Each structure is added to what the specification lets vary by subject.")
        WITH,
        @Label(value = "Without", description = "Each structure takes the place of what varies by subject.")
        WITHOUT
    }

    enum Ranking {
        @Label(value = "AIC", description = "Seeks the model that predicts best.")
        AIC,
        @Label(value = "BIC", description = "Charges more for each parameter, and so prefers simpler models.")
        BIC
    }

    @Widget(
            title = "Error structures",
            description =
                    "The candidates. Each replaces the specification's own error structure. Keep <i>Unstructured</i> among them to have the others tested against it.")
    @ChoicesProvider(Structures.class)
    @TwinlistWidget(includedLabel = "Try", excludedLabel = "Do not try")
    String[] structures =
            SearchOptions.DEFAULT.structures().stream().map(Structure::id).toArray(String[]::new);

    @Widget(title = "Subject effects", description = "Whether the candidates keep the specification's subject effects.")
    @ValueSwitchWidget
    SubjectEffects subjectEffects = SubjectEffects.WITH_AND_WITHOUT;

    @Widget(title = "Rank by", description = "The criterion that picks the best model. Smaller is better.")
    @ValueSwitchWidget
    Ranking criterion = Ranking.AIC;

    EstimationParameters estimation = new EstimationParameters();

    InferenceParameters inference = new InferenceParameters();

    SearchOptions toOptions() {
        inference.check(estimation.toOptions());
        return SearchOptions.DEFAULT
                .withStructures(Arrays.stream(structures).map(Structures::of).toList())
                .withRandomEffects(RandomEffects.valueOf(subjectEffects.name()))
                .withCriterion(Criterion.valueOf(criterion.name()))
                .withFitOptions(estimation.toOptions());
    }
}
