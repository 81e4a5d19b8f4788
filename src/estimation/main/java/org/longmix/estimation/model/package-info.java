/** A fitted model as the nodes and the command line see it: result tables, and a form that can be saved. */
@NullMarked
package org.longmix.estimation.model;

import org.jspecify.annotations.NullMarked;
