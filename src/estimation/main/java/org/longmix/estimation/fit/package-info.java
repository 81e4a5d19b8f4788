/** The algorithms that maximise the likelihood, and the estimates that they reach. */
@NullMarked
package org.longmix.estimation.fit;

import org.jspecify.annotations.NullMarked;
