/** The Study Planner node. */
@NullMarked
package org.longmix.knime.planner;

import org.jspecify.annotations.NullMarked;
