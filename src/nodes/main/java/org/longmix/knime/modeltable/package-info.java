/** The Mixed Model to Table node. */
@NullMarked
package org.longmix.knime.modeltable;

import org.jspecify.annotations.NullMarked;
