package org.longmix.estimation.validation.scoring;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.longmix.estimation.validation.cases.Case;

/**
 * How predictions of some cases are judged.
 *
 * @param lossOfError the loss of an observed value minus its prediction
 * @param leastShare of the cases that the widest method predicts, the share that all ranked methods must predict
 */
public record Scoring(List<Case> cases, DoubleUnaryOperator lossOfError, double leastShare, long seed) {
    public IntToDoubleFunction loss(HeldOut heldOut) {
        return index -> {
            Optional<HeldOut.Judged> judged = heldOut.judged(index);
            return judged.isPresent()
                    ? judged.get().loss()
                    : lossOfError.applyAsDouble(cases.get(index).observed() - heldOut.predicted(index));
        };
    }

    /** The share of the chosen targets that lie in their interval, among those that have one. */
    public double coverage(HeldOut heldOut, BitSet chosen) {
        return Score.of(chosen, index -> {
                    double observed = cases.get(index).observed();
                    if (Double.isNaN(heldOut.lower(index)) && Double.isNaN(heldOut.upper(index))) {
                        return Double.NaN;
                    }
                    // An interval that was converted back from 1 / y may be open at one end.
                    return observed < heldOut.lower(index) || observed > heldOut.upper(index) ? 0 : 1;
                })
                .mean();
    }
}
