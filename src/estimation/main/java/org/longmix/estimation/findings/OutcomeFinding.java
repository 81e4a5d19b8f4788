package org.longmix.estimation.findings;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Text;

/** How to read a generalized or crossed model, its means and its predictions. */
public sealed interface OutcomeFinding extends Finding {
    @Override
    default Severity severity() {
        return Severity.NOTE;
    }

    /** A value with its limits, which are NaN if unknown. */
    record Interval(double estimate, double lower, double upper) {
        String words(double confidence) {
            return Format.number(estimate)
                    + (Double.isNaN(lower + upper)
                            ? ""
                            : " (" + Format.level(confidence) + " interval " + Format.number(lower) + " to "
                                    + Format.number(upper) + ")");
        }
    }

    /** @param grades from the lowest up, or with the event last; none for counts */
    record Modelled(
            Family family,
            String response,
            List<String> grades,
            @Nullable String trials,
            @Nullable String offset) implements OutcomeFinding {
        @Override
        public List<String> columns() {
            return List.of(response);
        }

        @Override
        public Wording wording() {
            String name = Text.quote(response);
            String what;
            if (family.isCount()) {
                what = "The model describes the expected count in " + name
                        + (offset == null ? "" : ", with the offset " + offset) + ". A rate ratio above 1 means more.";
            } else if (family == Family.ORDINAL) {
                what = "The grades of " + name + " run " + String.join(" < ", grades)
                        + ". An odds ratio above 1 means higher grades. The model assumes proportional odds: each ratio is the same wherever the grades are cut in two.";
            } else {
                what = "The model describes the probability "
                        + (grades.isEmpty()
                                ? "of an event, as " + name + " counts them"
                                        + (trials == null ? "" : " out of " + Text.quote(trials))
                                : "that " + name + " is " + Text.quote(grades.get(1)) + ", the event, rather than "
                                        + Text.quote(grades.get(0)))
                        + ". An odds ratio above 1 makes the event likelier.";
            }
            return Wording.of(what);
        }
    }

