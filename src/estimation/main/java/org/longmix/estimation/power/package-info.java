/** The power of a planned study, by simulating and analysing it many times. */
@NullMarked
package org.longmix.estimation.power;

import org.jspecify.annotations.NullMarked;
