/** Intervals from refitting a model to resampled or simulated data. */
@NullMarked
package org.longmix.estimation.bootstrap;

import org.jspecify.annotations.NullMarked;
