package org.longmix.estimation.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.longmix.estimation.compare.NullDistribution.Kind;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.fitted.FittedModel;
import org.longmix.estimation.fitted.FittedRows;
import org.longmix.estimation.frame.Errors;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.VarianceFunction;
import org.longmix.estimation.structure.ErrorPattern;
import org.longmix.estimation.table.Text;

/**
 * Works out whether one model is a special case of another, and where in the other it lies. Each part of the smaller
 * model must find a place: its fixed effects, its errors, and each block of its random effects, which may go into a
 * block of the larger model or into its errors.
 */
final class Nesting {
    sealed interface Verdict {}

    record Nested(NullDistribution distribution) implements Verdict {}

    /** @param reason a sentence on why there is no test */
    record Untestable(String reason, boolean equivalent) implements Verdict {}

    private static final double COMMON_SHARE = 0.25;

    private final Entrant smaller;
    private final Entrant larger;
    private final ColumnRelations relations;
    private final Errors own;
    private final Errors other;
    private final ErrorPattern container;
    private final List<Effects> blocks;

    private Nesting(Entrant smaller, Entrant larger) {
        this.smaller = smaller;
        this.larger = larger;
        relations = new ColumnRelations(smaller, larger);
        own = smaller.terms().errors();
        other = larger.terms().errors();
        container = ErrorPattern.of(other.term());
        blocks = Effects.random(larger);
    }

    /** @param smaller the model with no more parameters than the other */
    static Verdict of(Entrant smaller, Entrant larger) {
        Verdict verdict = new Nesting(smaller, larger).verdict();
        if (smaller.model().parameterCount() == larger.model().parameterCount()
                && new Nesting(larger, smaller).verdict() instanceof Untestable reverse
                && reverse.equivalent()) {
            return reverse;
        }
        return verdict;
    }

    private Verdict verdict() {
        if (!smaller.specification().weights().equals(larger.specification().weights())) {
            return notNested("they use different weights");
        }
        if (smaller.specification().family() == Family.NEGATIVE_BINOMIAL
                && larger.specification().family() == Family.POISSON) {
            return notNested("the larger model lacks the smaller one's extra variance of the counts");
        }
        if (!holdsOffset()) {
            return notNested("they have different offsets");
        }
        if (!smaller.curve().equals(larger.curve())) {
            return notNested("their curves have different shapes");
        }
        if (!holdsVarianceFunction()) {
            return notNested("the larger model lacks the smaller one's variance function");
        }
        if (!Effects.fixed(larger).spans(Effects.fixed(smaller))) {
            return notNested("the predictors of the smaller model are not all in the larger one");
        }
        Verdict verdict = covariances(ErrorPattern.of(own.term()), Effects.random(smaller));
        if (verdict instanceof Untestable untestable && !untestable.equivalent() && isPositiveEqualCorrelation()) {
            List<Effects> effects = new ArrayList<>(Effects.random(smaller));
            effects.add(Effects.intercept(smaller, Objects.requireNonNull(own.term())));
            Verdict asIntercept = covariances(ErrorPattern.INDEPENDENT, effects);
            return asIntercept instanceof Nested ? asIntercept : verdict;
        }
        return verdict;
    }

    /** An offset is a predictor whose coefficient is 1. */
    private boolean holdsOffset() {
        Optional<Expression> inSmaller = smaller.specification().offset();
        Optional<Expression> inLarger = larger.specification().offset();
        return inSmaller.equals(inLarger)
                || Stream.concat(inSmaller.stream(), inLarger.stream())
                        .allMatch(offset -> larger.specification().fixed().stream()
                                .anyMatch(term -> term.variables().equals(List.of(offset))));
    }

    /** No variance function is any with its parameter at 0, which is no boundary. */
    private boolean holdsVarianceFunction() {
        Optional<VarianceFunction> function = smaller.specification().varianceFunction();
        return function.isEmpty()
                || function.equals(larger.specification().varianceFunction())
                || (other.structure().hasVariancePerOccasion() && spreadFollowsOccasion());
    }

    private boolean spreadFollowsOccasion() {
        return smaller.specification()
                .varianceFunction()
                .map(VarianceFunction::covariate)
                .filter(this::followsOccasion)
                .isPresent();
    }

    private boolean followsOccasion(Expression variable) {
        return Effects.readsOnlyItsRow(variable) && relations.determines(timeAndGroup(), variable.columns());
    }

    /** Then the fit is that of a random intercept with independent errors. */
    private boolean isPositiveEqualCorrelation() {
        FittedModel estimates = Engines.model(smaller.model());
        return own.traits().isCompoundSymmetric()
                && smaller.specification().weights().isEmpty()
                && smaller.specification().varianceFunction().isEmpty()
                && IntStream.range(0, own.groups().size())
                        .allMatch(group -> estimates.firstErrorCorrelation(group) > 0);
    }

