/** The Longitudinal Example Data node. */
@NullMarked
package org.longmix.knime.exampledata;

import org.jspecify.annotations.NullMarked;
