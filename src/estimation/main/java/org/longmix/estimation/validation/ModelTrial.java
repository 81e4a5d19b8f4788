package org.longmix.estimation.validation;

import java.util.List;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.spec.Specification;

/** Cross-validates mixed models. */
final class ModelTrial {
    private ModelTrial() {}

    static List<Candidate> runAll(Study study, Folds folds, List<Specification> specifications, Progress progress) {
        if (!specifications.isEmpty()) {
            throw new InputException("Specifications cannot be cross-validated until mixed models can be fitted.");
        }
        return List.of();
    }
}
