/** Specifications and models as versioned JSON, the same in a KNIME port and in a file. */
@NullMarked
package org.longmix.estimation.store;

import org.jspecify.annotations.NullMarked;
