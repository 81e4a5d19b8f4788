package org.longmix.knime.ports;

import java.io.IOException;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.longmix.estimation.spec.Specification;

/** The specification that a model will be, or was, fitted to. */
public record ModelPortSpec(Specification specification) implements PredictorPortSpec {

    public static final class Serializer extends PortObjectSpecSerializer<ModelPortSpec> {
        @Override
        public void savePortObjectSpec(ModelPortSpec spec, PortObjectSpecZipOutputStream out) throws IOException {
            SpecificationPortSpec.write(spec.specification(), out);
        }

        @Override
        public ModelPortSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
            return new ModelPortSpec(SpecificationPortSpec.read(in));
        }
    }
}
