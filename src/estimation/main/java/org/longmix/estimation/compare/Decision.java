package org.longmix.estimation.compare;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.longmix.estimation.findings.ComparisonFinding;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.ResidualTerm;
import org.longmix.estimation.spec.Specification;

/** Decides what a comparison comes to. */
final class Decision {
    private final List<Entrant> entrants;

    private Decision(List<Entrant> entrants) {
        this.entrants = entrants;
    }

    static Finding of(List<Entrant> entrants, List<RatioTest> tests) {
        Decision decision = new Decision(entrants);
        return tests.size() == 1 ? decision.ofPair(tests.get(0)) : decision.ofMany(tests);
    }

    private Finding ofPair(RatioTest test) {
        if (test.nesting() instanceof Nesting.Untestable untestable) {
            boolean tied = Math.abs(
                            test.smaller().model().aic() - test.larger().model().aic())
                    < 1e-3;
            return untestable.equivalent() && tied
                    ? new ComparisonFinding.OneModelTwice(name(test.smaller()), name(test.larger()))
                    : new ComparisonFinding.UntestedPair(untestable.equivalent(), preferred());
        }
        return new ComparisonFinding.TestedPair(test.evidence(this::name));
    }

    private Finding ofMany(List<RatioTest> tests) {
        Entrant best = best(Criterion.AIC);
        List<RatioTest> nested =
                tests.stream().filter(test -> test.distribution().isPresent()).toList();
        List<RatioTest> above =
                nested.stream().filter(test -> test.smaller().equals(best)).toList();
        List<RatioTest> below =
                nested.stream().filter(test -> test.larger().equals(best)).toList();
        Comparator<RatioTest> byPValue = Comparator.comparingDouble(RatioTest::decidingPValue);
        // A larger model that is better outweighs a test that is open, and that a simpler model that is as good.
        Optional<RatioTest> objection = above.stream()
                .filter(RatioTest::isSignificant)
                .min(byPValue)
                .or(() -> Stream.concat(above.stream(), below.stream())
                        .filter(RatioTest::isOpen)
                        .findFirst())
                .or(() -> below.stream().filter(test -> !test.isSignificant()).max(byPValue));
        return new ComparisonFinding.ManyModels(
                entrants.size(),
                preferred(),
                !above.isEmpty() || !below.isEmpty(),
                objection.map(test -> test.evidence(this::name)).orElse(null));
    }

    private ComparisonFinding.Preferred preferred() {
        return new ComparisonFinding.Preferred(name(best(Criterion.AIC)), name(best(Criterion.BIC)));
    }

    private Entrant best(Criterion criterion) {
        return Collections.min(entrants, Comparator.comparingInt(Ranks.of(entrants, criterion)::rank));
    }

    /** Just the covariance terms, where they are all that tells the models apart. */
    private String name(Entrant entrant) {
        boolean suffice = entrants.stream()
                                .map(Entrant::specification)
                                .map(other -> List.of(other.fixed(), other.family(), other.offset()))
                                .distinct()
                                .count()
                        == 1
                && entrants.stream().map(Decision::covarianceTerms).distinct().count() == entrants.size();
        return suffice ? covarianceTerms(entrant) : entrant.name();
    }

    private static String covarianceTerms(Entrant entrant) {
        Specification spec = entrant.specification();
        String terms = Stream.concat(
                        spec.random().stream().map(RandomTerm::text), spec.residual().map(ResidualTerm::text).stream())
                .collect(Collectors.joining(" + "));
        return terms.isEmpty() ? "independent rows" : terms;
    }
}
