/** The Mixed Model Predictor node. */
@NullMarked
package org.longmix.knime.predictor;

import org.jspecify.annotations.NullMarked;
