/** The Mixed Model Specification node. */
@NullMarked
package org.longmix.knime.specification;

import org.jspecify.annotations.NullMarked;
