/** The linear and the latent engines' answers to the questions of {@code fitted}. */
@NullMarked
package org.longmix.estimation.linear;

import org.jspecify.annotations.NullMarked;
