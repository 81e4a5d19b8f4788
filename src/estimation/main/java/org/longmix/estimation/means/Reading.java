package org.longmix.estimation.means;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.HypothesisFinding;
import org.longmix.estimation.findings.MeansFinding;
import org.longmix.estimation.findings.MeansWarning;
import org.longmix.estimation.findings.OutcomeFinding;
import org.longmix.estimation.findings.OutcomeWords;
import org.longmix.estimation.findings.PValue;
import org.longmix.estimation.findings.TableProblem;
import org.longmix.estimation.findings.TermFinding;
import org.longmix.estimation.grid.PredictorValues;
import org.longmix.estimation.grid.Setting;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.spec.Expression;
import org.longmix.estimation.table.NumbersInText;

/** Decides what marginal means come to, and where they may mislead. */
record Reading(
        MixedModel model,
        MeansOptions options,
        ReferenceGrid grid,
        List<Mean> means,
        List<Difference> differences,
        Optional<OutcomeMeans> outcome) {
    private static final int MOST_STATED = 4;

    List<Finding> conclusions() {
        Optional<Finding> lagged =
                model.specification().laggedResponse().map(lag -> new TermFinding.GivenThePrevious(lag.text()));
        Optional<Finding> conditional = outcome.filter(any -> !differences.isEmpty()
                        && !model.specification().random().isEmpty())
                .map(any ->
                        new OutcomeFinding.WithinSubjects(model.specification().family()));
        return Stream.concat(
                        range().stream(),
                        Stream.of(tests(), bothScales(), conditional, lagged).flatMap(Optional::stream))
                .toList();
    }

    private Optional<Finding> bothScales() {
        if (outcome.isPresent()) {
            return Optional.empty();
        }
        MeasurementScale scale = new MeasurementScale(model);
        boolean medians = scale.canBeRestored()
                && grid.slope() == null
                && means.stream().anyMatch(mean -> mean.kind() == Weighting.Kind.AVERAGE);
        boolean ratios = scale.hasRatios()
                && grid.slope() == null
                && (differences.stream().anyMatch(Difference::isPlain)
                        || means.stream().anyMatch(mean -> mean.kind() == Weighting.Kind.DIFFERENCE));
        return medians || ratios
                ? Optional.of(new HypothesisFinding.OnBothScales(
                        model.specification().response().label(), medians, ratios))
                : Optional.empty();
    }

    private List<Finding> range() {
        List<Mean> estimable = means.stream()
                .filter(mean -> !Double.isNaN(mean.estimate().value()))
                .sorted(Comparator.comparingDouble(mean -> mean.estimate().value()))
                .toList();
        if (!estimable.isEmpty()
                && outcome.filter(own -> estimable.stream().allMatch(own::isMean))
                        .isPresent()) {
            return outcome.get()
                    .findings(
                            estimable.size() == 1
                                    ? estimable
                                    : List.of(estimable.get(0), estimable.get(estimable.size() - 1)));
        }
        return List.of(
                switch (estimable.size()) {
                    case 0 -> new MeansFinding.NoMean(quantity());
                    case 1 -> new MeansFinding.OneMean(quantity(), value(estimable.get(0)), options.confidence());
                    default ->
                        new MeansFinding.RangeOfMeans(
                                quantity(), value(estimable.get(0)), value(estimable.get(estimable.size() - 1)));
                });
    }

    private Optional<Finding> tests() {
        List<Difference> tested = differences.stream()
                .filter(difference -> !Double.isNaN(difference.adjusted().pValue()))
                .toList();
        if (tested.isEmpty()) {
            return Optional.empty();
        }
        List<MeansFinding.Compared> stated = leading(tested).stream()
                .map(one -> new MeansFinding.Compared(
                        one.label(),
                        new MeansFinding.Value(
                                one.estimate().value(),
                                one.adjusted().margin(),
                                columns(grid.by().stream()),
                                one.group()),
                        p(one),
                        ratio(one)))
                .toList();
        return Optional.of(new MeansFinding.Differences(
                tested.size(),
                (int) tested.stream()
                        .filter(difference -> p(difference).isSignificant())
                        .count(),
                1 - options.confidence(),
                isAdjusted() ? options.adjustment().plainName() : null,
                options.by(),
                stated));
    }

    /** What a generalized model's difference is the logarithm of, if of anything. */
    private @Nullable String ratio(Difference one) {
        if (outcome.isEmpty() || grid.slope() != null || !one.isPlain()) {
            return null;
        }
        String ratio = OutcomeWords.ratio(model.specification().family());
        return one.family().get(0).kind() == Weighting.Kind.AVERAGE ? ratio : "ratio of " + ratio + "s";
    }

    /** The differences to state, chosen by the design and never by their p-values: all if few, or those at the last time. */
    private List<Difference> leading(List<Difference> tested) {
        String time = grid.space().time().orElse(null);
        int byTime = options.contrastsOccasions() || !options.meanOver().isEmpty()
                ? -1
                : columns(grid.by().stream()).indexOf(time);
        List<Difference> chosen = tested;
        if (byTime >= 0) {
            String last = last(
                    grid.by().get(byTime),
                    tested.stream().map(one -> one.group().get(byTime)).toList());
            chosen = tested.stream()
                    .filter(one -> one.group().get(byTime).equals(last))
                    .toList();
        } else if (tested.size() > MOST_STATED
                && columns(grid.compared().stream()).equals(Collections.singletonList(time))) {
            List<Setting> times = grid.compared().get(0).settings();
            String ends =
                    times.get(times.size() - 1).label() + " - " + times.get(0).label();
            chosen = tested.stream().filter(one -> one.label().equals(ends)).toList();
        }
        return chosen.size() > MOST_STATED ? List.of() : chosen;
    }

    private String last(PredictorValues times, List<String> tested) {
        List<String> categories = grid.space().categories(times.column());
        return times.settings().stream()
                .filter(one -> tested.contains(one.label()))
                .max(Comparator.comparingDouble(
                        one -> categories.isEmpty() ? one.number() : categories.indexOf(one.label())))
                .orElseThrow()
                .label();
    }

    private PValue p(Difference difference) {
        return new PValue(difference.adjusted().pValue(), 1 - options.confidence());
    }

    private boolean isAdjusted() {
        return options.adjustment() != Adjustment.NONE
                && differences.size()
                        > differences.stream()
                                .map(one -> one.group())
                                .distinct()
                                .count();
    }

    /** What was averaged over, held fixed and adjusted for. */
    List<Finding> method() {
        List<Finding> steps = new ArrayList<>();
        steps.add(new MeansFinding.Estimated(
                quantity(), options.shown(), model.dfMethod().plainName()));
        for (PredictorValues axis : grid.others()) {
            String leader = grid.leader(axis.column());
            List<String> outer = grid.space().columns().stream()
                    .filter(other -> !other.equals(leader) && grid.leader(other).equals(leader))
                    .toList();
            boolean ofTime = leader.equals(grid.space().terms().time());
            if (!leader.equals(axis.column()) && (ofTime || options.shown().contains(leader))) {
                steps.add(new MeansFinding.Follows(axis.column(), leader));
                continue;
            }
            if (leader.equals(axis.column())
                    && !outer.isEmpty()
                    && axis.settings().size() > 1
                    && (!ofTime || outer.stream().anyMatch(options.shown()::contains))) {
                steps.add(new MeansFinding.AveragedWithin(
                        leader,
                        ofTime
                                ? outer.stream()
                                        .filter(options.shown()::contains)
                                        .toList()
                                : outer));
                continue;
            }
            Setting first = axis.settings().get(0);
            boolean computed = axis.atMean() && !Double.isNaN(NumbersInText.parse(first.label()));
            steps.add(
                    axis.settings().size() > 1
                            ? new MeansFinding.AveragedOver(
                                    axis.column(), axis.settings().size())
                            : new MeansFinding.HeldAt(
                                    axis.column(),
                                    axis.atMean(),
                                    first.label(),
                                    computed ? first.number() : Double.NaN));
        }
        steps.addAll(weights(
                options.comparisons(),
                options.contrasts(),
                columns(grid.compared().stream()),
                means.stream()
                        .filter(mean -> mean.group().equals(means.get(0).group()))
                        .map(Mean::label)
                        .toList()));
        if (options.contrastsOccasions()) {
            PredictorValues times = grid.by().get(grid.occasions());
            steps.addAll(weights(
                    options.overTime(),
                    options.timeContrasts(),
                    List.of(times.column()),
                    times.settings().stream().map(Setting::label).toList()));
        }
        if (isAdjusted()) {
            steps.add(new MeansFinding.Adjusted(
                    options.adjustment().plainName(), options.by(), options.adjustment() == Adjustment.HOLM));
        }
        return steps;
    }

    private static List<Finding> weights(
            Comparisons chosen, List<OwnContrast> own, List<String> columns, List<String> labels) {
        List<Finding> steps = new ArrayList<>();
        if (chosen == Comparisons.TREND) {
            steps.add(new HypothesisFinding.TrendScores(
                    columns.get(0),
                    Arrays.stream(Weighting.scores(labels)).boxed().toList()));
        }
        own.stream()
                .filter(contrast -> contrast.weights().size() == labels.size())
                .forEach(contrast ->
                        steps.add(new HypothesisFinding.Weights(contrast.name(), labels, contrast.weights())));
        return steps;
    }

    List<Finding> cautions() {
        List<Finding> warnings = new ArrayList<>();
        if (!model.converged()) {
            warnings.add(model.ending());
        }
        warnings.addAll(model.inference().cautions());
        warnings.addAll(TableProblem.CodesAsNumbers.among(
                model.cautions(),
                Stream.concat(grid.compared().stream(), grid.by().stream())
                        .map(PredictorValues::column)
                        .toList()));
        int lost = (int) means.stream()
                .filter(mean -> Double.isNaN(mean.estimate().value()))
                .count();
        if (lost > 0) {
            warnings.add(new MeansWarning.InestimableMeans(lost, means.size()));
        }
        Stream.concat(options.contrasts().stream(), options.timeContrasts().stream())
                .filter(own -> Weighting.Kind.of(own) == Weighting.Kind.OTHER)
                .forEach(own -> warnings.add(new HypothesisFinding.UnbalancedWeights(own.name(), own.sum())));
        if (outcome.isEmpty()
                && !(model.specification().response() instanceof Expression.Name)
                && bothScales().isEmpty()) {
            warnings.add(new MeansWarning.TransformedScale(
                    model.specification().response().label()));
        }
        for (PredictorValues compared : grid.compared()) {
            interactions(compared.column(), warnings);
        }
        return List.copyOf(warnings);
    }

    private void interactions(String column, List<Finding> warnings) {
        String slope = grid.slope();
        Predicate<String> interacts = other -> grid.space().interact(column, other);
        Stream.concat(grid.by().stream().map(PredictorValues::column), Stream.ofNullable(slope))
                .distinct()
                .filter(other -> !differences.isEmpty() && !interacts.test(other))
                .forEach(other -> warnings.add(new MeansWarning.NoInteraction(column, other)));
        for (PredictorValues other : grid.others()) {
            boolean pooled = other.atMean() || other.settings().size() > 1;
            boolean apart = grid.leader(other.column()).equals(other.column())
                    && !grid.space().leader(column).equals(grid.space().leader(other.column()));
            if (slope == null && pooled && apart && interacts.test(other.column())) {
                warnings.add(new MeansWarning.PooledInteraction(column, other.column(), other.atMean()));
            }
        }
    }

    private MeansFinding.Quantity quantity() {
        String time =
                options.combinesOccasions() ? grid.by().get(grid.occasions()).column() : null;
        return new MeansFinding.Quantity(
                model.specification().response().label(),
                grid.slope(),
                options.changeFrom().map(baseline -> time + " = " + baseline).orElse(null),
                options.contrastsOccasions() ? time : null,
                model.specification().family());
    }

    private MeansFinding.Value value(Mean mean) {
        return new MeansFinding.Value(
                mean.estimate().value(),
                mean.estimate().margin(options.confidence()),
                columns(Stream.concat(grid.compared().stream(), grid.by().stream())),
                Stream.concat(mean.labels().stream(), mean.group().stream()).toList());
    }

    private static List<String> columns(Stream<PredictorValues> axes) {
        return axes.map(PredictorValues::column).toList();
    }
}
