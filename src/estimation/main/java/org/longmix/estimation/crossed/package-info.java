/** The linear engine for crossed factors, and the sparse design that it shares with generalized models. Not public API. */
@NullMarked
package org.longmix.estimation.crossed;

import org.jspecify.annotations.NullMarked;
