package org.longmix.knime.ports;

import java.io.IOException;
import javax.swing.JComponent;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;
import org.longmix.estimation.spec.Specification;

/** A model that has not been fitted. */
public record SpecificationPortObject(Specification specification) implements PortObject {
    public static final PortType TYPE = PortTypeRegistry.getInstance().getPortType(SpecificationPortObject.class);

    @Override
    public String getSummary() {
        return specification.formula();
    }

    @Override
    public SpecificationPortSpec getSpec() {
        return new SpecificationPortSpec(specification);
    }

    @Override
    public JComponent[] getViews() {
        return new JComponent[0];
    }

    public static final class Serializer extends PortObjectSerializer<SpecificationPortObject> {
        @Override
        public void savePortObject(
                SpecificationPortObject port, PortObjectZipOutputStream out, ExecutionMonitor monitor)
                throws IOException {
            SpecificationPortSpec.write(port.specification(), out);
        }

        @Override
        public SpecificationPortObject loadPortObject(
                PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor) throws IOException {
            return new SpecificationPortObject(SpecificationPortSpec.read(in));
        }
    }
}
