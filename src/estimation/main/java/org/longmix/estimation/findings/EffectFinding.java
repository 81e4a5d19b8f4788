package org.longmix.estimation.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.longmix.estimation.spec.Family;

/** What a fitted model says of its predictors. It speaks of association, never of cause. */
public sealed interface EffectFinding extends Finding {
    @Override
    default Severity severity() {
        return Severity.NOTE;
    }

    /** What a joint test is about. */
    enum Claim {
        /** The groups of one column differ. */
        DIFFERENCE,
        CHANGE,
        INTERACTION,
        /** An interaction whose last column is the time. */
        COURSE
    }

    record Point(String column, String value) {
        String words() {
            return column + " = " + value;
        }
    }

    /**
     * Where an effect was taken, if it depends on other columns.
     *
     * @param within the columns that its categories are nested in
     */
    record Conditions(List<String> within, List<String> averagedOver, List<Point> atMeans) {
        private String words() {
            return (within.isEmpty() ? "" : " within " + Format.list(within, 5))
                    + (atMeans.isEmpty()
                            ? ""
                            : " where "
                                    + Format.list(
                                            atMeans.stream()
                                                    .map(point ->
                                                            point.column() + " is at its mean of " + point.value())
                                                    .toList(),
                                            5))
                    + (averagedOver.isEmpty() ? "" : ", averaged over " + Format.list(averagedOver, 5));
        }
    }

    /** Where a fitted curve is above, or below, both its ends. */
    record Turn(Point at, boolean peak) {
        private String sentence() {
            return " The fitted mean is " + (peak ? "higher" : "lower") + " at " + at.words() + " than at either end.";
        }
    }

    /** The joint test of some columns, and how large their effect is. */
    record Effect(
            String response,
            List<String> columns,
            Claim claim,
            Conditions conditions,
            PValue p,
            List<EffectSize> sizes,
            List<Turn> turns)
            implements EffectFinding {
        @Override
        public Wording wording() {
            return wording(EffectSize::sentence);
        }

        private Wording wording(BiFunction<EffectSize, String, String> sentence) {
            String opening =
                    !conditions.atMeans().isEmpty() ? "There" : p.isSignificant() ? "On average" : "In these data";
            boolean several =
                    sizes.stream().map(EffectSize::contrast).distinct().count() > 1;
            return Wording.of((p.isSignificant() ? "There is evidence that " : "There is no clear evidence that ")
                    + statement()
                    + conditions.words() + " (" + p.text() + ")."
                    + sizes.stream()
                            .map(size -> " " + sentence.apply(size, opening))
                            .collect(Collectors.joining())
                    + turns.stream().map(Turn::sentence).collect(Collectors.joining())
                    + (several ? " These intervals are not adjusted for being several." : ""));
        }

        private String statement() {
            String last = columns.get(columns.size() - 1);
            List<String> others = columns.subList(0, columns.size() - 1);
            String differs =
                    " differs with " + (others.size() > 1 ? "the combination of " : "") + Format.list(others, 5);
            return switch (claim) {
                case DIFFERENCE -> response + " differs by " + last;
                case CHANGE -> response + " changes with " + last;
                case INTERACTION -> "the link between " + response + " and " + last + differs;
                case COURSE -> "the course of " + response + " over " + last + differs;
            };
        }
    }

    /** An effect in a generalized model, whose sizes are the logarithms of ratios. */
    record RatioEffect(Effect effect, Family family) implements EffectFinding {
        @Override
        public List<String> columns() {
            return effect.columns();
        }

        @Override
        public Wording wording() {
            return effect.wording((size, opening) -> size.ratioSentence(opening, OutcomeWords.ratio(family)));
        }
    }

    record MoreEffects(int stated, int effects) implements EffectFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "These are " + stated + " of " + effects + " effects; the table of joint tests has them all.");
        }
    }

    record OnlyALine(String time) implements EffectFinding {
        @Override
        public List<String> columns() {
            return List.of(time);
        }

        @Override
        public Wording wording() {
            return Wording.of("Only straight lines over " + time
                    + " were tested, and a course that bends can hide behind them. The diagnostics check for that.");
        }
    }

    record OneCourse(String group, String time) implements EffectFinding {
        @Override
        public List<String> columns() {
            return List.of(group, time);
        }

        @Override
        public Wording wording() {
            return Wording.of(
                            "The model assumes that the course over " + time + " is the same for every " + group + ".")
                    .advise(" To test that, add their interaction", Remedy.INTERACTION)
                    .then(".");
        }
    }

    record FollowsTime(List<String> columns, String time) implements EffectFinding {
        @Override
        public Wording wording() {
            return Wording.of("In this table " + time + " determines " + Format.list(columns, 5)
                    + ", so they are tested together, as one trend.");
        }
    }

    /**
     * A share is NaN where the model has no such part.
     *
     * @param clusters the columns whose units have the lasting effects, if subjects themselves have none
     * @param inner the columns of the levels within a subject, such as its eyes or its visits
     */
    record VarianceShares(
            String response,
            double ofPredictors,
            double ofSubjects,
            List<String> clusters,
            double ofInner,
            List<String> inner)
            implements EffectFinding {
        @Override
        public List<String> columns() {
            return List.of(response);
        }

        @Override
        public Wording wording() {
            String whole = " of the variance of " + response + ".";
            List<String> sentences = new ArrayList<>();
            if (!Double.isNaN(ofPredictors)) {
                sentences.add("The predictors account for " + Format.percent(ofPredictors) + whole);
            }
            if (!Double.isNaN(ofSubjects)) {
                sentences.add("Lasting differences between "
                        + (clusters.isEmpty() ? "subjects" : "the values of " + Format.list(clusters, 3)) + " make up "
                        + Format.percent(ofSubjects) + (sentences.isEmpty() ? whole : " of the rest."));
                if (!inner.isEmpty()) {
                    sentences.add("Differences by " + Format.list(inner, 3) + " within a subject make up another "
                            + Format.percent(ofInner) + ".");
                }
            }
            return Wording.of(String.join(" ", sentences));
        }
    }

    record SubjectsLeftOut() implements EffectFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "This model holds no subjects: their labels and effects were left out, so it predicts every subject as a new one.");
        }
    }
}
