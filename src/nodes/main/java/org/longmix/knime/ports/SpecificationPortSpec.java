package org.longmix.knime.ports;

import java.io.IOException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortObjectSpecZipInputStream;
import org.knime.core.node.port.PortObjectSpecZipOutputStream;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.store.SpecificationJson;

/** A specification is known in full as soon as its node is configured. */
public record SpecificationPortSpec(Specification specification) implements PortObjectSpec {
    private static final String ENTRY = "specification.json";

    @Override
    public JComponent[] getViews() {
        return new JComponent[0];
    }

    static void write(Specification specification, ZipOutputStream archive) throws IOException {
        ZipEntries.write(archive, ENTRY, out -> SpecificationJson.write(specification, out));
    }

    static Specification read(ZipInputStream archive) throws IOException {
        return ZipEntries.read(archive, ENTRY, SpecificationJson::read);
    }

    public static final class Serializer extends PortObjectSpecSerializer<SpecificationPortSpec> {
        @Override
        public void savePortObjectSpec(SpecificationPortSpec spec, PortObjectSpecZipOutputStream out)
                throws IOException {
            write(spec.specification(), out);
        }

        @Override
        public SpecificationPortSpec loadPortObjectSpec(PortObjectSpecZipInputStream in) throws IOException {
            return new SpecificationPortSpec(read(in));
        }
    }
}