    private Verdict covariances(ErrorPattern pattern, List<Effects> effects) {
        if (!holdsErrors(pattern)) {
            return notNested("the errors of the smaller model (" + describe(own)
                    + ") are not a special case of those of the larger (" + describe(other) + ")");
        }
        int[] unused = blocks.stream().mapToInt(block -> block.columns().size()).toArray();
        for (Effects effect : effects) {
            OptionalInt place = IntStream.range(0, blocks.size())
                    .filter(block -> holds(blocks.get(block), effect))
                    .findFirst();
            if (place.isPresent()) {
                unused[place.getAsInt()] -= effect.columns().size();
            } else if (!errorsHold(effect, pattern)) {
                return notNested("the larger model cannot reproduce the smaller one's variation by "
                        + Text.quote(String.join(":", effect.unit())));
            }
        }
        int df = larger.model().parameterCount() - smaller.model().parameterCount();
        if (df <= 0) {
            return new Untestable(
                    "No test: one model contains the other, but they have equally many parameters.", true);
        }
        int onBoundary = IntStream.range(0, unused.length)
                .map(block -> Math.max(0, unused[block]) * blocks.get(block).groups())
                .sum();
        if (smaller.specification().family() != larger.specification().family()) {
            // Poisson's counts are the negative binomial's at 1/θ = 0.
            onBoundary++;
        }
        if (other.traits().isInContinuousTime() && !pattern.traits().needsTime()) {
            if (!larger.rows().map(Nesting::sharesShortestGap).orElse(false)) {
                return new Nested(new NullDistribution(Kind.OWN_TIMES, df));
            }
            onBoundary += other.groups().size();
        }
        Kind kind = onBoundary == 0 ? Kind.CHI_SQUARE : onBoundary == 1 ? Kind.MIXTURE : Kind.CONSERVATIVE;
        return new Nested(new NullDistribution(losesIdentity(pattern) ? Kind.UNIDENTIFIED : kind, df));
    }

    /** A weak correlation shows only over the shortest gap. The mixture needs that gap to be a common one. */
    private static boolean sharesShortestGap(FittedRows fitted) {
        int[] starts = fitted.layout().starts(fitted.layout().seriesStratum());
        double[] gaps = IntStream.range(1, starts.length)
                .flatMap(series -> IntStream.range(starts[series - 1] + 1, starts[series]))
                .mapToDouble(row -> fitted.position(row) - fitted.position(row - 1))
                .toArray();
        double shortest = Arrays.stream(gaps).min().orElse(0);
        return Arrays.stream(gaps).filter(gap -> gap <= shortest * (1 + 1e-6)).count() >= COMMON_SHARE * gaps.length;
    }

    private boolean holdsErrors(ErrorPattern pattern) {
        boolean independent = pattern.structure().isIndependent();
        return container.contains(pattern, relations.timing())
                && (independent || relations.sameUnits(series(own), series(other)))
                && relations.determines(
                        independent && other.structure().hasVariancePerOccasion() ? timeAndGroup() : group(other),
                        group(own));
    }

    private boolean holds(Effects block, Effects effect) {
        return relations.sameUnits(effect.unit(), block.unit())
                && relations.determines(block.by(), effect.by())
                && block.spans(effect);
    }

    /** Weights scale the errors but not the random effects, so with weights neither can stand in for the other. */
    private boolean errorsHold(Effects effect, ErrorPattern pattern) {
        if (other.structure().isIndependent()
                || smaller.specification().weights().isPresent()
                || !relations.sameUnits(effect.unit(), series(other))
                || !relations.determines(group(other), effect.by())) {
            return false;
        }
        boolean oneSpread = smaller.specification().varianceFunction().isEmpty();
        if (other.traits().isUnstructured()) {
            return (oneSpread || spreadFollowsOccasion())
                    && !effect.hasCurveParameter()
                    && effect.variables().allMatch(this::followsOccasion);
        }
        return oneSpread && effect.isIntercept() && hasOneVariance(pattern) && container.holdsInterceptBeside(pattern);
    }

    private boolean hasOneVariance(ErrorPattern pattern) {
        return !pattern.structure().hasVariancePerOccasion() && relations.determines(group(other), group(own));
    }

    /** Only their unequal variances tell csh and toeph from a random intercept beside them. */
    private boolean losesIdentity(ErrorPattern pattern) {
        boolean mimicsIntercept = other.traits().mimicsIntercept()
                && hasOneVariance(pattern)
                && blocks.stream()
                        .anyMatch(block -> block.unit().equals(series(other))
                                && block.columns().get(0).term().isIntercept());
        return mimicsIntercept || container.cancelsAt(pattern);
    }

    private List<String> timeAndGroup() {
        return Stream.concat(Stream.ofNullable(other.time()), group(other).stream())
                .toList();
    }

    private static List<String> group(Errors errors) {
        return Stream.ofNullable(errors.by()).toList();
    }

    private static List<String> series(Errors errors) {
        ResidualTerm term = errors.term();
        return term == null ? List.of() : term.unit();
    }

    private static String describe(Errors errors) {
        ResidualTerm term = errors.term();
        return term == null ? "independent" : term.text();
    }

    private static Verdict notNested(String reason) {
        return new Untestable("Not nested: " + reason + ". Compare them by AIC or BIC.", false);
    }
}
