/** Likelihood-ratio tests and information criteria, to choose among covariance structures. */
@NullMarked
package org.longmix.estimation.compare;

import org.jspecify.annotations.NullMarked;
