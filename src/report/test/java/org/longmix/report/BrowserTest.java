package org.longmix.report;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Closes the browser when the last class of tests is done, since starting it takes seconds. */
abstract class BrowserTest {
    @RegisterExtension
    static final BeforeAllCallback CLOSE_AT_THE_END = context -> context.getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Browser.class, key -> (AutoCloseable) Browser::stop);
}
