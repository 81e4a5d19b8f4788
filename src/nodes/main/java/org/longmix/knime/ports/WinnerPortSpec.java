package org.longmix.knime.ports;

import java.io.IOException;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;

/** Which method wins, and so which columns it reads, is not known before the cross-validation has run. */
public record WinnerPortSpec() implements PredictorPortSpec {

    public static final class Serializer extends PortObjectSpecSerializer<WinnerPortSpec> {
        @Override
        public void savePortObjectSpec(WinnerPortSpec spec, PortObjectSpecZipOutputStream out) throws IOException {
            ZipEntries.write(out, "empty", nothing -> {}); // an archive must have an entry
        }

        @Override
        public WinnerPortSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) {
            return new WinnerPortSpec();
        }
    }
}
