package org.knime.core.node.port;

import java.util.zip.ZipInputStream;

public class PortObjectZipInputStream extends ZipInputStream {
    PortObjectZipInputStream() {
        super(null);
    }
}
