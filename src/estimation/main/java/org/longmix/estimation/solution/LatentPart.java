package org.longmix.estimation.solution;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.longmix.estimation.numeric.Lazy;

/**
 * What a generalized or crossed model has beyond the estimates of a nested linear one.
 *
 * @param shape of the family's {@link Distribution}. In {@link Uncertainty} these parameters follow log σ².
 * @param points of the quadrature; 1 for Laplace's approximation, and 0 where the likelihood is exact
 * @param effects for each level, by the units' labels; none in a model without its subjects
 */
public record LatentPart(double[] shape, int points, Supplier<List<Map<String, UnitEffect>>> effects) {
    public LatentPart {
        effects = new Lazy<>(effects);
    }

    public LatentPart withoutUnits(int levels) {
        return new LatentPart(shape, points, () -> Collections.nCopies(levels, Map.of()));
    }
}
