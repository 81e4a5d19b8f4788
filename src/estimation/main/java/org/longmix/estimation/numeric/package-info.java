/** Small dense kernels on flat arrays, automatic derivatives, and work spread over cores. Not public API. */
@NullMarked
package org.longmix.estimation.numeric;

import org.jspecify.annotations.NullMarked;
