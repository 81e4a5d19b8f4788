/** What generalized and crossed models share: η = offset + Xβ + Σ ZΛu, with standard normal u. */
@NullMarked
package org.longmix.estimation.latent;

import org.jspecify.annotations.NullMarked;
