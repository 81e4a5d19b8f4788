package org.longmix.knime.specification;

import java.util.Arrays;
import java.util.List;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.longmix.estimation.InputException;
import org.longmix.estimation.guided.GuidedModel;
import org.longmix.knime.support.Columns;

/** The random effects. */
@LoadDefaultsForAbsentFields
final class VariationParameters implements NodeParameters {
    enum Varying {
        @Label(value = "Level (random intercept)", description = "Subjects' curves are parallel.")
        LEVEL,
        @Label(
                value = "Level and slope (random intercept and slope)",
                description = "Subjects also change at their own rates.")
        LEVEL_AND_SLOPE,
        @Label(
                value = "Whole time trend",
                description = "Every term of the curve or cycle varies. Needs many rows per subject.")
        WHOLE_TREND,
        @Label(
                value = "Nothing (no random effects)",
                description = "Only the errors' correlation ties a subject's rows together.")
        NOTHING
    }

    enum OwnCurve {
        @Label(value = "Level of the curve", description = "Its plateau, or the start of a Jenss curve.")
        LEVEL,
        @Label(value = "Whole curve", description = "Every parameter varies. Needs many subjects, each with many rows.")
        WHOLE_TREND,
        @Label(value = "Chosen parameters", description = "Select them below.")
        CHOSEN,
        @Label(
                value = "Nothing (no random effects)",
                description = "Only the errors' correlation ties a subject's rows together.")
        NOTHING
    }

    interface OwnCurveRef extends ParameterReference<OwnCurve> {}

