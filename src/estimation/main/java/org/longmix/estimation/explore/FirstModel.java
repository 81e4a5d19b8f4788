package org.longmix.estimation.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.ExploreWarning;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.Suggestion;
import org.longmix.estimation.findings.Suggestion.Covariance;
import org.longmix.estimation.findings.Suggestion.TrendReason;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.guided.GuidedModel;
import org.longmix.estimation.guided.GuidedModel.Varying;
import org.longmix.estimation.guided.Roles;
import org.longmix.estimation.guided.Trend;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.spec.Structure;
import org.longmix.estimation.structure.Traits;
import org.longmix.estimation.table.Table;

/** Chooses a model that the Specification dialog could have made, and fits it, so that none is suggested untried. */
final class FirstModel {
    private static final int HIGHEST_DEGREE = 3;
    /** Beyond this many visits, a mean for each says little and an unstructured covariance is slow and rough. */
    private static final int MOST_VISITS = 12;

    /** What an unstructured covariance is taken to need at every visit, for each visit that it has. */
    private static final int SUBJECTS_PER_VISIT = 4;

    private static final FitOptions ML = FitOptions.DEFAULT.withMethod(Method.ML);

    /** @param fit empty if no model can be fitted, as the finding then explains */
    record Outcome(Optional<Fit> fit, Finding finding) {}

    private record Course(Trend trend, TrendReason reason) {}

    private final Measurements data;
    private final Schedule schedule;
    private final MeanProfiles profiles;
    private final Table table;
    private final Family family;
    private final boolean replicates;
    private final Progress progress;
    private String refusal = "The fit did not converge.";

    /**
     * @param readable its table without repairs is what the model must fit
     * @param replicates whether subjects have several rows at a visit
     */
    FirstModel(
            Measurements data,
            Schedule schedule,
            MeanProfiles profiles,
            Describable readable,
            boolean replicates,
            Progress progress) {
        this.replicates = replicates;
        this.data = data;
        this.schedule = schedule;
        this.profiles = profiles;
        this.table = readable.read();
        this.family = readable.family();
        this.progress = progress;
    }

    Outcome choose() {
        String group = data.groups().size() > 1 ? data.options().group() : null;
        Course best = course(group);
        List<Course> courses = new ArrayList<>(List.of(best));
        if (data.isTimed() && !best.trend.equals(Trend.LINEAR) && !best.trend.equals(Trend.NONE)) {
            courses.add(new Course(Trend.LINEAR, TrendReason.SIMPLIFIED_TO_LINE));
        }
        if (!best.trend.equals(Trend.NONE)) {
            courses.add(new Course(Trend.NONE, TrendReason.SIMPLIFIED_TO_NONE));
        }
        for (Course course : courses) {
            Optional<Outcome> outcome = withCovariance(course, group);
            if (outcome.isEmpty() && group != null) {
                outcome = withCovariance(course, null);
            }
            if (outcome.isPresent()) {
                return outcome.get();
            }
        }
        return new Outcome(Optional.empty(), new ExploreWarning.NoModel(refusal));
    }

    private Course course(@Nullable String group) {
        if (schedule.spans().distinctTimes() == 1) {
            return new Course(Trend.NONE, TrendReason.ONE_TIME);
        }
        if (!data.isTimed()) {
            return schedule.isShared()
                    ? new Course(Trend.MEAN_PER_OCCASION, TrendReason.LABELS)
                    : new Course(Trend.NONE, TrendReason.SCATTERED_LABELS);
        }
        Covariance covariance = covariances(Trend.LINEAR).get(0);
        Trend best = Trend.LINEAR;
        double least = Double.POSITIVE_INFINITY;
        int compared = 0;
        for (Trend trend : trends()) {
            Optional<Fit> fit = fit(trend, group, covariance, ML);
            if (fit.isPresent()) {
                compared++;
                double bic = -2 * fit.get().logLikelihood() + fit.get().parameterCount() * Math.log(data.rows());
                best = bic < least ? trend : best;
                least = Math.min(least, bic);
            }
        }
        if (best instanceof Trend.Polynomial curve && curve.degree() > 1) {
            return new Course(best, curve.degree() == 2 ? TrendReason.QUADRATIC : TrendReason.CUBIC);
        }
        if (best.equals(Trend.MEAN_PER_OCCASION)) {
            return new Course(best, TrendReason.MEANS);
        }
        return new Course(best, compared > 1 ? TrendReason.LINE : TrendReason.ONLY_LINE);
    }

    /** The line first. A curve that passes through every visit's mean is left to the mean per occasion. */
    private List<Trend> trends() {
        int fewest = Integer.MAX_VALUE;
        boolean everyVisit = schedule.isShared() && schedule.count() > 2 && schedule.count() <= MOST_VISITS;
        for (int group = 0; group < data.groups().size(); group++) {
            int seen = 0;
            for (int visit = 0; visit < schedule.count(); visit++) {
                seen += profiles.subjects(group, visit) > 0 ? 1 : 0;
                everyVisit &= profiles.subjects(group, visit) > 1;
            }
            fewest = Math.min(fewest, seen);
        }
        List<Trend> trends = new ArrayList<>(List.of(Trend.LINEAR));
        for (int degree = 2; degree <= HIGHEST_DEGREE && degree < (everyVisit ? fewest - 1 : fewest); degree++) {
            trends.add(new Trend.Polynomial(degree));
        }
        if (everyVisit) {
            trends.add(Trend.MEAN_PER_OCCASION);
        }
        return trends;
    }

