package org.longmix.estimation.compare;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.longmix.estimation.InputException;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.ComparisonWarning;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Text;

/** Refuses models whose likelihoods are not on one scale. */
final class Comparability {
    private Comparability() {}

    static void requireOneResponse(List<Specification> specifications) {
        if (specifications.size() < 2) {
            throw new InputException("A comparison needs at least two models. Add another model of the same response.");
        }
        Expression first = specifications.get(0).response();
        for (Specification other : specifications) {
            if (!other.response().equals(first)) {
                throw new InputException(
                        "The models have different responses, " + Text.quote(first.label()) + " and "
                                + Text.quote(other.response().label())
                                + ", so their likelihoods cannot be compared. Give all of them the same response, transformed in the same way.");
            }
            requireOneKind(specifications.get(0), other);
        }
    }

    private static void requireOneKind(Specification one, Specification other) {
        String response = Text.quote(one.response().label());
        if (one.family() != other.family()
                && !(one.family().isCount() && other.family().isCount())) {
            throw new InputException(
                    "One model takes " + response + " as " + one.family().plainName() + " and another as "
                            + other.family().plainName()
                            + (one.family().isGeneralized() && other.family().isGeneralized()
                                    ? ", so their likelihoods are of different kinds of data"
                                    : ", so one likelihood is a density and the other a probability")
                            + " and cannot be compared. Give all of them the same kind of response; only Poisson and negative binomial models can be mixed.");
        }
        if (!one.trials().equals(other.trials())) {
            throw new InputException(
                    "The models count " + response
                            + " out of different trials, so their likelihoods cannot be compared. Give all of them the same column of trials.");
        }
    }

    static void requireSameGrades(Entrant one, Entrant other) {
        if (!one.terms().grades().equals(other.terms().grades())) {
            throw new InputException(
                    one.quoted() + " and " + other.quoted() + " order the values of "
                            + Text.quote(one.specification().response().label())
                            + " differently, so they are not models of the same events. Give all of them the same event, or the same order of grades.");
        }
    }

    static void requireMaximising(Algorithm algorithm, String models) {
        if (algorithm == Algorithm.MOMENTS) {
            throw new InputException(
                    models
                            + " cannot be compared by likelihood, because moment estimates do not maximise it. Fit by Newton-Raphson.");
        }
    }

    static void requireMaximum(Entrant entrant) {
        requireMaximising(entrant.model().algorithm(), "The model " + entrant.quoted());
        if (!entrant.model().converged()) {
            throw new InputException(
                    "The fit of " + entrant.quoted()
                            + " did not converge, so its likelihood may be too low to compare. Raise its iteration limit, simplify it, or leave it out.");
        }
    }

    static void requireOneMethod(Entrant one, Entrant other) {
        if (one.model().method() != other.model().method()) {
            throw new InputException(
                    one.quoted() + " was fitted by " + one.model().method() + " and " + other.quoted() + " by "
                            + other.model().method()
                            + ", so their likelihoods cannot be compared. Fit all models by the same method.");
        }
    }

    static void requireSameRows(Entrant one, Entrant other) {
        String remedy =
                ". Fit all models on one table, after removing the rows with a missing value in any column that one of them uses.";
        if (one.model().rowsUsed() != other.model().rowsUsed()) {
            throw new InputException("The models were fitted on different rows: " + one.quoted() + " on "
                    + one.model().rowsUsed() + " and " + other.quoted() + " on "
                    + other.model().rowsUsed() + remedy);
        }
        Optional<String> column =
                one.model().rowsFingerprint().firstDifference(other.model().rowsFingerprint());
        if (column.isPresent()) {
            throw new InputException("The models were fitted on different rows: " + one.quoted() + " and "
                    + other.quoted() + " saw different values of " + Text.quote(column.get()) + remedy);
        }
    }

    /** A curve's X is its derivative at the estimates, so it differs a little between fits with the same terms. */
    static Optional<Finding> restrictedCurves(List<Entrant> entrants) {
        Entrant first = entrants.get(0);
        return entrants.size() > 1
                        && first.model().method() == Method.REML
                        && !first.curve().isEmpty()
                ? Optional.of(new ComparisonWarning.RestrictedCurves())
                : Optional.empty();
    }

    /** The restricted likelihood depends on the fixed effects' span, and through |X'X| on their units too. */
    static void requireSameFixedEffectsUnderReml(Entrant one, Entrant other) {
        if (one.model().method() != Method.REML) {
            return;
        }
        Effects own = Effects.fixed(one);
        Effects theirs = Effects.fixed(other);
        boolean linear = one.isFittedAtOnce() && other.isFittedAtOnce();
        boolean byValues = linear
                && one.specification().weights().equals(other.specification().weights());
        if (one.coefficients() != other.coefficients()
                || !(byValues
                        ? own.spans(theirs)
                                && Math.abs(Engines.model(one.model()).logVolume()
                                                - Engines.model(other.model()).logVolume())
                                        < 1e-7
                        : Set.copyOf(own.columns()).equals(Set.copyOf(theirs.columns())))) {
            throw new InputException(
                    one.quoted() + " and " + other.quoted()
                            + " have different fixed effects, so their REML likelihoods cannot be compared. Fit them by ML (maximum likelihood), or give them the same predictors.");
        }
    }
}
