package org.longmix.knime.ports;

import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;

/** What is known of a fitted model or a cross-validation winner before it is fitted. */
public interface PredictorPortSpec extends PortObjectSpec {
    @Override
    default JComponent[] getViews() {
        return new JComponent[0];
    }

    /** KNIME finds a port class only through a serialiser, even a class that has no instances of its own. */
    final class Serializer extends FailOnInvocationPortObjectSpecSerializer<PredictorPortSpec> {}
}
