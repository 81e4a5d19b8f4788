/** A page, its tables and its numbers as HTML. */
@NullMarked
package org.longmix.report.html;

import org.jspecify.annotations.NullMarked;
