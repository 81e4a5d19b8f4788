package org.longmix.estimation.power;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.engines.Engines;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.PowerFinding;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.frame.CodedColumn;
import org.longmix.estimation.inference.DfMethod;
import org.longmix.estimation.power.StudyPlan.Comparison;
import org.longmix.estimation.power.StudyPlan.Correlation;
import org.longmix.estimation.spec.Limits;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.NumberColumn;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TextColumn;

/**
 * A study that is drawn from a plan's numbers.
 *
 * @param times from 0 at the first visit to 1 at the last
 * @param pilot of one simulated study. It lends its coding and its starting values, and no part of the truth.
 */
record PlanScenario(
        StudyPlan plan,
        PlannedResponses responses,
        double[] times,
        Fit pilot,
        List<double[]> hypothesis,
        Dropout dropout)
        implements Scenario {
    /** In a cell of the simulated pilot, so that none is without events. */
    private static final int EVENTS = 30;

    static PlanScenario of(StudyPlan plan, PowerOptions options, Progress progress) {
        if (!options.term().isBlank() || !options.effects().isEmpty()) {
            throw new InputException(
                    "A term and its coefficients belong to a pilot model. Without one, give the effect in the plan.");
        }
        double first = plan.times().get(0);
        double span = plan.times().get(plan.times().size() - 1) - first;
        double[] times =
                plan.times().stream().mapToDouble(time -> (time - first) / span).toArray();
        return of(plan, PlannedResponses.of(plan), times, Dropout.of(options.dropout(), times), progress);
    }

    private static PlanScenario of(
            StudyPlan plan, PlannedResponses responses, double[] times, Dropout dropout, Progress progress) {
        boolean slopes = plan.comparison() == Comparison.SLOPES;
        if (!slopes && plan.groups() * times.length > Limits.COEFFICIENTS) {
            throw new InputException(
                    "A mean for each of " + plan.groups() + " groups at " + times.length + " visits makes more than "
                            + Limits.COEFFICIENTS + " coefficients. Plan fewer visits, or compare slopes.");
        }
        Specification spec = Specification.parse("y ~ group * " + (slopes ? "time" : "factor(visit)")
                        + (plan.pattern() == Correlation.FADING ? " + car1(time | subject)" : " + (1 | subject)"))
                .withFamily(responses.family());
        int subjects = plan.groups() * (int) Math.ceil(EVENTS / Math.min(0.5, rarest(plan)));
        Table table = table(subjects, plan.groups(), times)
                .with(NumberColumn.of(
                        "y", responses.draw(subjects, plan.groups(), times, new SplittableRandom(1)::nextGaussian)));
        Fit pilot;
        try {
            pilot = Fit.of(spec, table, FitOptions.DEFAULT, progress);
        } catch (InputException refusal) {
            throw new InputException(
                    "Even a study of " + subjects
                            + " subjects with these numbers cannot be fitted. Check the effect, the spread and the correlation, and their units.");
        }
        List<CodedColumn> columns = Engines.rows(pilot).terms().fixed();
        String last = String.valueOf(times.length);
        List<double[]> hypothesis = IntStream.range(1, plan.groups())
                .mapToObj(group -> columns.stream()
                        .mapToDouble(column -> differs(column, label(group), slopes, last) ? 1 : 0)
                        .toArray())
                .toList();
        return new PlanScenario(plan, responses, times, pilot, hypothesis, dropout);
    }

    private static double rarest(StudyPlan plan) {
        double treated = plan.control() + PlannedResponses.atLastVisit(plan);
        return switch (plan.response()) {
            case MEASUREMENT -> 1;
            case YES_OR_NO -> Math.min(Math.min(plan.control(), treated), 1 - Math.max(plan.control(), treated));
            case COUNT -> Math.min(plan.control(), treated);
        };
    }

    /** Whether a coefficient is part of a group's difference from the control. */
    private static boolean differs(CodedColumn column, String group, boolean slopes, String lastVisit) {
        List<CodedColumn.Part> parts = column.parts();
        if (parts.isEmpty() || !group.equals(parts.get(0).category())) {
            return false;
        }
        return slopes
                ? parts.size() == 2
                : parts.size() == 1 || lastVisit.equals(parts.get(1).category());
    }

    private static String label(int group) {
        return Character.toString('A' + group);
    }

    private static Table table(int subjects, int groups, double[] times) {
        int visits = times.length;
        int rows = subjects * visits;
        Limits.requireMemory(
                8.0 * rows * (4 + groups * visits),
                "A study of " + subjects + " subjects",
                "Simulate fewer subjects or visits.");
        return Table.of(
                column("subject", rows, row -> Math.floorDiv(row, visits)),
                TextColumn.coded(
                        "group",
                        IntStream.range(0, rows)
                                .map(row -> row / visits % groups)
                                .toArray(),
                        IntStream.range(0, groups).mapToObj(PlanScenario::label).toList()),
                column("visit", rows, row -> 1 + row % visits),
                column("time", rows, row -> times[row % visits]));
    }

    private static NumberColumn column(String name, int rows, IntToDoubleFunction value) {
        return NumberColumn.of(name, IntStream.range(0, rows).mapToDouble(value).toArray());
    }

    @Override
    public Study study(int subjects, Progress progress) {
        Table table = table(subjects, plan.groups(), times);
        PlannedResponses alike = responses.withoutEffect();
        return new Study(
                Engines.planned(pilot, table, row -> true, progress),
                IntStream.range(0, table.rowCount())
                        .map(row -> row / times.length)
                        .toArray(),
                table.numbers("time").toArray(),
                normal -> responses.draw(subjects, plan.groups(), times, normal),
                normal -> alike.draw(subjects, plan.groups(), times, normal));
    }

    @Override
    public DfMethod dfMethod() {
        return DfMethod.SATTERTHWAITE;
    }

    @Override
    public int step() {
        return plan.groups();
    }

    @Override
    public boolean hasEffect() {
        return plan.effect() != 0;
    }

    @Override
    public int visits() {
        return times.length;
    }

    @Override
    public Optional<Finding> fixedVisits() {
        return Optional.empty();
    }

    @Override
    public Scenario withVisits(int count, Progress progress) {
        double[] even = new double[count];
        Arrays.setAll(even, visit -> visit / (count - 1.0));
        return of(plan, responses, even, dropout, progress);
    }

    @Override
    public List<Finding> assumptions() {
        PowerFinding.Scale scale =
                switch (plan.response()) {
                    case MEASUREMENT -> PowerFinding.Scale.MEASUREMENT;
                    case YES_OR_NO -> PowerFinding.Scale.PROBABILITY;
                    case COUNT -> PowerFinding.Scale.COUNT;
                };
        return List.of(new PowerFinding.FromPlan(
                plan.groups(),
                plan.times(),
                scale,
                plan.comparison() == Comparison.SLOPES,
                plan.effect(),
                scale == PowerFinding.Scale.MEASUREMENT ? plan.spread() : plan.control(),
                plan.correlation(),
                plan.pattern() == Correlation.FADING));
    }

    @Override
    public List<Finding> cautions() {
        return List.of();
    }
}
