/** How the difference between arms depends on what is assumed of those who left. */
@NullMarked
package org.longmix.estimation.sensitivity;

import org.jspecify.annotations.NullMarked;
