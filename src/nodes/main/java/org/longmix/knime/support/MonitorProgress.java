package org.longmix.knime.support;

import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.longmix.estimation.Progress;

/** KNIME's progress bar and Cancel button, for one execution of a node. */
final class MonitorProgress implements Progress {
    private final ExecutionMonitor monitor;
    private volatile boolean ended;

    MonitorProgress(ExecutionMonitor monitor) {
        this.monitor = monitor;
    }

    /** KNIME reuses the monitor, so work that outlives this execution must neither move it nor trust it. */
    void end() {
        ended = true;
    }

    @Override
    public void report(double fraction, String message) {
        if (!ended) {
            monitor.setProgress(fraction, message);
        }
    }

    @Override
    public boolean isCancelled() {
        try {
            monitor.checkCanceled();
            return ended;
        } catch (CanceledExecutionException e) {
            return true;
        }
    }
}
