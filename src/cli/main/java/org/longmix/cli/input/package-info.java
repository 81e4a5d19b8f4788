/** Reads delimited text and workbooks: first the cells as written, then the values that they spell. */
@NullMarked
package org.longmix.cli.input;

import org.jspecify.annotations.NullMarked;
