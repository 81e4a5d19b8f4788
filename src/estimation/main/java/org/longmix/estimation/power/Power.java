package org.longmix.estimation.power;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.longmix.estimation.InputException;
import org.longmix.estimation.Progress;
import org.longmix.estimation.findings.Finding;
import org.longmix.estimation.findings.PowerFinding;
import org.longmix.estimation.findings.PowerWarning;
import org.longmix.estimation.findings.Result;
import org.longmix.estimation.findings.ResultTable;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.table.Field;
import org.longmix.estimation.table.Schema;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.TableBuilder;

/** The power of a planned study at several sizes. A study whose fit fails counts as one that finds nothing. Immutable. */
public final class Power implements Result {
    /** The limits are Wilson's, at 95%, for the error of the simulation alone. */
    public static final Schema POWER = Schema.of(
            Field.integer("Subjects"),
            Field.number("Power"),
            Field.number("Lower"),
            Field.number("Upper"),
            Field.integer("Failed"));

    /** The subjects that reach the target with each number of visits, and the measurements that they are expected to give. */
    public static final Schema TRADE =
            Schema.of(Field.integer("Visits"), Field.integer("Subjects"), Field.integer("Measurements"));

    /** One row, of studies in which the effect is zero. */
    public static final Schema FALSE_POSITIVES = Schema.of(
            Field.integer("Subjects"),
            Field.number("Rate"),
            Field.number("Lower"),
            Field.number("Upper"),
            Field.integer("Failed"));

    /** Above this share of failed fits, they are a warning. */
    private static final double MANY_FAILED = 0.02;

    private final PowerOptions options;
    private final PowerCurve curve;
    private final Tally withoutEffect;
    private final Trade trade;
    private final List<Finding> assumptions;
    private final List<Finding> doubts;

    private Power(Scenario scenario, PowerOptions options, Progress progress) {
        this.options = options;
        Simulator simulator = new Simulator(scenario, options);
        double share = options.trade() ? 0.7 : 1;
        curve = PowerCurve.of(simulator, options, progress.part(0, 0.85 * share));
        withoutEffect = simulator.withoutEffect(curve.nearest().subjects(), progress.part(0.85 * share, share));
        trade = Trade.of(scenario, curve, options, progress.part(share, 1));
        assumptions = Stream.concat(scenario.assumptions().stream(), scenario.dropout().finding().stream())
                .toList();
        doubts = scenario.cautions();
    }

    /**
     * From a pilot study, whose subjects are repeated with their predictors and times.
     *
     * @throws InputException unless the table holds the rows that were fitted, and the model has the term and the coefficients
     */
    public static Power of(MixedModel pilot, Table table, PowerOptions options, Progress progress) {
        return new Power(PilotScenario.of(pilot, table, options, progress.silent()), options, progress);
    }

    /** @throws InputException if the plan's numbers contradict each other */
    public static Power of(StudyPlan plan, PowerOptions options, Progress progress) {
        return new Power(PlanScenario.of(plan, options, progress.silent()), options, progress);
    }

    public PowerOptions options() {
        return options;
    }

    public Table power() {
        return table(POWER, curve.points());
    }

    public Table falsePositives() {
        return table(FALSE_POSITIVES, List.of(withoutEffect));
    }

    /** Without rows if no other number of visits was tried. */
    public Table trade() {
        TableBuilder table = TRADE.builder();
        trade.choices().forEach(choice -> table.add(choice.visits(), choice.subjects(), choice.measurements()));
        return table.build();
    }

    private static Table table(Schema schema, List<Tally> tallies) {
        TableBuilder table = schema.builder();
        tallies.forEach(one -> table.add(one.subjects(), one.rate(), one.lower(), one.upper(), one.failed()));
        return table.build();
    }

    /** The estimated size that reaches the target; empty unless the simulated sizes lie on both sides of it. */
    public OptionalInt smallestSize() {
        return curve.smallest();
    }

    /** Sentences that make one paragraph for a protocol. They are among the {@link #conclusions}. */
    public List<Finding> protocol() {
        List<Finding> all = new ArrayList<>(List.of(curve.finding()));
        all.addAll(assumptions);
        all.add(new PowerFinding.Simulated(
                options.replicates(),
                curve.points().size(),
                options.seed(),
                curve.points().stream().mapToInt(Tally::failed).sum()));
        all.add(new PowerFinding.FalsePositives(
                withoutEffect.subjects(),
                withoutEffect.rate(),
                withoutEffect.lower(),
                withoutEffect.upper(),
                options.alpha()));
        return List.copyOf(all);
    }

    @Override
    public List<ResultTable> tables() {
        return List.of(
                ResultTable.of("power", this::power),
                ResultTable.of("trade", this::trade),
                ResultTable.of("false-positives", this::falsePositives));
    }

    @Override
    public List<Finding> conclusions() {
        return Stream.concat(protocol().stream(), trade.findings().stream()).toList();
    }

    @Override
    public List<Finding> cautions() {
        List<Finding> all = new ArrayList<>(doubts);
        curve.points().stream()
                .filter(point -> point.failed() > MANY_FAILED * point.studies())
                .reduce((smaller, larger) -> larger)
                .ifPresent(point -> all.add(
                        new PowerWarning.ManyFailed(point.subjects(), point.failed(), point.studies(), point.cause())));
        if (withoutEffect.departsFrom(options.alpha())) {
            all.add(new PowerWarning.LevelIsOff(withoutEffect.subjects(), withoutEffect.rate(), options.alpha()));
        }
        return List.copyOf(all);
    }
}
