/** Checks of a fitted model: residuals, unusual and influential subjects, and the data behind each plot. */
@NullMarked
package org.longmix.estimation.diagnostics;

import org.jspecify.annotations.NullMarked;
