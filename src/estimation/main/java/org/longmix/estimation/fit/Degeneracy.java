package org.longmix.estimation.fit;

import org.longmix.estimation.InputException;
import org.longmix.estimation.covariance.Block;
import org.longmix.estimation.design.Coding;
import org.longmix.estimation.numeric.Matrix;
import org.longmix.estimation.table.Text;

/** Refuses data whose likelihood has no maximum, because it grows without end as the errors vanish. */
final class Degeneracy {
    private Degeneracy() {}

    /** @param givenUp whether the algorithm has failed, so that weaker signs explain it */
    static void refuseVanishingErrors(Position position, boolean givenUp) {
        Coding coding = position.surface().space().coding();
        for (Block block : position.surface().space().blocks()) {
            if (!block.isErrors()) {
                continue;
            }
            Matrix r = position.matrix(block);
            if (block.size() > 1 && Singularities.lacksADimension(r, givenUp ? 1e-8 : 1e-13)) {
                throw tooManyOccasions(
                        coding, "some occasions have too few subjects, or are exact combinations of others");
            }
            if (r.trace() * position.evaluation().variance() < (givenUp ? 1e-10 : 1e-15)) {
                String where = coding.errors().isSpherical()
                        ? " within subjects"
                        : " within subjects, or in one group or occasion";
                throw new InputException(
                        "The model fits "
                                + Text.quote(coding.specification().response().label()) + " perfectly" + where
                                + ", so no error variance can be estimated. Check that the response is measured anew in each row, or use fewer predictors, random effects or variances.");
            }
        }
    }

    static InputException tooManyOccasions(Coding coding, String cause) {
        return new InputException("The data cannot support an unstructured matrix for the "
                + coding.errors().variances() + " occasions of "
                + Text.quote(String.valueOf(coding.errors().time())) + ": " + cause
                + ". Choose a structure with fewer parameters, such as ar1h, toep or adh.");
    }
}
