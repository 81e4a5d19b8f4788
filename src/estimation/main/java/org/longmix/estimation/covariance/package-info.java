/** From the optimiser's unconstrained parameters θ, through natural parameters ψ, to the matrices D and R. Not public API. */
@NullMarked
package org.longmix.estimation.covariance;

import org.jspecify.annotations.NullMarked;
