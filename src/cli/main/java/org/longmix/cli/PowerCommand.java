package org.longmix.cli;

import java.util.List;
import org.longmix.cli.input.DataFile;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.power.Power;
import org.longmix.estimation.power.PowerOptions;
import org.longmix.estimation.power.StudyPlan;
import org.longmix.estimation.power.StudyPlan.Comparison;
import org.longmix.estimation.power.StudyPlan.Correlation;
import org.longmix.estimation.power.StudyPlan.Response;
import org.longmix.report.Reports;

final class PowerCommand implements Command {

    private static final Flag EFFECT = Flag.repeated(
            "effect",
            "[COEFFICIENT=]VALUE",
            "The effect worth finding: a coefficient of the pilot or, without one, treated minus control.");
    private static final Flag TERM = Flag.of(
            "term", "TERM", "With a pilot: the Term of the joint tests. Default: the last that involves the groups.");

    private static final Flag GROUPS =
            Flag.of("groups", "N", "Without a pilot: the groups, the control included. Default: 2.");
    private static final Flag VISITS = Flag.of("visits", "N", "So many visits, at the times 0, 1, 2, ... Default: 4.");
    private static final Flag TIMES = Flag.of("times", "T1,T2", "The times of the visits, instead of --visits.");
    private static final Flag FAMILY = Flag.of(
            "family", "WHICH", "The response: gaussian, binomial (yes or no) or poisson (a count). Default: gaussian.");
    private static final Flag TEST = Flag.of(
            "test",
            "last-visit|slopes",
            "What is compared. With slopes, --effect is per unit of time. Default: last-visit.");
    private static final Flag SD =
            Flag.of("sd", "SD", "The standard deviation of a measurement within a group. Default: 1.");
    private static final Flag CONTROL_MEAN =
            Flag.of("control-mean", "VALUE", "The control group's probability of yes, or its mean count.");
    private static final Flag CORRELATION =
            Flag.of("correlation", "R", "Between a subject's responses at two visits. Default: 0.5.");
    private static final Flag FADING =
            Flag.toggle("fading", "The correlation is that of neighbouring visits, and fades with time.");

    private static final Flag SUBJECTS =
            Flag.of("subjects", "N1,N2", "The sizes to simulate, over all groups. Default: chosen around --power.");
    private static final Flag DROPOUT = Flag.of(
            "dropout",
            "SHARE,SHARE",
            "The share who have left by each visit after the first, or by the last alone. Default: none.");
    private static final Flag POWER = Flag.of("power", "SHARE", "The power to reach. Default: 0.8.");
    private static final Flag LEVEL = Flag.of("level", "ALPHA", "Level of the two-sided test. Default: 0.05.");
    private static final Flag OTHER_VISITS = Flag.of(
            "other-visits",
            "N1,N2|none",
            "The numbers of visits to weigh against more subjects. Default: about half and twice as many.");
    private static final Flag REPLICATES = Flag.of("replicates", "N", "Simulated studies at each size. Default: 1000.");

    private static final List<Flag> OF_PLAN =
            List.of(GROUPS, VISITS, TIMES, FAMILY, TEST, SD, CONTROL_MEAN, CORRELATION, FADING);

    @Override
    public String name() {
        return "power";
    }

    @Override
    public List<String> operands() {
        return List.of("MODEL.json", "DATA");
    }

    @Override
    public boolean runsWithoutOperands() {
        return true;
    }

    @Override
    public String purpose() {
        return "Find how many subjects a study needs, from a pilot's model and data or from a plan alone.";
    }

    @Override
    public List<Flag> flags() {
        return Flag.join(
                List.of(EFFECT, SUBJECTS, DROPOUT, POWER, LEVEL, OTHER_VISITS, REPLICATES, Flag.SEED, TERM),
                OF_PLAN,
                Inputs.FLAGS,
                List.of(Flag.OUT, Flag.PLOTS));
    }

