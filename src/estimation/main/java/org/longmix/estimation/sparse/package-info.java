/** Cholesky factors and selected inverses of the sparse matrices that random effects give. Not public API. */
@NullMarked
package org.longmix.estimation.sparse;

import org.jspecify.annotations.NullMarked;
