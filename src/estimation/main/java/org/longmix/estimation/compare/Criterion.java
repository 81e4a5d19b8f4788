package org.longmix.estimation.compare;

import org.longmix.estimation.model.MixedModel;

/** An information criterion. Lower is better. */
public enum Criterion {
    AIC,
    BIC;

    double of(MixedModel model) {
        return this == AIC ? model.aic() : model.bic();
    }
}
