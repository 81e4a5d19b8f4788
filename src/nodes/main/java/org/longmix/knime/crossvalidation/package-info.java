/** The Prediction Cross-Validation node. */
@NullMarked
package org.longmix.knime.crossvalidation;

import org.jspecify.annotations.NullMarked;
