/** The Mixed Model Learner node. */
@NullMarked
package org.longmix.knime.learner;

import org.jspecify.annotations.NullMarked;
