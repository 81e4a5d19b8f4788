package org.longmix.estimation.findings;

import org.jspecify.annotations.Nullable;
import org.longmix.estimation.table.Text;

/** What a cross-validation of generalized models found. */
public sealed interface ScoreFinding extends Finding {
    @Override
    default Severity severity() {
        return Severity.NOTE;
    }

    record HeldOutScore(String name, double mean, double standardError, int count) implements ScoreFinding {
        @Override
        public Wording wording() {
            return Wording.of("In " + Format.count(count, "held-out subject") + " its mean " + name + " was "
                    + Format.number(mean)
                    + (count > 1 ? " (standard error " + Format.number(standardError) + ")" : "")
                    + "; the score is lower the more probability a model gave to what happened.");
        }
    }

    record Baseline(String name, double mean, boolean wins) implements ScoreFinding {
        @Override
        public Wording wording() {
            return Wording.of("The baseline, " + name + ", knows neither subjects nor predictors, and "
                    + (wins ? "no model did better." : "scored " + Format.number(mean) + "."));
        }
    }

    record NoGrowthPredictors() implements ScoreFinding {
        @Override
        public Wording wording() {
            return Wording.of("Rao's growth-curve predictors give no probabilities, so they are left out.");
        }
    }

    record NestedScore(double mean) implements ScoreFinding {
        @Override
        public Wording wording() {
            return Wording.of("When the choice itself was repeated without the held-out subjects, the mean score was "
                    + Format.number(mean) + "; that is the fairer guide to new subjects.");
        }
    }

    /** @param event null unless the response has two values */
    record ForecastOfMeans(String response, @Nullable String event) implements ScoreFinding {
        @Override
        public Wording wording() {
            return Wording.of("A prediction is "
                    + (event == null
                            ? "the expected value of " + Text.quote(response)
                            : "the probability that " + Text.quote(response) + " is " + Text.quote(event))
                    + ". Its limits are those of that number, and not of a single response.");
        }
    }
}
