package org.longmix.knime.support;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.longmix.estimation.Progress;

/**
 * A computation on a thread of its own. Cancel stops the node at once, and leaves the thread to end at its next check,
 * however long the step that it is in.
 */
final class Background<T> {
    private static final long POLL_MILLISECONDS = 50;

    private final FutureTask<T> task;

    Background(Supplier<T> work) {
        task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, "Longmix");
        thread.setDaemon(true);
        thread.start();
    }

    /** The result, or else whatever the work threw. */
    T await(Progress progress) {
        while (true) {
            try {
                return task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                progress.checkCancelled();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("Cancelled.");
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) Objects.requireNonNull(e.getCause());
            }
        }
    }
}
