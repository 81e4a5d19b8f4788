package org.longmix.knime.tables;

import org.longmix.estimation.Progress;

/** Reports progress through a table, and notices Cancel, every so many rows. */
public record RowProgress(Progress progress, String activity, long rows) {
    private static final int INTERVAL = 1024;

    public void reached(long row) {
        if (row % INTERVAL == 0) {
            progress.checkCancelled();
            progress.report((double) row / rows, activity + " row " + (row + 1) + " of " + rows);
        }
    }
}
