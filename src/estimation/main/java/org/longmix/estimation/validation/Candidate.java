package org.longmix.estimation.validation;

import java.util.List;
import java.util.function.Supplier;

/**
 * A method that has been cross-validated.
 *
 * @param refit gives the method fitted to all subjects, should it win
 */
record Candidate(Label label, HeldOut heldOut, Supplier<Winner> refit, List<String> warnings) {}
