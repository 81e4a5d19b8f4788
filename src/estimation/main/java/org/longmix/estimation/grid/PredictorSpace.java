package org.longmix.estimation.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.checks.ColumnNames;
import org.longmix.estimation.frame.ModelTerms;
import org.longmix.estimation.inference.Covariate;
import org.longmix.estimation.table.Text;

/**
 * The predictors of a model's mean: their values, which follow which, and which interact.
 *
 * @param coefficients one for each column of X, which only the means of a nonlinear curve need
 */
public record PredictorSpace(ModelTerms terms, List<Covariate> covariates, StudyDesign design, double[] coefficients) {
    /** As the formula first names them. */
    public List<String> columns() {
        return Predictors.columns(terms.specification());
    }

    /** The time, if the mean depends on it. Categories that merely change within subjects, as in a crossover, are none. */
    public Optional<String> time() {
        return Optional.ofNullable(terms.time())
                .filter(columns()::contains)
                .filter(time -> terms.specification().time().isPresent()
                        || terms.specification().inferredOrders().containsKey(time)
                        || categories(time).isEmpty()
                        || ColumnNames.TIME.suggestedBy(time));
    }

    /** None for a quantity. */
    public List<String> categories(String column) {
        return Predictors.categories(terms, column);
    }

    public Covariate covariate(String column) {
        return covariates.stream()
                .filter(candidate -> candidate.column().equals(column))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "The saved model is damaged: it lacks the mean of " + Text.quote(column) + ". Fit it again."));
    }

    /** The categories of a column, or the two codes of a number that has no other values; otherwise none. */
    public List<Setting> groups(String column) {
        List<Setting> all = PredictorValues.of(this, column, List.of(), true).settings();
        // The round values of a number with many may be two as well, but then they are not 0 and 1, or 1 and 2.
        boolean coded = all.size() == 2
                && (all.get(0).number() == 0 || all.get(0).number() == 1)
                && all.get(1).number() == all.get(0).number() + 1;
        return !categories(column).isEmpty() || coded ? all : List.of();
    }

    /** The column that this one follows, or else itself. */
    public String leader(String column) {
        return design.followers().stream()
                .filter(follower -> follower.column().equals(column))
                .map(Follower::leader)
                .findFirst()
                .orElse(column);
    }

    /** Whether some term reads both columns, or columns that go with them. */
    public boolean interact(String column, String other) {
        return terms.specification().fixed().stream()
                .map(term ->
                        Predictors.columnsOf(term).stream().map(this::leader).toList())
                .anyMatch(read -> read.contains(leader(column)) && read.contains(leader(other)));
    }

    /** The groups to which the model gives courses of their own, a treatment first. */
    public List<String> courseGroups() {
        return time().stream()
                .flatMap(time -> columns().stream()
                        .filter(column -> !leader(column).equals(time)
                                && interact(column, time)
                                && !groups(column).isEmpty()))
                .sorted(ColumnNames.GROUPS_FIRST)
                .toList();
    }

    /**
     * @param values of every predictor
     * @param chosen the predictors whose values were asked for. A numeric time does not overrule them.
     * @param slope the column to differentiate by, if any
     */
    public Averages averages(List<PredictorValues> values, Set<String> chosen, @Nullable String slope) {
        List<Follower> followers = design.followers().stream()
                .filter(follower -> !chosen.contains(follower.column())
                        || !categories(follower.leader()).isEmpty())
                .toList();
        List<Axis> axes = new ArrayList<>();
        for (PredictorValues own : values) {
            if (followers.stream().noneMatch(follower -> follower.column().equals(own.column()))) {
                Axis axis = axis(
                        own.column(), own.settings(), followers, own.column().equals(slope));
                for (PredictorValues wanted : values) {
                    if (chosen.contains(wanted.column()) && axis.columns().indexOf(wanted.column()) > 0) {
                        List<String> labels =
                                wanted.settings().stream().map(Setting::label).toList();
                        axis = axis.where(point -> labels.contains(Objects.requireNonNull(point.get(wanted.column()))
                                .label()));
                    }
                }
                axes.add(axis);
            }
        }
        return new Averages(terms, coefficients, axes, slope).given(Map.of());
    }

    /** Over equal shares of the categories, with the numbers at their means. */
    public Averages averages() {
        return averages(
                Predictors.withOffset(terms.specification()).stream()
                        .map(column -> PredictorValues.of(this, column, List.of(), false))
                        .toList(),
                Set.of(),
                null);
    }

    /** A leader at these values, with all that follows it. */
    public Axis axis(String leader, List<Setting> settings) {
        return axis(leader, settings, design.followers(), false);
    }

    private Axis axis(String leader, List<Setting> settings, List<Follower> all, boolean withRates) {
        List<Follower> followers = all.stream()
                .filter(follower -> follower.leader().equals(leader))
                .toList();
        List<Map<String, Setting>> points = new ArrayList<>();
        for (Setting setting : settings) {
            Map<String, Setting> point = new HashMap<>(Map.of(leader, setting));
            followers.forEach(follower -> point.put(follower.column(), follower.at(setting, withRates)));
            points.add(point);
        }
        List<String> columns = Stream.concat(
                        Stream.of(leader), followers.stream().map(Follower::column))
                .toList();
        return followers.isEmpty() || leader.equals(terms.time())
                ? Axis.equal(columns, points)
                : Axis.nested(columns, points);
    }
}
