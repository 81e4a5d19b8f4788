package org.longmix.knime.learner;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.longmix.knime.support.EstimationParameters;
import org.longmix.knime.support.InferenceParameters;

@LoadDefaultsForAbsentFields
final class LearnerParameters implements NodeParameters {
    EstimationParameters estimation = new EstimationParameters();

    InferenceParameters inference = new InferenceParameters();
}
