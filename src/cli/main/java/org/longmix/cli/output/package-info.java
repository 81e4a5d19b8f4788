/** Writes results to the terminal and to a folder. */
@NullMarked
package org.longmix.cli.output;

import org.jspecify.annotations.NullMarked;
