/** Immutable typed tables: what goes into the bundle, and what comes out. */
@NullMarked
package org.longmix.estimation.table;

import org.jspecify.annotations.NullMarked;
