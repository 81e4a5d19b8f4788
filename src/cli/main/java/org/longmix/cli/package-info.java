/** The commands: options and files in, one call to the estimation bundle, tables and a page out. */
@NullMarked
package org.longmix.cli;

import org.jspecify.annotations.NullMarked;
