package org.longmix.estimation.guided;

import java.util.ArrayList;
import java.util.List;
import org.longmix.estimation.InputException;
import org.longmix.estimation.guided.GuidedModel.Outer;
import org.longmix.estimation.guided.GuidedModel.Variation;
import org.longmix.estimation.guided.GuidedModel.Varying;
import org.longmix.estimation.spec.RandomTerm;
import org.longmix.estimation.spec.Term;
import org.longmix.estimation.table.Text;

/** The random terms of the subjects, of the units that hold them, and of the factors that cross them. */
record VaryingEffects(ColumnTerms terms, Trend trend, Variation variation) {

    /** A curve's level is its first parameter, such as its plateau. */
    Term level() {
        return trend instanceof Trend.Nonlinear ? terms.trend(trend).get(0) : Term.INTERCEPT;
    }

    /** Of a curve, the parameter after its level. */
    private Term slope() {
        return trend instanceof Trend.Nonlinear ? terms.trend(trend).get(1) : terms.slope();
    }

    private List<Term> chosenParameters() {
        return trend instanceof Trend.Nonlinear nonlinear
                ? terms.parameters(nonlinear.curve(), variation.parameters())
                : List.of();
    }

    List<RandomTerm> ofCrossedFactors() {
        GuidedModel.Crossed crossed = variation.crossed();
        if (crossed.factors().isEmpty() && !crossed.slopes().isEmpty()) {
            throw new InputException(
                    "The effect of " + Text.quoteSome(crossed.slopes(), 3)
                            + " is set to vary by a factor such as the rater, but none is selected. Select one, or deselect the effect.");
        }
        List<Term> effects = new ArrayList<>(List.of(level()));
        crossed.slopes().forEach(column -> effects.addAll(effectsOf(column)));
        List<RandomTerm> random = new ArrayList<>();
        for (String factor : crossed.factors()) {
            if (variation.nestedIn().contains(factor) || variation.unitsWithin().contains(factor)) {
                throw new InputException(
                        Text.quote(factor)
                                + " is selected both as a nested unit and as a factor by which the response also varies. Keep one.");
            }
            random.add(new RandomTerm(effects, List.of(factor), true, null));
        }
        return random;
    }

    private List<Term> effectsOf(String column) {
        return isTime(column) ? List.of(slope()) : terms.of(column);
    }

    /** @param subject the columns that identify a subject, outermost first */
    List<RandomTerm> ofOuterUnits(List<String> subject) {
        Outer outer = variation.outer();
        List<String> nestedIn = variation.nestedIn();
        if (nestedIn.isEmpty() && !outer.slopes().isEmpty()) {
            throw new InputException(
                    "The effect of " + Text.quoteSome(outer.slopes(), 3)
                            + " is set to vary by larger unit, but the subjects are nested in none. Select the units, or deselect the effect.");
        }
        for (String unit : outer.units()) {
            if (!outer.slopes().isEmpty() && !nestedIn.contains(unit)) {
                throw new InputException(
                        Text.quote(unit)
                                + " is set to have its own slopes, but the subjects are not nested in it. Select it as such a unit, or deselect it.");
            }
        }
        List<RandomTerm> random = new ArrayList<>();
        for (int depth = 1; depth <= nestedIn.size(); depth++) {
            List<Term> effects = new ArrayList<>(List.of(level()));
            if (outer.units().isEmpty() || outer.units().contains(nestedIn.get(depth - 1))) {
                outer.slopes().forEach(column -> effects.addAll(effectsOf(column)));
            }
            random.add(new RandomTerm(
                    effects, subject.subList(0, depth), outer.correlated() || effects.size() == 1, null));
        }
        return random;
    }

    /** A term for each block of effects. None if nothing varies by subject. */
    List<RandomTerm> ofSubject(List<String> subject) {
        List<Term> first = new ArrayList<>();
        if (chosenParameters().isEmpty()
                ? variation.varying() != Varying.NOTHING
                : chosenParameters().contains(level())) {
            first.add(level());
        }
        first.addAll(overTime());
        variation.otherSlopes().forEach(column -> first.add(terms.withinSubject(column)));
        List<List<Term>> blocks = new ArrayList<>(List.of(first));
        List<String> placed = new ArrayList<>();
        for (List<String> columns : variation.blocks()) {
            if (columns.isEmpty()) {
                throw new InputException("A block of effects has no column. Select one, or remove the block.");
            }
            List<Term> block = new ArrayList<>();
            for (String column : columns) {
                if (placed.contains(column)) {
                    throw new InputException(Text.quote(column) + " is in two blocks of effects. Keep it in one.");
                }
                // Alone in a block, each category would get a level, and together they would repeat the subject's.
                if (first.contains(Term.INTERCEPT) && !isTime(column) && terms.holdsCategories(column)) {
                    throw new InputException(
                            Text.quote(column)
                                    + " holds categories, whose effects cannot be set apart from the subject's level. Take it out of the block, and select it among the other effects that vary by subject.");
                }
                placed.add(column);
                block.addAll(inBlock(column));
            }
            first.removeAll(block);
            blocks.add(block);
        }
        return blocks.stream()
                .filter(block -> !block.isEmpty())
                .map(block ->
                        new RandomTerm(block, subject, variation.correlated() || block.size() == 1, variation.by()))
                .toList();
    }

    private List<Term> inBlock(String column) {
        if (!isTime(column)) {
            return List.of(terms.withinSubject(column));
        }
        return overTime().isEmpty() ? List.of(slope()) : overTime();
    }

    /** What varies of the trend, beside its level. */
    private List<Term> overTime() {
        return ofTrend().stream().filter(term -> !term.equals(level())).toList();
    }

    private List<Term> ofTrend() {
        if (!chosenParameters().isEmpty()) {
            return terms.trend(trend).stream()
                    .filter(chosenParameters()::contains)
                    .toList();
        }
        if (variation.varying() == Varying.LEVEL_AND_SLOPE) {
            return List.of(slope());
        }
        if (variation.varying() != Varying.WHOLE_TREND) {
            return List.of();
        }
        if (trend.equals(Trend.MEAN_PER_OCCASION)) {
            throw new InputException("A mean per occasion cannot vary by subject, since each subject has one row "
                    + "per occasion. Let nothing vary by subject and choose unstructured errors instead.");
        }
        return terms.trend(trend);
    }

    private boolean isTime(String column) {
        return column.equals(terms.time());
    }
}
