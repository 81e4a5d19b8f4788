package org.longmix.estimation.fit;

/** Which likelihood is maximised. */
public enum Method {
    REML,
    ML
}
