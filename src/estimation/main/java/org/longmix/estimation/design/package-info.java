/** From a specification and a table to numbers: usable rows, nested units, occasions, and standardised columns. Not public API. */
@NullMarked
package org.longmix.estimation.design;

import org.jspecify.annotations.NullMarked;
