package org.longmix.estimation.findings;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.table.Text;

/** What marginal means come to, and how they were found. */
public sealed interface MeansFinding extends Finding {
    @Override
    default Severity severity() {
        return Severity.NOTE;
    }

    /**
     * @param slope the predictor whose slopes were estimated instead of means
     * @param baseline the occasion from which changes were taken, such as {@code age = 8}
     * @param across the column over whose values contrasts were taken
     */
    record Quantity(
            String response,
            @Nullable String slope,
            @Nullable String baseline,
            @Nullable String across,
            Family family) {
        public Quantity(String response, @Nullable String slope, @Nullable String baseline, @Nullable String across) {
            this(response, slope, baseline, across, Family.GAUSSIAN);
        }

        private String opening() {
            if (baseline != null) {
                return plain() + ", less that at " + baseline + ",";
            }
            return across == null ? plain() : plain() + ", in contrasts over " + Text.quote(across) + ",";
        }

        private String plain() {
            if (family.isGeneralized()) {
                String link = OutcomeWords.link(family) + " of " + Text.quote(response);
                return slope == null
                        ? "The " + link
                        : "The change in the " + link + " per unit of " + Text.quote(slope);
            }
            return slope == null
                    ? "The mean of " + Text.quote(response)
                    : "The change in " + Text.quote(response) + " per unit of " + Text.quote(slope);
        }
    }

    /**
     * A mean or a difference.
     *
     * @param margin from the value to each limit; NaN if unknown
     * @param labels for each of the columns, the value at which it holds
     */
    record Value(double value, double margin, List<String> columns, List<String> labels) {
        private String place(String before, String after) {
            return columns.isEmpty()
                    ? ""
                    : IntStream.range(0, columns.size())
                            .mapToObj(i -> columns.get(i) + " = " + labels.get(i))
                            .collect(Collectors.joining(", ", before, after));
        }

        private String located() {
            return Format.number(value) + place(" (", ")");
        }

        private String interval(double confidence) {
            return interval(confidence, DoubleUnaryOperator.identity());
        }

        private String interval(double confidence, DoubleUnaryOperator scale) {
            return Format.level(confidence) + " interval "
                    + (Double.isNaN(margin)
                            ? "unknown"
                            : "from " + Format.number(scale.applyAsDouble(value - margin)) + " to "
                                    + Format.number(scale.applyAsDouble(value + margin)));
        }
    }

    record NoMean(Quantity quantity) implements MeansFinding {
        @Override
        public Wording wording() {
            return Wording.of(quantity.opening() + " cannot be estimated there.");
        }
    }

    record OneMean(Quantity quantity, Value mean, double confidence) implements MeansFinding {
        @Override
        public List<String> columns() {
            return mean.columns();
        }

        @Override
        public Wording wording() {
            return Wording.of(
                    quantity.opening() + " is " + mean.located() + ", with a " + mean.interval(confidence) + ".");
        }
    }

    record RangeOfMeans(Quantity quantity, Value lowest, Value highest) implements MeansFinding {
        @Override
        public List<String> columns() {
            return lowest.columns();
        }

        @Override
        public Wording wording() {
            return Wording.of(quantity.opening() + " runs from " + lowest.located() + " to " + highest.located() + ".");
        }
    }

    /**
     * @param p adjusted, as the value's interval is
     * @param ratio the kind of ratio that the value is the logarithm of, if it is to be stated as one
     */
    record Compared(
            String label, Value value, PValue p, @Nullable String ratio) {
        public Compared(String label, Value value, PValue p) {
            this(label, value, p, null);
        }

        private String words() {
            if (ratio != null) {
                return "The " + ratio + " for " + label + value.place(" where ", "") + " is "
                        + Format.number(Math.exp(value.value())) + " (" + value.interval(1 - p.level(), Math::exp)
                        + ", " + p.text() + ")";
            }
            return "The difference " + label + value.place(" where ", "") + " is " + Format.number(value.value()) + " ("
                    + value.interval(1 - p.level()) + ", " + p.text() + ")";
        }
    }

    /**
     * @param adjustment whose method allowed for there being several, if any did
     * @param columns those within whose values the differences were taken
     * @param stated those that the design singles out, such as the ones at the last time
     */
    record Differences(
            int tested,
            int significant,
            double level,
            @Nullable String adjustment,
            List<String> columns,
            List<Compared> stated)
            implements MeansFinding {
        @Override
        public Wording wording() {
            String judged = " significant at the " + Format.level(level) + " level";
            if (tested == 1) {
                return Wording.of(
                        stated.get(0).words() + ", which is" + (significant == 0 ? " not" : "") + judged + ".");
            }
            String allowance = adjustment == null
                    ? ", each taken alone"
                    : " after " + adjustment + "'s adjustment"
                            + (columns.isEmpty() ? "" : " within each " + quoted(columns));
            return Wording.of(stated.stream().map(one -> one.words() + ". ").collect(Collectors.joining())
                    + (significant == tested
                            ? "All " + tested + " differences are"
                            : "Of " + (stated.size() == tested ? "these " : "all ") + tested + " differences, "
                                    + (significant == 0 ? "none is" : significant == 1 ? "1 is" : significant + " are"))
                    + judged + allowance + ".");
        }
    }

    /** @param inference the plain name of the method of the degrees of freedom */
    record Estimated(Quantity quantity, List<String> columns, String inference) implements MeansFinding {
        @Override
        public Wording wording() {
            return Wording.of(quantity.opening() + " was estimated from the fixed effects"
                    + (columns.isEmpty() ? "" : " for each " + quoted(columns)) + ", with " + inference + ".");
        }
    }

    record AveragedOver(String column, int values) implements MeansFinding {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of(
                    "The " + values + " values of " + Text.quote(column) + " were averaged with equal weights.");
        }
    }

    /** @param outer the columns that it is nested in */
    record AveragedWithin(String column, List<String> outer) implements MeansFinding {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of("The values of " + Text.quote(column) + " were averaged with equal weights within each "
                    + quoted(outer) + ", in which they are nested.");
        }
    }

    record Follows(String column, String leader) implements MeansFinding {
        @Override
        public List<String> columns() {
            return List.of(column, leader);
        }

        @Override
        public Wording wording() {
            return Wording.of(Text.quote(column) + " followed " + Text.quote(leader)
                    + ", which determines it in the fitted rows.");
        }
    }

    /** @param number the value, where it is to be rounded; NaN where its label is to be shown, as for a date */
    record HeldAt(String column, boolean atMean, String label, double number) implements MeansFinding {
        @Override
        public List<String> columns() {
            return List.of(column);
        }

        @Override
        public Wording wording() {
            return Wording.of(Text.quote(column) + " was held at " + (atMean ? "its mean, " : "")
                    + (Double.isNaN(number) ? label : Format.number(number)) + ".");
        }
    }

    /** @param columns those within whose values the adjustment was made */
    record Adjusted(String adjustment, List<String> columns, boolean bonferroniIntervals) implements MeansFinding {
        @Override
        public Wording wording() {
            return Wording.of("The p-values of the differences were adjusted by " + adjustment + "'s method"
                    + (columns.isEmpty() ? "" : " within each " + quoted(columns))
                    + (bonferroniIntervals ? ", and their intervals by Bonferroni's." : "."));
        }
    }

    private static String quoted(List<String> columns) {
        return columns.stream().map(Text::quote).collect(Collectors.joining(" and "));
    }
}
