package org.longmix.estimation.guided;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.means.Comparisons;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Column;

/** The marginal means that a model is most likely wanted for: its groups, at each time where they differ over time. */
public record UsualMeans(
        List<String> columns, List<String> by, @Nullable String time) {

    public static UsualMeans of(Specification specification) {
        List<String> predictors = MarginalMeans.predictors(specification);
        String time = specification.time().filter(predictors::contains).orElse(null);
        List<String> times = Stream.ofNullable(time).toList();
        Optional<String> group = specification.fixed().stream()
                .map(term -> term.variables().stream()
                        .flatMap(variable -> variable.columns().stream())
                        .toList())
                .filter(columns -> time != null && columns.contains(time))
                .flatMap(List::stream)
                .filter(column -> !times.contains(column))
                .min(Comparator.comparing(column -> !Roles.soundsLikeGroup(column)));
        return group.map(column -> new UsualMeans(List.of(column), times, time))
                .or(() -> predictors.stream()
                        .filter(Roles::soundsLikeGroup)
                        .findFirst()
                        .map(column -> new UsualMeans(List.of(column), List.of(), time)))
                .orElse(new UsualMeans(
                        time == null ? predictors.stream().limit(1).toList() : times, List.of(), time));
    }

    /** The categories that get a mean, of which one may be the control. None unless the model has that one column. */
    public static List<String> categories(MixedModel model, List<String> columns) {
        if (columns.size() != 1
                || !MarginalMeans.predictors(model.specification()).contains(columns.get(0))) {
            return List.of();
        }
        Column labels = MarginalMeans.of(model, MeansOptions.of(columns).withComparisons(Comparisons.NONE))
                .means()
                .columns()
                .get(0);
        return IntStream.range(0, labels.size()).mapToObj(labels::text).toList();
    }
}
