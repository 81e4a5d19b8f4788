/** The distribution of a response, given its linear predictor η. */
@NullMarked
package org.longmix.estimation.family;

import org.jspecify.annotations.NullMarked;
