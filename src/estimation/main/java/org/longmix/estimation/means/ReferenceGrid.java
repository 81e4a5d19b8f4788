package org.longmix.estimation.means;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.grid.Averages;
import org.longmix.estimation.grid.Axis;
import org.longmix.estimation.grid.PredictorSpace;
import org.longmix.estimation.grid.PredictorValues;
import org.longmix.estimation.grid.Predictors;
import org.longmix.estimation.grid.Setting;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Text;

/**
 * The combinations of predictor values that means are taken at, and averaged over.
 *
 * @param others the predictors that the means are neither of nor by
 */
record ReferenceGrid(
        PredictorSpace space,
        List<PredictorValues> compared,
        List<PredictorValues> by,
        List<PredictorValues> others,
        Averages averages) {
    static ReferenceGrid of(MixedModel model, MeansOptions options) {
        Specification specification = model.specification();
        PredictorSpace space = Engines.predictors(model);
        Map<String, List<String>> chosen = new HashMap<>();
        options.at().forEach((name, values) -> chosen.put(Predictors.resolve(specification, name), values));
        List<String> shown = options.shown().stream()
                .map(name -> Predictors.resolve(specification, name))
                .toList();
        List<PredictorValues> axes = Stream.concat(shown.stream(), Predictors.withOffset(specification).stream())
                .distinct()
                .map(column -> PredictorValues.of(
                        space, column, chosen.getOrDefault(column, List.of()), shown.contains(column)))
                .collect(Collectors.toCollection(ArrayList::new));
        int compared = options.columns().size();
        if (options.combinesOccasions()) {
            int time = compared + occasions(space, axes.subList(compared, shown.size()));
            axes.set(time, withNamed(space, axes.get(time), options));
        }
        Averages.requireFew(shown, PredictorValues.count(axes.subList(0, shown.size())));
        String slope = options.slope()
                .map(name -> Predictors.resolve(specification, name))
                .orElse(null);
        if (slope != null
                && model.inference().covariates().stream()
                        .noneMatch(covariate -> covariate.column().equals(slope))) {
            throw new InputException("The model reads " + Text.quote(slope) + " as categories, so it has no slope."
                    + " Compare the means of its categories, or fit it as a number.");
        }
        Set<String> named = new HashSet<>(shown);
        named.addAll(chosen.keySet());
        Stream.ofNullable(slope).forEach(named::add);
        return new ReferenceGrid(
                space,
                axes.subList(0, compared),
                axes.subList(compared, shown.size()),
                axes.subList(shown.size(), axes.size()),
                space.averages(axes, named, slope));
    }

    /** A baseline, or a visit to average over, need not be among the values that are shown. */
    private static PredictorValues withNamed(PredictorSpace space, PredictorValues times, MeansOptions options) {
        List<String> named = Stream.concat(options.changeFrom().stream(), options.meanOver().stream())
                .toList();
        Map<String, Setting> all = new LinkedHashMap<>();
        Stream.concat(
                        times.settings().stream(),
                        PredictorValues.of(space, times.column(), named, true).settings().stream()
                                .filter(any -> !named.isEmpty()))
                .forEach(setting -> all.putIfAbsent(setting.label(), setting));
        return new PredictorValues(times.column(), List.copyOf(all.values()), false);
    }

    /** Which by column holds the occasions: the time, or else the last. */
    int occasions() {
        return occasions(space, by);
    }

    private static int occasions(PredictorSpace space, List<PredictorValues> by) {
        int time = by.stream()
                .map(PredictorValues::column)
                .toList()
                .indexOf(space.time().orElse(""));
        return time < 0 ? by.size() - 1 : time;
    }

    /** The column to differentiate by, if any. */
    @Nullable
    String slope() {
        return averages.slope();
    }

    /** The combinations of the shown predictors, but for those that nesting rules out. The first changes fastest. */
    List<Map<String, Setting>> cells() {
        List<Map<String, Setting>> cells =
                PredictorValues.combinations(
                                Map.of(),
                                Stream.concat(compared.stream(), by.stream()).toList())
                        .stream()
                        .filter(cell -> averages.given(cell).occurs())
                        .toList();
        if (cells.isEmpty()) {
            throw new InputException("The chosen values of "
                    + Text.quoteSome(
                            averages.axes().stream()
                                    .filter(axis -> axis.columns().size() > 1)
                                    .flatMap(axis -> axis.columns().stream())
                                    .toList(),
                            10)
                    + " never occur together in the fitted rows. Choose values that do.");
        }
        return cells;
    }

    /** The axes of the compared groups within a cell's by group. A curve's time and a slope's column are no groups. */
    List<Axis> comparedGroups(Map<String, Setting> cell) {
        List<String> columns = compared.stream().map(PredictorValues::column).toList();
        Set<String> along = new HashSet<>();
        space.terms().specification().curve().ifPresent(curve -> along.addAll(curve.columns()));
        Stream.ofNullable(slope()).forEach(along::add);
        Map<String, Setting> group = new HashMap<>(cell);
        columns.forEach(group::remove);
        return averages.given(group).axes().stream()
                .filter(axis ->
                        !Collections.disjoint(axis.columns(), columns) && Collections.disjoint(axis.columns(), along))
                .toList();
    }

    /** The column that sets this one's value in the averages, or else itself. */
    String leader(String column) {
        return averages.axes().stream()
                .filter(axis -> axis.columns().contains(column))
                .findFirst()
                .orElseThrow()
                .leader();
    }
}
