/** What all nodes share: configuring, executing, views and parts of dialogs. */
@NullMarked
package org.longmix.knime.support;

import org.jspecify.annotations.NullMarked;
