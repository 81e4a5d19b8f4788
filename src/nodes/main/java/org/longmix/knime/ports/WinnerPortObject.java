package org.longmix.knime.ports;

import java.io.IOException;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectZipInputStream;
import org.knime.core.node.port.PortObjectZipOutputStream;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortTypeRegistry;
import org.longmix.estimation.store.WinnerJson;
import org.longmix.estimation.validation.Winner;

/** The best method of a cross-validation, refitted on all subjects. */
public record WinnerPortObject(Winner winner) implements PredictorPortObject {
    public static final PortType TYPE = PortTypeRegistry.getInstance().getPortType(WinnerPortObject.class);

    private static final String ENTRY = "winner.json";

    @Override
    public String getSummary() {
        return winner.name();
    }

    @Override
    public WinnerPortSpec getSpec() {
        return new WinnerPortSpec();
    }

    public static final class Serializer extends PortObjectSerializer<WinnerPortObject> {
        @Override
        public void savePortObject(WinnerPortObject port, PortObjectZipOutputStream out, ExecutionMonitor monitor)
                throws IOException {
            ZipEntries.write(out, ENTRY, json -> WinnerJson.write(port.winner(), json));
        }

        @Override
        public WinnerPortObject loadPortObject(
                PortObjectZipInputStream in, PortObjectSpec spec, ExecutionMonitor monitor) throws IOException {
            return new WinnerPortObject(ZipEntries.read(in, ENTRY, WinnerJson::read));
        }
    }
}
