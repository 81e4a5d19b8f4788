/** Tests and intervals for the fixed effects. */
@NullMarked
package org.longmix.estimation.inference;

import org.jspecify.annotations.NullMarked;
