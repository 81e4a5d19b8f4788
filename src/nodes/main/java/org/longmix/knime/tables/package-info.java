/** Between KNIME's tables and the estimation bundle's. */
@NullMarked
package org.longmix.knime.tables;

import org.jspecify.annotations.NullMarked;
