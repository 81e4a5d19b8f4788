package org.longmix.estimation.means;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.fitted.Contrasts;
import org.longmix.estimation.grid.PredictorValues;
import org.longmix.estimation.numeric.Lazy;
import org.longmix.estimation.table.Text;

/** Turns each category's means at the occasions into changes, an average or contrasts: the U of CBU = 0. */
record OverTime(ReferenceGrid grid, MeansOptions options, Contrasts contrasts) {
    /** @return group after group, as the means were */
    List<Mean> of(List<Mean> means) {
        if (!options.combinesOccasions()) {
            return means;
        }
        List<Mean> combined = means;
        if (options.changeFrom().isPresent()) {
            String baseline = label(options.changeFrom().get());
            combined = combine(combined, labels -> changes(labels, place(labels, baseline)));
        }
        if (!options.meanOver().isEmpty()) {
            List<String> chosen =
                    options.meanOver().stream().map(this::label).distinct().toList();
            return combine(
                    combined,
                    labels -> List.of(Weighting.average(
                            "Mean of " + String.join(", ", chosen),
                            chosen.stream()
                                    .mapToInt(label -> place(labels, label))
                                    .toArray())));
        }
        return options.changeFrom().isPresent() ? combined : combine(means, this::weightings);
    }

    private PredictorValues occasions() {
        return grid.by().get(grid.occasions());
    }

    private String label(String typed) {
        return PredictorValues.of(grid.space(), occasions().column(), List.of(typed), true)
                .settings()
                .get(0)
                .label();
    }

    private int place(List<String> labels, String label) {
        if (!labels.contains(label)) {
            throw new InputException(Text.quote(label) + " is the baseline, or is a value of "
                    + Text.quote(occasions().column()) + " that some category lacks. Choose from "
                    + Text.quoteSome(labels, 20) + ".");
        }
        return labels.indexOf(label);
    }

    private static List<Weighting> changes(List<String> labels, int baseline) {
        return IntStream.range(0, labels.size())
                .filter(i -> i != baseline)
                .mapToObj(i -> new Weighting(
                        labels.get(i), new int[] {i, baseline}, new double[] {1, -1}, Weighting.Kind.DIFFERENCE))
                .toList();
    }

    private List<Weighting> weightings(List<String> labels) {
        List<Weighting> all = new ArrayList<>(
                switch (options.overTime()) {
                    case SUCCESSIVE -> Weighting.successive(labels);
                    case TREND -> Weighting.trends(labels);
                    default -> List.<Weighting>of();
                });
        options.timeContrasts().forEach(own -> all.add(Weighting.own(own, labels)));
        return all;
    }

    private List<Mean> combine(List<Mean> means, Function<List<String>, List<Weighting>> weightings) {
        int time = grid.occasions();
        Map<List<List<String>>, List<Mean>> courses = means.stream()
                .collect(Collectors.groupingBy(
                        mean -> List.of(mean.labels(), groupAt(mean, "")), LinkedHashMap::new, Collectors.toList()));
        Map<List<String>, List<Mean>> groups = new LinkedHashMap<>();
        for (List<Mean> course : courses.values()) {
            Mean first = course.get(0);
            List<Weighting> sums = weightings.apply(
                    course.stream().map(mean -> mean.group().get(time)).toList());
            if (sums.isEmpty()) {
                throw new InputException(Text.quote(occasions().column()) + " has only the value "
                        + Text.quote(first.group().get(time)) + " here, and a change needs two. Choose more values.");
            }
            for (Weighting sum : sums) {
                double[] weights = sum.applyTo(course);
                List<String> group = groupAt(first, sum.label());
                groups.computeIfAbsent(group, any -> new ArrayList<>())
                        .add(new Mean(
                                first.labels(),
                                group,
                                weights,
                                new Lazy<>(() -> sum.atSharedCurve(course)),
                                contrasts.estimate(weights),
                                sum.kind().over(first.kind()),
                                new Lazy<>(() -> sum.variance(course)),
                                sum.places(course)));
            }
        }
        return groups.values().stream().flatMap(List::stream).toList();
    }

    private List<String> groupAt(Mean mean, String occasion) {
        List<String> group = new ArrayList<>(mean.group());
        group.set(grid.occasions(), occasion);
        return group;
    }
}
