/** The Visits to Rows node. */
@NullMarked
package org.longmix.knime.visits;

import org.jspecify.annotations.NullMarked;
