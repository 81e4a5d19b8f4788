/** Fits binomial, count and ordinal responses by maximum likelihood. */
@NullMarked
package org.longmix.estimation.generalized;

import org.jspecify.annotations.NullMarked;
