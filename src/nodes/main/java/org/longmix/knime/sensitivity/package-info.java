/** The Dropout Sensitivity node. */
@NullMarked
package org.longmix.knime.sensitivity;

import org.jspecify.annotations.NullMarked;