    /** The richest first. */
    private List<Covariance> covariances(Trend trend) {
        if (data.subjects() == 1) {
            return List.of(Covariance.ONE_SUBJECT);
        }
        if (data.subjects() == data.rows()) {
            return List.of(Covariance.ONE_ROW_EACH);
        }
        List<Covariance> covariances = new ArrayList<>();
        // A few yes-or-no answers or grades say little of a slope, and its likelihood is only roughly known.
        boolean slopes = (family == Family.GAUSSIAN || family.isCount())
                && data.isTimed()
                && !trend.equals(Trend.NONE)
                && Arrays.stream(schedule.attended()).sum() > 2 * data.subjects();
        if (replicates) {
            if (slopes) {
                covariances.add(Covariance.SLOPES_AND_VISITS);
            }
            covariances.add(Covariance.LEVEL_AND_VISITS);
        }
        if (trend.equals(Trend.MEAN_PER_OCCASION)
                && !family.isGeneralized()
                && !replicates
                && schedule.count() <= MOST_VISITS
                && Arrays.stream(schedule.attended())
                        .allMatch(count -> count
                                >= SUBJECTS_PER_VISIT * schedule.count()
                                        + data.groups().size())) {
            covariances.add(Covariance.UNSTRUCTURED);
        }
        if (slopes) {
            covariances.add(Covariance.SLOPES);
        }
        covariances.add(covariances.isEmpty() ? Covariance.LEVEL : Covariance.ONLY_LEVEL);
        return covariances;
    }

    private Optional<Outcome> withCovariance(Course course, @Nullable String group) {
        List<Covariance> covariances = covariances(course.trend);
        for (Covariance covariance : covariances) {
            boolean simplest = covariance == covariances.get(covariances.size() - 1);
            Optional<Fit> fit = fit(course.trend, group, covariance, FitOptions.DEFAULT)
                    .filter(tried -> simplest || !tried.singular());
            if (fit.isPresent()) {
                boolean groupLeftOut = group == null && data.groups().size() > 1;
                return Optional.of(new Outcome(
                        fit,
                        new Suggestion(
                                fit.get().specification().formula(),
                                family,
                                course.reason,
                                groupLeftOut ? data.options().group() : group,
                                groupLeftOut,
                                covariance)));
            }
        }
        return Optional.empty();
    }

    private Optional<Fit> fit(Trend trend, @Nullable String group, Covariance covariance, FitOptions options) {
        try {
            return Optional.of(Fit.of(specification(trend, group, covariance), table, options, progress.silent()))
                    .filter(Fit::converged);
        } catch (InputException e) {
            // The last model is the simplest, so its refusal is nearest to what the table lacks.
            refusal = String.valueOf(e.getMessage());
            return Optional.empty();
        }
    }

    private Specification specification(Trend trend, @Nullable String group, Covariance covariance) {
        ExploreOptions options = data.options();
        List<String> groups = Stream.ofNullable(group).toList();
        boolean flat = trend.equals(Trend.NONE);
        Varying varying =
                switch (covariance) {
                    case SLOPES, SLOPES_AND_VISITS -> Varying.LEVEL_AND_SLOPE;
                    case LEVEL, ONLY_LEVEL, LEVEL_AND_VISITS -> Varying.LEVEL;
                    case UNSTRUCTURED, ONE_SUBJECT, ONE_ROW_EACH -> Varying.NOTHING;
                };
        Specification specification = new GuidedModel(
                        new Roles(options.response(), options.subject(), options.time()),
                        new GuidedModel.Average(trend, flat ? groups : List.of(), flat ? List.of() : groups, List.of()),
                        new GuidedModel.Coding(
                                groups, isFarFromZero() ? List.of(options.time()) : List.of(), List.of()),
                        new GuidedModel.Variation(
                                varying,
                                List.of(),
                                true,
                                null,
                                List.of(),
                                data.unit().subList(0, data.unit().size() - 1),
                                hasVisitLevel(covariance) ? List.of(options.time()) : List.of()),
                        covariance == Covariance.UNSTRUCTURED
                                ? new GuidedModel.Errors(unstructured(), 0, 0, null)
                                : GuidedModel.Errors.INDEPENDENT)
                .toSpecification(data.frame().table().schema());
        return options.applyTo(specification).withFamily(family).withTrials(options.trials());
    }

    private static Structure unstructured() {
        return Stream.of(Structure.values())
                .filter(one -> Traits.of(one).isUnstructured())
                .findFirst()
                .orElseThrow();
    }

    private static boolean hasVisitLevel(Covariance covariance) {
        return covariance == Covariance.SLOPES_AND_VISITS || covariance == Covariance.LEVEL_AND_VISITS;
    }

    /** Groups are compared at time 0, which should be near the data. */
    private boolean isFarFromZero() {
        DoubleSummaryStatistics range = Arrays.stream(data.times().values()).summaryStatistics();
        return data.isTimed() && Math.max(range.getMin(), -range.getMax()) > 2 * (range.getMax() - range.getMin());
    }
}
