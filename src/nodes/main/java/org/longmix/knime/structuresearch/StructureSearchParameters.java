package org.longmix.knime.structuresearch;

import java.util.List;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.longmix.estimation.compare.Criterion;
import org.longmix.estimation.compare.RandomEffects;
import org.longmix.estimation.compare.SearchOptions;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.spec.Specification;
import org.longmix.knime.support.EstimationParameters;
import org.longmix.knime.support.InferenceParameters;
import org.longmix.knime.support.SubjectParameters;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class StructureSearchParameters implements ViewParameters.Owner {
    enum SubjectEffects {
        @Label(value = "Try both ways", description = "Each structure is tried with them and without them.")
        WITH_AND_WITHOUT,
        @Label(value = "Keep", description = "Each structure is added to what the specification lets vary by subject.")
        WITH,
        @Label(value = "Drop", description = "Each structure takes the place of what varies by subject.")
        WITHOUT
    }

    enum Ranking {
        @Label(value = "AIC", description = "Seeks the model that predicts best.")
        AIC,
        @Label(value = "BIC", description = "Charges more for each parameter, and so prefers simpler models.")
        BIC
    }

    @Section(title = "Error structures to try")
    interface CandidateSection {}

    @Section(title = "Comparing them")
    @After(CandidateSection.class)
    interface ComparisonSection {}

    @Section(title = "Tests of the best model")
    @After(ComparisonSection.class)
    interface InferenceSection {}

    @Section(title = "Sharing")
    @After(InferenceSection.class)
    interface SharingSection {}

    @Layout(CandidateSection.class)
    CandidateParameters structures = new CandidateParameters();

    @Widget(
            title = "Also try a spread that grows with the mean or the time",
            description =
                    "Each structure with one variance is also tried with two variance functions, at one parameter each: a power of the mean (an exponential unless the response is a column of positive numbers), and an exponential of a numeric time.")
    @Layout(ComparisonSection.class)
    boolean varianceFunctions;

    @Widget(
            title = "What varies by subject in the specification",
            description = "Whether the candidates keep the specification's subject effects.")
    @ValueSwitchWidget
    @Layout(ComparisonSection.class)
    SubjectEffects subjectEffects = SubjectEffects.WITH_AND_WITHOUT;

    @Widget(title = "Rank by", description = "The criterion that picks the best model. Smaller is better.")
    @ValueSwitchWidget
    @Layout(ComparisonSection.class)
    Ranking criterion = Ranking.AIC;

    @Layout(ComparisonSection.class)
    EstimationParameters estimation = new EstimationParameters();

    @Layout(InferenceSection.class)
    InferenceParameters inference = new InferenceParameters();

    @Layout(SharingSection.class)
    SubjectParameters subjects = new SubjectParameters();

    @Layout(SharingSection.class)
    @Migration(ViewParameters.IfAbsent.class)
    ViewParameters view = new ViewParameters();

    SearchOptions toOptions(Specification specification) {
        FitOptions fitting = estimation.toOptions(List.of(specification));
        inference.check(specification, fitting);
        return SearchOptions.DEFAULT
                .withStructures(structures.ticked())
                .adaptingToTimes()
                .withVarianceFunctions(varianceFunctions)
                .withRandomEffects(RandomEffects.valueOf(subjectEffects.name()))
                .withCriterion(Criterion.valueOf(criterion.name()))
                .withFitOptions(fitting);
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
