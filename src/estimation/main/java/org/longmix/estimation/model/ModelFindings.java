package org.longmix.estimation.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.findings.EffectFinding;
import org.longmix.estimation.findings.EffectSize;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.OutcomeFinding;
import org.longmix.estimation.findings.PValue;
import org.longmix.estimation.findings.TermFinding;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.inference.ExplainedVariance;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.ColumnType;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Text;

/**
 * Decides what a fit's page says first, from its joint tests. It leads with what a longitudinal study asks: whether the
 * groups' courses differ, then the trend, then the covariates.
 */
final class ModelFindings {
    private static final int MOST_EFFECTS = 8;

    /** In the order in which they are stated. */
    private enum Topic {
        COURSE,
        COURSE_BY_SEVERAL,
        GROUP,
        TREND,
        TREATMENT,
        COVARIATE
    }

    private final MixedModel model;
    private final PredictorSpace space;
    private final JointTests tests;
    private final EffectSizes sizes;
    private final List<JointTests.Tested> all;
    private final String response;
    private final @Nullable String time;

    private ModelFindings(MixedModel model, JointTests tests) {
        this.model = model;
        space = tests.space();
        sizes = new EffectSizes(space, tests.inference()::effect, model.confidence());
        this.tests = tests;
        all = tests.all();
        response = model.specification().response().label();
        time = space.time().orElse(null);
    }

    static List<Finding> of(MixedModel model, JointTests tests) {
        return new ModelFindings(model, tests).findings();
    }

    private List<Finding> findings() {
        List<JointTests.Tested> tested =
                all.stream().filter(one -> !Double.isNaN(p(one).value())).toList();
        // Inside a clear interaction, "no evidence of a difference" on average would hide the differences that there
        // are.
        List<JointTests.Tested> stated = tested.stream()
                .filter(one -> p(one).isSignificant() || containing(one).noneMatch(other -> p(other).isSignificant()))
                .sorted(Comparator.comparing(this::topic)
                        .thenComparing(one -> topic(one) == Topic.COVARIATE && !p(one).isSignificant())
                        .thenComparing(
                                one -> columns(one).toArray(String[]::new),
                                (a, b) -> Arrays.compare(a, b, ColumnNames.GROUPS_FIRST)))
                .toList();
        List<Finding> findings = new ArrayList<>();
        Family family = model.specification().family();
        if (family.isGeneralized()) {
            findings.add(OutcomeFindings.modelled(model));
        }
        stated.stream()
                .limit(MOST_EFFECTS)
                .map(this::effect)
                .map(effect -> family.isGeneralized() ? new EffectFinding.RatioEffect(effect, family) : effect)
                .forEach(findings::add);
        if (stated.size() > MOST_EFFECTS) {
            findings.add(new EffectFinding.MoreEffects(MOST_EFFECTS, stated.size()));
        }
        if (family.isGeneralized()) {
            findings.addAll(OutcomeFindings.ofRatios(model, tests, sizes));
        }
        CurveFindings.curve(tests, model.confidence()).ifPresent(findings::add);
        CurveFindings.spread(model).ifPresent(findings::add);
        if (time != null) {
            findings.addAll(assumptions(time, stated));
        }
        boolean hasPredictors =
                !tested.isEmpty() || model.specification().curve().isPresent();
        boolean crossed = space.terms().crossed() > 0;
        if (hasPredictors
                || (!crossed && !Double.isNaN(model.explainedVariance().intraclassCorrelation()))) {
            EffectFinding.VarianceShares shares = shares(hasPredictors);
            findings.add(family.isGeneralized() ? new OutcomeFinding.LatentShares(shares, family) : shares);
        }
        if (crossed) {
            findings.add(OutcomeFindings.crossed(model));
        }
        if (model.quadraturePoints() > 0) {
            findings.add(new OutcomeFinding.Integrated(model.quadraturePoints()));
        }
        model.specification()
                .laggedResponse()
                .ifPresent(lag -> findings.add(new TermFinding.GivenThePrevious(lag.text())));
        findings.addAll(knots());
        findings.add(model.ending());
        if (!model.holdsSubjects()) {
            findings.add(new EffectFinding.SubjectsLeftOut());
        }
        return List.copyOf(findings);
    }

    private List<Finding> knots() {
        List<Finding> notes = new ArrayList<>();
        for (Expression variable : model.specification().variables()) {
            if (variable instanceof Expression.Basis basis && basis.shape().hasKnots() && basis.size() > 1) {
                boolean dates = basis.argument() instanceof Expression.Name name
                        && model.inputSchema()
                                .find(name.column())
                                .orElseThrow()
                                .type()
                                .isDate();
                notes.add(new TermFinding.Knots(
                        basis.text(),
                        basis.shape() == Expression.Basis.Shape.SPLINE,
                        space.terms().vocabulary().constantsOf(basis).stream()
                                .map(knot -> dates
                                        ? NumberColumn.format(ColumnType.DATE, Math.floor(knot))
                                        : Text.rounded(knot))
                                .toList()));
            }
        }
        return notes;
    }

