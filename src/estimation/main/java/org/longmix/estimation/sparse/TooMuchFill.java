package org.longmix.estimation.sparse;

/** The factor would be beyond the limits of {@link Pattern}. */
public final class TooMuchFill extends Exception {
    private static final long serialVersionUID = 1;

    private final int largest;
    private final int linked;

    TooMuchFill(int largest, int linked) {
        this.largest = largest;
        this.linked = linked;
    }

    /** The grouping that is eliminated first, whose size costs little. */
    public int largest() {
        return largest;
    }

    /** The largest of the groupings whose units the first one links. */
    public int linked() {
        return linked;
    }
}
