/** The Covariance Structure Test node. */
@NullMarked
package org.longmix.knime.structuretest;

import org.jspecify.annotations.NullMarked;
