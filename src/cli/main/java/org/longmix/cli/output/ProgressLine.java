package org.longmix.cli.output;

import java.io.PrintStream;
import org.longmix.estimation.Progress;

/** One line that is rewritten as a long job advances. Short jobs, and jobs that nobody watches, show none. */
final class ProgressLine implements Progress {
    private static final long FIRST_AFTER_NANOS = 1_500_000_000L;
    private static final long EVERY_NANOS = 200_000_000L;
    private static final int WIDTH = 78;

    private final PrintStream err;
    private final boolean watched;
    private long due = System.nanoTime() + FIRST_AFTER_NANOS;
    private boolean shown;

    ProgressLine(PrintStream err, boolean watched) {
        this.err = err;
        this.watched = watched;
    }

    @Override
    public void report(double fraction, String message) {
        if (watched) {
            draw(fraction, message);
        }
    }

    @Override
    public boolean isCancelled() {
        return false;
    }

    private synchronized void draw(double fraction, String message) {
        if (System.nanoTime() - due >= 0) {
            due = System.nanoTime() + EVERY_NANOS;
            shown = true;
            err.print("\r" + (Math.round(100 * fraction) + "%  " + message + " ".repeat(WIDTH)).substring(0, WIDTH));
        }
    }

    synchronized void erase() {
        if (shown) {
            shown = false;
            err.print("\r" + " ".repeat(WIDTH) + "\r");
        }
    }
}
