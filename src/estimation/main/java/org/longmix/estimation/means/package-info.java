/** Marginal means and slopes of a fitted model, and their differences. */
@NullMarked
package org.longmix.estimation.means;

import org.jspecify.annotations.NullMarked;
