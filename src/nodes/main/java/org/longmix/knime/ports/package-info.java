/** What flows between the nodes besides tables. Saved workflows name these classes, so they keep their names. */
@NullMarked
package org.longmix.knime.ports;

import org.jspecify.annotations.NullMarked;
