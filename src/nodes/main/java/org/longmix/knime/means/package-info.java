/** The Marginal Means node. */
@NullMarked
package org.longmix.knime.means;

import org.jspecify.annotations.NullMarked;
