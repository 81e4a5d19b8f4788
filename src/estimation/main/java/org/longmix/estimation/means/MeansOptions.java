package org.longmix.estimation.means;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.Confidence;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Text;

/** Which means to estimate, and how to compare them. Immutable. */
public final class MeansOptions {
    private final List<String> columns;
    // Set only on a fresh copy, before it is handed out.
    private List<String> by = List.of();
    private Map<String, List<String>> at = Map.of();
    private Comparisons comparisons = Comparisons.PAIRWISE;
    private @Nullable String control;
    private @Nullable Adjustment adjustment;
    private @Nullable String slope;
    private double confidence = Confidence.DEFAULT;

    private MeansOptions(List<String> columns) {
        this.columns = columns;
    }

    /** @param columns the predictors whose combinations are compared; none for one overall mean */
    public static MeansOptions of(List<String> columns) {
        return new MeansOptions(columns.stream().distinct().toList());
    }

    /** @param groups predictors, such as the visit, within each combination of which the comparisons are made */
    public MeansOptions withBy(List<String> groups) {
        return copy(options -> options.by = groups.stream().distinct().toList());
    }

    /** @param values numbers, ISO 8601 dates or categories; they are averaged over unless the means are of or by it */
    public MeansOptions withAt(String column, List<String> values) {
        if (values.isEmpty()) {
            throw new InputException("No value is given for " + Text.quote(column) + ". Give one or more.");
        }
        Map<String, List<String>> more = new LinkedHashMap<>(at);
        more.put(column, List.copyOf(values));
        return copy(options -> options.at = Collections.unmodifiableMap(more));
    }

    public MeansOptions withComparisons(Comparisons which) {
        return copy(options -> options.comparisons = which);
    }

    /** @param label for {@link Comparisons#CONTROL}, as Contrast writes it; null or blank for the reference category */
    public MeansOptions withControl(@Nullable String label) {
        return copy(options -> options.control = label == null || label.isBlank() ? null : label);
    }

    public MeansOptions withAdjustment(Adjustment method) {
        return copy(options -> options.adjustment = method);
    }

    /** @param column a numeric predictor, for the change per unit of it in place of the mean; null or blank for means */
    public MeansOptions withSlope(@Nullable String column) {
        return copy(options -> options.slope = column == null || column.isBlank() ? null : column);
    }

    public MeansOptions withConfidence(double level) {
        return copy(options -> options.confidence = Confidence.check(level));
    }

    public List<String> columns() {
        return columns;
    }

    public List<String> by() {
        return by;
    }

    public Map<String, List<String>> at() {
        return at;
    }

    public Comparisons comparisons() {
        return comparisons;
    }

    public Optional<String> control() {
        return Optional.ofNullable(control);
    }

    /** Unless one was chosen, Holm's against a control, where Tukey's would allow for pairs that are not tested. */
    public Adjustment adjustment() {
        if (adjustment != null) {
            return adjustment;
        }
        return comparisons == Comparisons.CONTROL ? Adjustment.HOLM : Adjustment.TUKEY;
    }

    public Optional<String> slope() {
        return Optional.ofNullable(slope);
    }

    public double confidence() {
        return confidence;
    }

    /** The columns, then the by columns. */
    List<String> shown() {
        return Stream.concat(columns.stream(), by.stream()).toList();
    }

    private MeansOptions copy(Consumer<MeansOptions> change) {
        var copy = new MeansOptions(columns);
        copy.by = by;
        copy.at = at;
        copy.comparisons = comparisons;
        copy.control = control;
        copy.adjustment = adjustment;
        copy.slope = slope;
        copy.confidence = confidence;
        change.accept(copy);
        return copy;
    }
}
