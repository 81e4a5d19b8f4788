/** What a plot shows, as data for the script that draws it. */
@NullMarked
package org.longmix.report.chart;

import org.jspecify.annotations.NullMarked;
