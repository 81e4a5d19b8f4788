/** The Mixed Model Bootstrap node. */
@NullMarked
package org.longmix.knime.bootstrap;

import org.jspecify.annotations.NullMarked;
