/** The Mixed Model Diagnostics node. */
@NullMarked
package org.longmix.knime.diagnostics;

import org.jspecify.annotations.NullMarked;
