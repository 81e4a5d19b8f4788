package org.longmix.knime.ports;

import javax.swing.JComponent;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;

/** Anything that the Predictor node applies: a fitted model, or the winner of a cross-validation. */
public interface PredictorPortObject extends PortObject {
    PortType TYPE = PortTypeRegistry.getInstance().getPortType(PredictorPortObject.class);

    @Override
    PredictorPortSpec getSpec();

    @Override
    default JComponent[] getViews() {
        return new JComponent[0];
    }

    /** KNIME finds a port class only through a serialiser, even a class that has no instances of its own. */
    final class Serializer extends FailOnInvocationPortObjectSerializer<PredictorPortObject> {}
}
