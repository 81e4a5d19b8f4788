package org.longmix.estimation.compare;

import org.longmix.estimation.compare.ColumnRelations.Timing;
import org.longmix.estimation.design.Errors;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Structure;

/**
 * An error structure, and which others are special cases of it.
 *
 * @param p the autoregressive order, for any structure that is a special case of ARMA
 * @param q the moving-average order
 */
record ErrorPattern(Structure structure, int p, int q) {
    static final ErrorPattern INDEPENDENT = new ErrorPattern(Structure.IND, 0, 0);

    static ErrorPattern of(Errors errors) {
        ResidualTerm term = errors.term();
        if (term == null) {
            return INDEPENDENT;
        }
        return switch (term.structure()) {
            case AR1, CAR1 -> new ErrorPattern(term.structure(), 1, 0);
            default ->
                new ErrorPattern(term.p() == 1 && term.q() == 0 ? Structure.AR1 : term.structure(), term.p(), term.q());
        };
    }

    boolean contains(ErrorPattern smaller, Timing timing) {
        Structure other = smaller.structure;
        if (other == Structure.IND) {
            return true;
        }
        if (other.hasVariancePerOccasion() && !structure.hasVariancePerOccasion()) {
            return false;
        }
        boolean steps = timing == Timing.SAME_STEPS;
        return switch (other) {
            case IND, DIAG -> timing != Timing.UNRELATED;
            case CS -> holdsEqualCorrelation();
            case CSH -> holdsEqualCorrelation() && timing != Timing.UNRELATED;
            case AR1, AR1H, CAR1, TOEP, TOEPH, ADH, ARMA, US ->
                switch (structure) {
                    case IND, DIAG, CS, CSH -> false;
                    case CAR1 -> steps && other == Structure.CAR1;
                    case AR1, AR1H -> steps && smaller.isFirstOrder();
                    case ARMA -> steps && smaller.p + smaller.q > 0 && smaller.p <= p && smaller.q <= q;
                    case TOEP, TOEPH -> steps && other != Structure.ADH && other != Structure.US;
                    case ADH ->
                        (steps || timing == Timing.SAME_ORDER) && (smaller.isFirstOrder() || other == Structure.ADH);
                    case US -> timing != Timing.UNRELATED;
                };
        };
    }

    private boolean isFirstOrder() {
        return structure == Structure.AR1 || structure == Structure.AR1H || structure == Structure.CAR1;
    }

    private boolean holdsEqualCorrelation() {
        return switch (structure) {
            case CS, CSH, TOEP, TOEPH, US -> true;
            default -> false;
        };
    }

    /** Whether a pattern that it contains, with one variance, stays inside it when a random intercept is added. */
    boolean holdsInterceptBeside(ErrorPattern smaller) {
        return holdsEqualCorrelation()
                && (smaller.structure == Structure.IND || (structure != Structure.CS && structure != Structure.CSH));
    }

    /** With both orders raised, any factor common to the two polynomials gives the smaller model again. */
    boolean cancelsAt(ErrorPattern smaller) {
        return structure == Structure.ARMA && p > smaller.p && q > smaller.q;
    }
}
