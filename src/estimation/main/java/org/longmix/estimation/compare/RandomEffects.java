package org.longmix.estimation.compare;

/** Whether a search keeps what varies by subject beside each error structure. Levels above the subject always stay. */
public enum RandomEffects {
    WITH_AND_WITHOUT,
    WITH,
    WITHOUT
}
