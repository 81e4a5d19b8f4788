package org.longmix.estimation.findings;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.table.Text;

/** What was predicted, what was not, and what was assumed. */
public sealed interface PredictionFinding extends Finding {
    @Override
    default Severity severity() {
        return Severity.WARNING;
    }

    /**
     * @param rows how many without a measurement were predicted
     * @param explained whether a warning says why there are no more
     */
    record Forecasts(int rows, boolean explained) implements PredictionFinding {
        @Override
        public Severity severity() {
            return Severity.NOTE;
        }

        @Override
        public Wording wording() {
            if (rows == 0) {
                Wording none = Wording.of("No row without a measurement was predicted.");
                return explained
                        ? none
                        : none.advise(" To forecast, add future times", Remedy.FUTURE_TIMES)
                                .then(", or rows whose response is empty.");
            }
            return Wording.of(Format.count(rows, "row") + " without a measurement " + (rows == 1 ? "was" : "were")
                    + " predicted.");
        }
    }

    /**
     * @param row its name, which stands in where there are no subjects
     * @param keys the row's label in each column that names its subject
     * @param lower NaN if the method gives no interval
     * @param medianOf the response's column, if the numbers were converted back to its scale
     */
    record FirstForecast(
            String row,
            Map<String, String> keys,
            @Nullable String time,
            @Nullable String occasion,
            double value,
            double lower,
            double upper,
            double confidence,
            @Nullable String medianOf)
            implements PredictionFinding {
        @Override
        public Severity severity() {
            return Severity.NOTE;
        }

        @Override
        public List<String> subjects() {
            return keys.isEmpty() ? List.of() : List.of(String.join(":", keys.values()));
        }

        String who() {
            String who = keys.isEmpty()
                    ? row
                    : keys.entrySet().stream()
                            .map(key -> key.getKey() + " " + key.getValue())
                            .collect(Collectors.joining(", "));
            return who + (time == null ? "" : " at " + time + " " + occasion);
        }

        @Override
        public Wording wording() {
            return Wording.of("For example, " + who()
                    + (medianOf == null ? " is predicted at " : " has a predicted median " + medianOf + " of ")
                    + Format.number(value)
                    + (Double.isNaN(lower + upper)
                            ? ""
                            : ", and a measurement has a " + Format.level(confidence) + " chance of falling between "
                                    + Format.number(lower) + " and " + Format.number(upper))
                    + ".");
        }
    }

    /** @param transformed such as log(y), where the response is y */
    record ConvertedBack(String response, String transformed) implements PredictionFinding {
        @Override
        public Severity severity() {
            return Severity.NOTE;
        }

        @Override
        public List<String> columns() {
            return List.of(response);
        }

        @Override
        public Wording wording() {
            return Wording.of("The model predicts " + transformed + ". Converted back to " + response
                    + ", a prediction is a median: a measurement is as likely to fall below it as above. The columns"
                    + " that begin with Response hold " + response + ", and the others " + transformed + ".");
        }
    }

    /** @param fitted whether the match is one of the model's labels, rather than another of the table's */
    record SpelledOtherwise(String unit, int count, String label, String match, boolean fitted)
            implements PredictionFinding {
        @Override
        public List<String> columns() {
            return List.of(unit);
        }

        @Override
        public List<String> subjects() {
            return List.of(label, match);
        }

        @Override
        public Wording wording() {
            return Wording.of("In " + Text.quote(unit) + ", " + Text.quote(label) + " looks like " + Text.quote(match)
                    + (fitted ? ", which the model was fitted on," : " in the same table,")
                    + " but is spelled otherwise, so its prediction uses nothing that is known of " + Text.quote(match)
                    + "."
                    + (count > 1 ? " In all, " + Format.count(count) + " labels are like that." : "")
                    + " If they are the same, spell them alike; reading the column as text keeps leading zeros.");
        }
    }

    /** @param mean of the fitted rows; NaN if the model does not hold it */
    record MissingWeights(String column, int missing, int rows, double mean) implements PredictionFinding {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("There is no weight in " + Text.quote(column)
                    + (missing == rows ? "" : " for " + Format.count(missing) + " of " + Format.count(rows, "row"))
                    + ", so "
                    + (Double.isNaN(mean)
                            ? "1 was used, which may be far from the fitted rows' weights: this model was saved without their mean. Fit it again, or"
                            : "the mean weight of the fitted rows, " + Text.rounded(mean)
                                    + ", was used. For intervals at other weights,")
                    + " fill in that column.");
        }
    }

    /** Why no row could be added to forecast. */
    enum Obstacle {
        /** Every subject has a row at each time that was asked for. */
        TIMES_PRESENT,
        /** The same, of the one occasion that a winner predicts. */
        TARGET_PRESENT,
        /** Some have that occasion, and the others cannot be predicted. */
        TARGET_PRESENT_OR_OUT_OF_REACH,
        NO_LATER_LABEL,
        NO_HISTORY
    }

    /** @param occasions those that were to be forecast, if they are the same for all subjects */
    record NothingToForecast(Obstacle obstacle, String time, List<String> occasions) implements PredictionFinding {
        @Override
        public List<String> columns() {
            return List.of(time);
        }

        @Override
        public Wording wording() {
            String present = "every subject already has a measurement at " + Text.quoteSome(occasions, 5) + " of "
                    + Text.quote(time);
            return Wording.of("Nobody was forecast: "
                    + switch (obstacle) {
                        case TIMES_PRESENT -> present + ". Ask for other times.";
                        case TARGET_PRESENT ->
                            present
                                    + ", the one occasion that this winner forecasts. Supply subjects who have not reached it, or"
                                    + " forecast later times with a mixed model.";
                        case TARGET_PRESENT_OR_OUT_OF_REACH ->
                            "this winner forecasts only " + Text.quoteSome(occasions, 1) + " of " + Text.quote(time)
                                    + ". Some subjects already have a measurement there, and the others lack one that it needs. Supply subjects"
                                    + " who have all the earlier occasions, or forecast with a mixed model.";
                        case NO_LATER_LABEL ->
                            "no later label of " + Text.quote(time)
                                    + " is known than those that the subjects have reached. To forecast beyond them, give time as a number.";
                        case NO_HISTORY ->
                            "no row has a subject, a value of " + Text.quote(time)
                                    + " and a measurement to start from. Supply each subject's earlier measurements.";
                    });
        }
    }

    /** @param basis the first row's cell in the column Basis */
    record UnpredictedRows(int failed, int rows, String firstRow, String basis) implements PredictionFinding {
        @Override
        public Wording wording() {
            return Wording.of(failed + " of " + rows + " rows have no prediction. The first is " + firstRow + ", "
                    + basis + ". The column Basis gives each reason.");
        }
    }

    record PredictorsCarriedForward(List<String> columns) implements PredictionFinding {
        @Override
        public Wording wording() {
            return Wording.of(
                    "The forecasts keep " + Text.quoteSome(columns, 10)
                            + " at each subject's last measured value, although it changes over time. To assume other values, add the future rows yourself.");
        }
    }

    record NoLaterOccasion(int affected, int subjectCount, String time) implements PredictionFinding {
        @Override
        public List<String> columns() {
            return List.of(time);
        }

        @Override
        public Wording wording() {
            return Wording.of(affected + " of " + subjectCount
                    + " subjects got fewer forecasts than asked for, because the model knows no later label of "
                    + Text.quote(time) + ". To forecast beyond the fitted occasions, fit time as a number.");
        }
    }
}