    private EffectFinding.VarianceShares shares(boolean hasPredictors) {
        ExplainedVariance explained = model.explainedVariance();
        ModelTerms terms = space.terms();
        List<String> outer = new ArrayList<>();
        List<String> inner = new ArrayList<>();
        for (int level = 0; level < terms.levels().size(); level++) {
            (level > terms.subjectStratum() ? inner : outer)
                    .addAll(terms.levels().get(level).unit());
        }
        // Where subjects have only correlated errors, the random effects are their sites'.
        List<String> clusters = terms.levels().size() > terms.subjectStratum() ? List.of() : outer;
        inner.removeAll(outer);
        return new EffectFinding.VarianceShares(
                response,
                hasPredictors ? explained.marginal() : Double.NaN,
                terms.crossed() > 0
                        ? Double.NaN
                        : inner.isEmpty() ? explained.intraclassCorrelation() : explained.betweenSubjects(),
                clusters.stream().distinct().toList(),
                explained.intraclassCorrelation() - explained.betweenSubjects(),
                inner.stream().distinct().toList());
    }

    private List<Finding> assumptions(String of, List<JointTests.Tested> stated) {
        List<Finding> notes = new ArrayList<>();
        if (stated.stream().anyMatch(one -> one.effect().columns().contains(of) && !p(one).isSignificant())
                && sizes.isOnlyALine(of)) {
            notes.add(new EffectFinding.OnlyALine(of));
        }
        stated.stream()
                .filter(one -> topic(one) == Topic.TREATMENT
                        && all.stream()
                                .noneMatch(other -> other.effect().columns().contains(of)
                                        && other.effect().columns().size() > 1))
                .findFirst()
                .ifPresent(one ->
                        notes.add(new EffectFinding.OneCourse(columns(one).get(0), of)));
        List<String> followers = space.columns().stream()
                .filter(column -> !column.equals(of) && space.leader(column).equals(of))
                .sorted(Text.NATURAL_ORDER)
                .toList();
        if (!followers.isEmpty()) {
            notes.add(new EffectFinding.FollowsTime(followers, of));
        }
        return notes;
    }

    private Topic topic(JointTests.Tested one) {
        List<String> columns = one.effect().columns();
        if (time != null && columns.contains(time)) {
            return columns.size() == 1
                    ? Topic.TREND
                    : columns.size() == 2
                                    && space.courseGroups()
                                            .contains(columns(one).get(0))
                            ? Topic.COURSE
                            : Topic.COURSE_BY_SEVERAL;
        }
        String first = columns.get(0);
        if (columns.size() > 1 || space.groups(first).isEmpty()) {
            return Topic.COVARIATE;
        }
        if (space.courseGroups().contains(first)) {
            return Topic.GROUP;
        }
        return ColumnNames.COMPARED.suggestedBy(first) ? Topic.TREATMENT : Topic.COVARIATE;
    }

    /** Groups first, and the time last. */
    private List<String> columns(JointTests.Tested one) {
        return one.effect().columns().stream()
                .sorted(Comparator.<String, Boolean>comparing(column -> column.equals(time))
                        .thenComparing(column -> space.groups(column).isEmpty())
                        .thenComparing(ColumnNames.GROUPS_FIRST))
                .toList();
    }

    private Stream<JointTests.Tested> containing(JointTests.Tested one) {
        List<String> own = one.effect().columns();
        return all.stream()
                .filter(other -> other.effect().columns().size() > own.size()
                        && other.effect().columns().containsAll(own));
    }

    private PValue p(JointTests.Tested one) {
        return new PValue(one.test().pValue(), 1 - model.confidence());
    }

    private EffectFinding.Effect effect(JointTests.Tested one) {
        List<String> columns = columns(one);
        String last = columns.get(columns.size() - 1);
        List<String> averaged = new ArrayList<>();
        List<EffectFinding.Point> held = new ArrayList<>();
        containing(one)
                .flatMap(other -> other.effect().columns().stream())
                .filter(column -> !columns.contains(column))
                .distinct()
                .sorted(ColumnNames.GROUPS_FIRST)
                .forEach(column -> {
                    if (space.categories(column).isEmpty()) {
                        held.add(sizes.mean(column));
                    } else {
                        averaged.add(column);
                    }
                });
        List<String> within = one.effect().factors().stream()
                .flatMap(factor -> factor.columns().stream())
                .filter(column -> !columns.contains(column))
                .toList();
        EffectFinding.Claim claim;
        List<EffectSize> found = List.of();
        if (columns.size() > 1) {
            claim = last.equals(time) ? EffectFinding.Claim.COURSE : EffectFinding.Claim.INTERACTION;
            if (columns.size() == 2 && within.isEmpty()) {
                found = sizes.ofInteraction(columns.get(0), last, p(one).isSignificant());
            }
        } else if (last.equals(time) || space.groups(last).isEmpty()) {
            claim = EffectFinding.Claim.CHANGE;
            found = sizes.ofChange(last);
        } else {
            claim = EffectFinding.Claim.DIFFERENCE;
            found = within.isEmpty() ? sizes.ofGroups(last) : List.of();
        }
        return new EffectFinding.Effect(
                response,
                columns,
                claim,
                new EffectFinding.Conditions(within, averaged, held),
                p(one),
                found,
                claim == EffectFinding.Claim.CHANGE && p(one).isSignificant() ? sizes.turns(last) : List.of());
    }
}
