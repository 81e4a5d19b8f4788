/** Subject effects, residuals and predictions, all from the distribution of the effects given the measured rows. */
@NullMarked
package org.longmix.estimation.predict;

import org.jspecify.annotations.NullMarked;