    record Event(String response, String event) implements OutcomeFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "The probability is that of " + Text.quote(response) + " being " + Text.quote(event) + ".");
        }
    }

    record WithinSubjects(Family family) implements OutcomeFinding {
        @Override
        public Wording wording() {
            return Wording.of(Format.sentence(OutcomeWords.ratio(family))
                    + "s compare a subject with itself, or subjects with the same random effects."
                    + (family.isCount() ? "" : " Those between whole populations usually lie nearer to 1."));
        }
    }

    /** @param exposure the values that the offset's columns are held at */
    record OverallMean(
            Family family, Interval typical, Interval averaged, List<EffectFinding.Point> exposure, double confidence)
            implements OutcomeFinding {
        @Override
        public Wording wording() {
            return Wording.of("With categories weighted equally and numbers at their mean"
                    + exposure.stream().map(point -> ", " + point.words()).collect(Collectors.joining())
                    + ", the " + OutcomeWords.mean(family) + " is " + typical.words(confidence)
                    + (Double.isNaN(averaged.estimate())
                            ? "."
                            : " for a typical subject, and " + averaged.words(confidence)
                                    + " averaged over subjects."));
        }
    }

    record TypicalAndAveraged(Family family) implements OutcomeFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "A typical subject is one in the middle, whose random effects are zero; the average over subjects is what a whole group would show, and "
                            + (family.isCount()
                                    ? "is higher because a few subjects have very high counts."
                                    : "differs because a subject cannot go beyond the ends of the scale."));
        }
    }

    record Dispersion(double inverseTheta) implements OutcomeFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "The parameter 1/theta, here " + Format.number(inverseTheta)
                            + ", says how much more a subject's counts vary than Poisson counts: a count with mean m has the variance m + m²/theta, so 0 means no more.");
        }
    }

    record Integrated(int points) implements OutcomeFinding {
        @Override
        public Wording wording() {
            return Wording.of("The random effects were integrated out by " + OutcomeWords.integration(points) + ".");
        }
    }

    /** Shares of a variance that is not the response's own. */
    record LatentShares(EffectFinding.VarianceShares shares, Family family) implements OutcomeFinding {
        @Override
        public List<String> columns() {
            return shares.columns();
        }

        @Override
        public Wording wording() {
            return Wording.of(shares.text() + " This variance, like that behind R², is on the latent scale of "
                    + (family.isCount() ? "log rates" : "log odds") + ", not on that of the response.");
        }
    }

    /**
     * @param levels all that have random effects
     * @param shares for each level, of the variance that the predictors leave; none where groups have their own
     */
    record Crossed(List<String> crossing, String subject, List<String> levels, List<Double> shares, boolean latent)
            implements OutcomeFinding {
        @Override
        public List<String> columns() {
            return crossing;
        }

        @Override
        public Wording wording() {
            List<String> parts = IntStream.range(0, shares.size())
                    .mapToObj(i -> Text.quote(levels.get(i)) + " " + Format.percent(shares.get(i)))
                    .toList();
            return Wording.of(Format.list(crossing.stream().map(Text::quote).toList(), 10)
                    + (crossing.size() == 1 ? " crosses " : " cross ") + Text.quote(subject)
                    + ", so each has random effects of its own."
                    + (parts.isEmpty()
                            ? ""
                            : " Their shares of the " + (latent ? "latent " : "")
                                    + "variance that the predictors leave are: " + Format.list(parts, 10) + "."));
        }
    }

    /** @param place such as {@code arm = B}; empty for the only mean */
    record MeanAt(String place, Interval typical, Interval averaged) {
        private String words(Interval value, double confidence) {
            return value.words(confidence) + (place.isEmpty() ? "" : " where " + place);
        }
    }

    /** @param ends the only mean, or the lowest and the highest */
    record ResponseMeans(Family family, boolean mixed, List<MeanAt> ends, double confidence) implements OutcomeFinding {
        @Override
        public Wording wording() {
            boolean averaged =
                    ends.stream().noneMatch(end -> Double.isNaN(end.averaged().estimate()));
            return Wording.of(
                    (mixed ? "For a typical subject, the " : "The ")
                            + OutcomeWords.mean(family)
                            + range(MeanAt::typical)
                            + (!mixed
                                    ? ""
                                    : averaged
                                            ? " Averaged over subjects, it" + range(MeanAt::averaged)
                                            : " There is no average over subjects, since they vary in the slope of a column that is no predictor."));
        }

        private String range(Function<MeanAt, Interval> which) {
            return ends.stream()
                    .map(end -> end.words(which.apply(end), confidence))
                    .collect(Collectors.joining(" to ", ends.size() == 1 ? " is " : " runs from ", "."));
        }
    }

    record AtExposure(String offset, List<EffectFinding.Point> exposure) implements OutcomeFinding {
        @Override
        public Wording wording() {
            return Wording.of("These include the offset " + offset + ", at "
                    + Format.list(
                            exposure.stream().map(EffectFinding.Point::words).toList(), 5) + ".");
        }
    }

    record MeanGrades(List<String> grades, List<Double> scores) implements OutcomeFinding {
        @Override
        public Wording wording() {
            return Wording.of("A mean grade counts "
                    + Format.list(
                            IntStream.range(0, grades.size())
                                    .mapToObj(k -> Text.quote(grades.get(k)) + " as " + Format.plain(scores.get(k)))
                                    .toList(),
                            30)
                    + ".");
        }
    }

    /** @param counts the limits of a future count; NaN where there are none */
    record FirstExpected(PredictionFinding.FirstForecast forecast, String quantity, Interval counts)
            implements OutcomeFinding {
        @Override
        public List<String> subjects() {
            return forecast.subjects();
        }

        @Override
        public Wording wording() {
            return Wording.of("For example, the " + quantity + " for " + forecast.who() + " is "
                    + new Interval(forecast.value(), forecast.lower(), forecast.upper()).words(forecast.confidence())
                    + "."
                    + (Double.isNaN(counts.lower() + counts.upper())
                            ? ""
                            : " The count itself has a chance of " + Format.level(forecast.confidence())
                                    + " or more of lying from " + Format.count(counts.lower()) + " to "
                                    + Format.count(counts.upper()) + "."));
        }
    }
}
