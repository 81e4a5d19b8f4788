/** The Covariance Structure Search node. */
@NullMarked
package org.longmix.knime.structuresearch;

import org.jspecify.annotations.NullMarked;
