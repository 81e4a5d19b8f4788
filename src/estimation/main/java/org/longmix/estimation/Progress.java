package org.longmix.estimation;

import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;

/** Lets a long call report how far it is, and be cancelled. Any thread may call it. */
public interface Progress {
    Progress NONE = new Progress() {
        @Override
        public void report(double fraction, String message) {}

        @Override
        public boolean isCancelled() {
            return false;
        }
    };

    void report(double fraction, String message);

    boolean isCancelled();

    /** @throws CancellationException if the user has asked to stop */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException("Cancelled.");
        }
    }

    /** The progress of a step that fills the given stretch of this one. */
    default Progress part(double from, double to) {
        return forwarding(this, (fraction, message) -> report(from + (to - from) * fraction, message));
    }

    /** For inner calls that must be cancellable but whose own progress is of no interest. */
    default Progress silent() {
        return forwarding(this, (fraction, message) -> {});
    }

    private static Progress forwarding(Progress outer, BiConsumer<Double, String> reporter) {
        return new Progress() {
            @Override
            public void report(double fraction, String message) {
                reporter.accept(fraction, message);
            }

            @Override
            public boolean isCancelled() {
                return outer.isCancelled();
            }
        };
    }
}
