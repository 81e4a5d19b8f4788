package org.longmix.knime.driver;

import java.util.concurrent.Callable;

/** KNIME's checked exceptions cannot be named by the tests, and all of them fail a test. */
final class Unchecked {

    interface Action {
        void run() throws Exception;
    }

    private Unchecked() {}

    static <T> T get(Callable<T> call) {
        try {
            return call.call();
        } catch (Exception e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    static void run(Action action) {
        get(() -> {
            action.run();
            return null;
        });
    }
}
