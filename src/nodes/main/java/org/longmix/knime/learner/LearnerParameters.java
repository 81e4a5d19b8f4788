package org.longmix.knime.learner;

import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.message.TextMessage;
import org.longmix.knime.support.EstimationParameters;
import org.longmix.knime.support.Hint;
import org.longmix.knime.support.InferenceParameters;

@LoadDefaultsForAbsentFields
final class LearnerParameters implements NodeParameters {
    static final class WhichMethod extends Hint {
        WhichMethod() {
            super("REML suits most analyses", "Use ML only to compare models whose predictors or time trends differ.");
        }
    }

    @TextMessage(WhichMethod.class)
    @Nullable
    Void whichMethod;

    EstimationParameters estimation = new EstimationParameters();

    InferenceParameters inference = new InferenceParameters();
}
