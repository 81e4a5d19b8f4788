/** Results as self-contained HTML pages. The pages choose and word what to show; they compute no statistics. */
@NullMarked
package org.longmix.report;

import org.jspecify.annotations.NullMarked;
