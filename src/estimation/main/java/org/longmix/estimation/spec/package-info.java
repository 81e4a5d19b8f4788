/** What the user asks for: a specification, and its text form, the formula. */
@NullMarked
package org.longmix.estimation.spec;

import org.jspecify.annotations.NullMarked;
