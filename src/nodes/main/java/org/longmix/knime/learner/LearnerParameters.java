package org.longmix.knime.learner;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.message.TextMessage;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.spec.Specification;
import org.longmix.knime.support.EstimationParameters;
import org.longmix.knime.support.Hint;
import org.longmix.knime.support.InferenceParameters;
import org.longmix.knime.support.IsGeneralized;
import org.longmix.knime.support.SubjectParameters;
import org.longmix.knime.support.ViewParameters;

@LoadDefaultsForAbsentFields
final class LearnerParameters implements ViewParameters.Owner {
    static final class WhichMethod extends Hint {
        WhichMethod() {
            super("REML suits most analyses", "Use ML only to compare models whose predictors or time trends differ.");
        }

        @Override
        protected boolean applies(NodeParametersInput input) {
            return !IsGeneralized.in(input);
        }
    }

    static final class OnlyMl extends Hint {
        OnlyMl() {
            super(
                    "Fitted by maximum likelihood",
                    "The response is no measurement, so there is no method to choose: REML, Kenward-Roger and robust errors need normal errors.");
        }

        @Override
        protected boolean applies(NodeParametersInput input) {
            return IsGeneralized.in(input);
        }
    }

    @LoadDefaultsForAbsentFields
    static final class Start implements NodeParameters {
        @Widget(
                title = "Parameter",
                description =
                        "As the table Covariance parameters names it. Where several share a name, add the level: <tt>var(Intercept) of site</tt>.")
        @TextInputWidget(placeholder = "Such as var(Intercept)")
        String parameter = "";

        @Widget(title = "Starts at", description = "In the units of that table.")
        double value = 1;
    }

    @Section(title = "Sharing")
    interface SharingSection {}

    @TextMessage(WhichMethod.class)
    @Nullable
    Void whichMethod;

    @TextMessage(OnlyMl.class)
    @Nullable
    Void onlyMl;

    EstimationParameters estimation = new EstimationParameters();

    InferenceParameters inference = new InferenceParameters();

    @Widget(
            title = "Profile-likelihood intervals for variances",
            description =
                    "Slower, but better with few subjects, and they can reach zero. Not for nonlinear curves or variance functions.",
            advanced = true)
    @Effect(predicate = IsGeneralized.class, type = EffectType.HIDE)
    boolean profileIntervals;

    @Widget(
            title = "Starting values",
            description =
                    "Rarely needed: the fit finds its own, and tries others too. Give a variance or correlation here to start from a known result.",
            advanced = true)
    @ArrayWidget(
            addButtonText = "Add a starting value",
            elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
    @Effect(predicate = IsGeneralized.class, type = EffectType.HIDE)
    Start[] startingValues = {};

    @Layout(SharingSection.class)
    SubjectParameters subjects = new SubjectParameters();

    @Layout(SharingSection.class)
    @Migration(ViewParameters.IfAbsent.class)
    ViewParameters view = new ViewParameters();

    FitOptions toOptions(Specification specification) {
        return specification.family().isGeneralized() ? estimation.toOptions(List.of(specification)) : toOptions();
    }

    private FitOptions toOptions() {
        FitOptions options = estimation.toOptions().withProfileIntervals(profileIntervals);
        for (Start start : startingValues) {
            options = options.withStartingValue(start.parameter.strip(), start.value);
        }
        return options;
    }

    @Override
    public ViewParameters view() {
        return view;
    }
}