    static final class ChoosesParameters implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return new CurveParameters.IsChosen()
                    .init(dialog)
                    .and(dialog.getEnum(OwnCurveRef.class).isOneOf(OwnCurve.CHOSEN));
        }
    }

    interface NestedInRef extends ParameterReference<String[]> {}

    static final class HasSeveralOuterUnits implements EffectPredicateProvider {
        @Override
        public EffectPredicate init(PredicateInitializer dialog) {
            return dialog.getArray(NestedInRef.class).hasMultipleItems();
        }
    }

    @LoadDefaultsForAbsentFields
    static final class Block implements NodeParameters {
        @Widget(
                title = "Effects of",
                description =
                        "Columns that change within a subject. The time column stands for the slope, or for the whole time trend if that varies.")
        @ChoicesProvider(Columns.Any.class)
        String[] columns = {};
    }

    @Widget(
            title = "Each subject has their own",
            description = "How subjects depart from the average curve. These are the random effects.")
    @Effect(predicate = CurveParameters.IsChosen.class, type = EffectType.HIDE)
    Varying varying = Varying.LEVEL;

    @Widget(
            title = "Each subject has their own",
            description = "For an S-shaped, levelling or Jenss curve: which of its parameters are random effects.")
    @ValueReference(OwnCurveRef.class)
    @Effect(predicate = CurveParameters.IsChosen.class, type = EffectType.SHOW)
    OwnCurve ownCurve = OwnCurve.LEVEL;

    @Widget(
            title = "Parameters that vary by subject",
            description = "Start with few, and add those that a comparison supports.")
    @ChoicesProvider(CurveParameters.Names.class)
    @Effect(predicate = ChoosesParameters.class, type = EffectType.SHOW)
    String[] parameters = {};

    @Widget(
            title = "Subjects are nested in (such as sites or schools)",
            description =
                    "Larger units that hold the subjects, such as sites, or schools and then classes. Select the largest first. Each unit gets its own level, and subjects of the same name in different units count as different subjects.")
    @ChoicesProvider(Columns.Any.class)
    @ValueReference(NestedInRef.class)
    String[] nestedIn = {};

    @Widget(
            title = "Also varies by (such as rater or teacher)",
            description =
                    "Factors of which one subject may meet several, and each of which meets several subjects. Each rater or teacher gets its own level. These are crossed random effects; they need independent errors.")
    @ChoicesProvider(Columns.Any.class)
    String[] crossed = {};

    @Widget(
            title = "Effects that vary by rater or other such factor",
            description =
                    "Beside its level, each of those gets its own effect of these columns. Select the time column for a slope.",
            advanced = true)
    @ChoicesProvider(Columns.Any.class)
    String[] crossedSlopes = {};

    @Widget(
            title = "Effects that vary by site or other larger unit",
            description =
                    "Beside its level, each unit in which subjects are nested gets its own effect of these columns. Select the time column for a slope (of a curve, its second parameter), or the treatment if it may work better at some sites. Needs about ten units or more.",
            advanced = true)
    @ChoicesProvider(Columns.Any.class)
    String[] outerSlopes = {};

    @Widget(
            title = "Only for these larger units",
            description =
                    "Which of the units get those effects, such as the schools but not the classes. Empty for all.",
            advanced = true)
    @ChoicesProvider(Columns.Any.class)
    @Effect(predicate = HasSeveralOuterUnits.class, type = EffectType.SHOW)
    String[] outerUnits = {};

    @Widget(
            title = "A larger unit's effects are correlated",
            description = "Whether, for example, sites that start high may also grow faster.",
            advanced = true)
    boolean outerCorrelated = true;

    @Widget(
            title = "Subject numbers start again in each",
            description =
                    "For a table in which, say, each arm has its own subjects 1, 2, 3. The same number in different groups then counts as different subjects. The groups get no level of their own, so they can be predictors.",
            advanced = true)
    @ChoicesProvider(Columns.Any.class)
    String[] numberedWithin = {};

    @Widget(
            title = "Units within a subject (such as eyes or visits)",
            description =
                    "Smaller units whose rows are more alike than the subject's others. Select the time column if there are several measurements at each visit. Select the largest first. Each unit gets its own level.",
            advanced = true)
    @ChoicesProvider(Columns.Any.class)
    String[] unitsWithin = {};

    @Widget(
            title = "Other effects that vary by subject",
            description = "Predictors that change within a subject, and whose effect differs between subjects.",
            advanced = true)
    @ChoicesProvider(Columns.Any.class)
    String[] otherSlopes = {};

    @Widget(
            title = "A subject's effects are correlated",
            description =
                    "Whether, for example, subjects who start high may also grow faster. Untick it to simplify a model whose fit is singular.",
            advanced = true)
    boolean correlated = true;

    @Widget(
            title = "Blocks of effects, uncorrelated with the rest",
            description =
                    "The effects in a block vary by subject. They may be correlated with one another, but not with the subject's level or other effects. That saves parameters.",
            advanced = true)
    @ArrayWidget(
            addButtonText = "Add a block of uncorrelated effects",
            elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    Block[] blocks = {};

    @Widget(
            title = "Separate subject variances for each",
            description =
                    "Groups, such as treatment arms, in which subjects differ from one another by different amounts.",
            advanced = true)
    @ChoicesProvider(Columns.AnyOrNone.class)
    String by = Columns.NONE;

    GuidedModel.Variation toVariation(boolean ofCurve) {
        boolean chosen = ofCurve && ownCurve == OwnCurve.CHOSEN;
        if (chosen && parameters.length == 0) {
            throw new InputException("Select the parameters of the curve that vary by subject.");
        }
        return new GuidedModel.Variation(
                chosen
                        ? GuidedModel.Varying.NOTHING
                        : GuidedModel.Varying.valueOf(ofCurve ? ownCurve.name() : varying.name()),
                List.of(otherSlopes),
                correlated,
                Columns.orNull(by),
                List.of(nestedIn),
                List.of(numberedWithin),
                List.of(unitsWithin),
                Arrays.stream(blocks).map(block -> List.of(block.columns)).toList(),
                // With fewer units the dialog hides the choice among them, so one that is left over must not count.
                new GuidedModel.Outer(
                        List.of(outerSlopes), nestedIn.length > 1 ? List.of(outerUnits) : List.of(), outerCorrelated),
                chosen ? List.of(parameters) : List.of(),
                new GuidedModel.Crossed(List.of(crossed), List.of(crossedSlopes)));
    }
}
