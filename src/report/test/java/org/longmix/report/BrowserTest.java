package org.longmix.report;

import org.junit.jupiter.api.AfterAll;

/** Closes the browser after a class of tests. */
abstract class BrowserTest {
    @AfterAll
    static void closeBrowser() {
        Browser.stop();
    }
}
