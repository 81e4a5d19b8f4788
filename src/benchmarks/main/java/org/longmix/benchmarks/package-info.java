/** JMH benchmarks, and the comparison with R that {@code src/benchmarks/run} starts. */
@NullMarked
package org.longmix.benchmarks;

import org.jspecify.annotations.NullMarked;
