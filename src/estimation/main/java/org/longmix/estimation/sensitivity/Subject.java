package org.longmix.estimation.sensitivity;

/**
 * One subject of the analysis.
 *
 * @param arm 0 for the control
 * @param rows all its rows in the table
 * @param fitted those of them that the model was fitted on
 * @param responses at each visit, NaN where there is none
 */
record Subject(String label, int arm, int[] rows, int[] fitted, double[] responses) {
    boolean measuredAt(int visit) {
        return !Double.isNaN(responses[visit]);
    }

    /** How many visits there are up to and including the last measurement. */
    int stayed() {
        int visits = responses.length;
        while (visits > 0 && !measuredAt(visits - 1)) {
            visits--;
        }
        return visits;
    }

    boolean left() {
        return stayed() < responses.length;
    }

    boolean isComplete() {
        return fitted.length == responses.length;
    }

    /** Whether a visit before the last measurement was missed. */
    boolean hasGap() {
        return fitted.length < stayed();
    }

    /** The rows that say what its predictors are. Those without a response count only if there are no others. */
    int[] telling() {
        return fitted.length > 0 ? fitted : rows;
    }
}
