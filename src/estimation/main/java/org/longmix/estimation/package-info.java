/** What every step shares: the exception for bad input, progress and cancelling, and work spread over cores. */
@NullMarked
package org.longmix.estimation;

import org.jspecify.annotations.NullMarked;