    @Override
    public void run(Arguments arguments, Outputs outputs) {
        Power result = arguments.operands().isEmpty()
                ? Power.of(plan(arguments), options(arguments), outputs.progress())
                : fromPilot(arguments, outputs);

        outputs.warn(result);
        outputs.conclude(result)
                .table("Power", result.power())
                .table("Subjects or visits", result.trade())
                .table("False positives", result.falsePositives());
        outputs.files(folder -> folder.tables(result.tables()).page("report", Reports.power(result, FlagNames.DOOR)));
    }

    private static Power fromPilot(Arguments arguments, Outputs outputs) {
        arguments.refuse(OF_PLAN, "describes a study without a pilot. Leave it out, or leave out MODEL.json and DATA.");
        PowerOptions options = options(arguments).withTerm(arguments.text(TERM).orElse(""));
        for (String effect : arguments.all(EFFECT)) {
            // The name of a coefficient may hold equals signs itself.
            int sign = effect.lastIndexOf('=');
            if (sign < 1) {
                throw Arguments.invalid(EFFECT, effect, "COEFFICIENT=VALUE, with a Term of fixed-effects.csv");
            }
            options = options.withEffect(
                    effect.substring(0, sign).strip(), Arguments.number(EFFECT, effect.substring(sign + 1)));
        }
        MixedModel model = Inputs.model(arguments.operand(0));
        DataFile data = Inputs.data(
                arguments.operand(1),
                ModelColumns.of(model, model.specification().columns()),
                false,
                arguments,
                outputs);
        return Power.of(model, data.table(), options, outputs.progress());
    }

    private static StudyPlan plan(Arguments arguments) {
        arguments.refuse(Flag.join(List.of(TERM), Inputs.FLAGS), "needs a pilot's MODEL.json and DATA.");
        arguments.refuseTogether(VISITS, TIMES);
        if (arguments.all(EFFECT).size() > 1) {
            arguments.refuse(List.of(EFFECT), "is given more than once. Without a pilot, keep one.");
        }
        StudyPlan usual = StudyPlan.DEFAULT;
        Response response = arguments
                .choice(FAMILY, Response.values(), PowerCommand::family)
                .orElse(usual.response());
        StudyPlan plan = usual.withResponse(response)
                .withGroups(arguments.count(GROUPS).orElse(usual.groups()))
                .withEffect(
                        arguments.choice(TEST, Comparison.values()).orElse(usual.comparison()),
                        Arguments.number(EFFECT, arguments.required(EFFECT)))
                .withCorrelation(
                        arguments.has(FADING) ? Correlation.FADING : Correlation.CONSTANT,
                        arguments.number(CORRELATION).orElse(usual.correlation()));
        plan = arguments.has(TIMES)
                ? plan.withTimes(arguments.numbers(TIMES))
                : arguments.count(VISITS).map(plan::withVisits).orElse(plan);
        if (response == Response.MEASUREMENT) {
            arguments.refuse(List.of(CONTROL_MEAN), "needs --family binomial or poisson.");
            return plan.withSpread(arguments.number(SD).orElse(usual.spread()));
        }
        arguments.refuse(List.of(SD, FADING), "is only for a measurement. Leave it out.");
        return plan.withControl(Arguments.number(CONTROL_MEAN, arguments.required(CONTROL_MEAN)));
    }

    private static String family(Response response) {
        return switch (response) {
            case MEASUREMENT -> "gaussian";
            case YES_OR_NO -> "binomial";
            case COUNT -> "poisson";
        };
    }

    private static PowerOptions options(Arguments arguments) {
        PowerOptions usual = PowerOptions.DEFAULT;
        PowerOptions options = usual.withSubjects(arguments.counts(SUBJECTS))
                .withDropout(arguments.numbers(DROPOUT))
                .withTarget(arguments.number(POWER).orElse(usual.target()))
                .withAlpha(arguments.number(LEVEL).orElse(usual.alpha()))
                .withReplicates(arguments.count(REPLICATES).orElse(usual.replicates()))
                .withSeed(arguments.seed());
        return arguments.text(OTHER_VISITS).filter("none"::equalsIgnoreCase).isPresent()
                ? options.withTrade(false)
                : options.withVisits(arguments.counts(OTHER_VISITS));
    }
}
