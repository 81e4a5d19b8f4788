/** For analysts who write no formula: a specification from a dialog's choices, and first guesses at those choices. */
@NullMarked
package org.longmix.estimation.guided;

import org.jspecify.annotations.NullMarked;
