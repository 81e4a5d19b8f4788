package org.longmix.estimation.spec;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;

/**
 * What varies between units, such as {@code (age | child)}.
 *
 * @param effects the terms that vary, with {@link Term#INTERCEPT} if the level does
 * @param unit the columns that together identify a unit
 * @param by the column whose groups each have their own covariance matrix
 */
public record RandomTerm(
        List<Term> effects,
        List<String> unit,
        boolean correlated,
        @Nullable String by) {
    public RandomTerm {
        effects = Term.ordered(effects);
        unit = unit.stream().distinct().toList();
        if (effects.isEmpty() || unit.isEmpty()) {
            throw new InputException("A random term needs an effect and a subject column, as in (1 | id).");
        }
    }

    public String text() {
        return "(" + Term.sum(effects) + (correlated ? " | " : " || ") + Formulas.unit(unit) + Formulas.by(by) + ")";
    }
}
