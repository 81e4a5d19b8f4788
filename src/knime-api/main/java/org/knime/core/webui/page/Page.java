package org.knime.core.webui.page;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Supplier;

public class Page {
    public interface RequireFromFileOrString {
        RequireRelativePath fromString(InputStreamSupplier content, Charset charset);
    }

    public interface RequireRelativePath {
        Page relativePath(String path);
    }

    public interface InputStreamSupplier extends Supplier<InputStream> {}
}
