/** Picks, orders and samples the rows that a page shows. */
@NullMarked
package org.longmix.report.data;

import org.jspecify.annotations.NullMarked;
