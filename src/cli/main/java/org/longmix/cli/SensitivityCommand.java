package org.longmix.cli;

import java.util.List;
import org.longmix.cli.input.Wanted;
import org.longmix.estimation.guided.UsualControl;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.sensitivity.Assumption;
import org.longmix.estimation.sensitivity.Imputation;
import org.longmix.estimation.sensitivity.Sensitivity;
import org.longmix.estimation.sensitivity.SensitivityOptions;
import org.longmix.estimation.table.Table;
import org.longmix.report.Reports;

final class SensitivityCommand implements Command {
    private static final String ASSUMPTIONS = "missing-at-random, jump-to-reference, copy-reference or copy-increments";

    private static final Flag OF = Flag.of("of", "COLUMN", "The predictor that holds each subject's arm.");
    private static final Flag CONTROL = Flag.of(
            "control",
            "CATEGORY",
            "The arm to compare with and borrow from. Default: the model's --reference, else one called placebo, control or the like, else the first.");
    private static final Flag OCCASION =
            Flag.of("occasion", "VISIT", "The visit of the conclusion and the tipping point. Default: the last.");
    private static final Flag REASONS = Flag.of(
            "reasons",
            "COLUMN",
            "Add an analysis in which this column gives each subject's reason for leaving, or names an assumption.");
    private static final Flag ASSUME = Flag.repeated(
            "assume", "REASON=ASSUMPTION", "What goes with a reason: " + ASSUMPTIONS + ". Default: the first.");
    private static final Flag TIPPING = Flag.of(
            "tipping",
            "ASSUMPTION",
            "From which the tipping point starts: one of those, or by-reason. Default: missing-at-random.");
    private static final Flag IMPUTATION = Flag.of(
            "imputation",
            "HOW",
            "conditional-mean, with the jackknife, or multiple, with Rubin's rules. Default: the first, or multiple with --imputations.");
    private static final Flag IMPUTATIONS = Flag.of(
            "imputations",
            "N",
            "How many tables multiple imputation draws. Default: " + SensitivityOptions.DEFAULT_IMPUTATIONS + ".");
    private static final Flag COMPLETED =
            Flag.toggle("completed", "Also write the completed tables, as completed.csv. Needs --out.");

    @Override
    public String name() {
        return "sensitivity";
    }

    @Override
    public List<String> operands() {
        return List.of("MODEL.json", "DATA");
    }

    @Override
    public String purpose() {
        return "Compare a trial's arms under several assumptions about those who dropped out.";
    }

    @Override
    public List<Flag> flags() {
        return Flag.join(
                List.of(OF, CONTROL, OCCASION, REASONS, ASSUME, TIPPING),
                List.of(IMPUTATION, IMPUTATIONS, Flag.SEED, Flag.CONFIDENCE),
                Inputs.FLAGS,
                List.of(COMPLETED, Flag.OUT, Flag.PLOTS));
    }

    @Override
    public void run(Arguments arguments, Outputs outputs) {
        arguments.requireTogether(COMPLETED, Flag.OUT);
        SensitivityOptions options = options(arguments);
        MixedModel model = Inputs.model(arguments.operand(0));
        List<String> reasons = arguments.all(REASONS);
        Wanted wanted = ModelColumns.of(model, model.specification().columns())
                .and(new Wanted(reasons, List.of(), List.of(), reasons));
        Table table = Inputs.data(arguments.operand(1), wanted, false, arguments, outputs)
                .table();
        String control = arguments
                .text(CONTROL)
                .or(() -> UsualControl.of(model.specification(), table, options.arm()))
                .orElse(null);

        Sensitivity result = Sensitivity.of(
                model,
                table,
                options.withControl(control).withConfidence(arguments.confidence(model.confidence())),
                outputs.progress());

        outputs.warn(result);
        outputs.summary().lines(model.specification().label());
        result.findings(FlagNames.DOOR).forEach(outputs.summary()::paragraph);
        Table differences = result.differences();
        outputs.summary()
                .table(
                        "Differences at the visit of the conclusion",
                        differences.where(
                                row -> differences.column("Occasion").text(row).equals(result.occasion())));
        outputs.files(folder -> folder.tables(result.tables().stream()
                        .filter(one -> arguments.has(COMPLETED) || !one.name().equals("completed"))
                        .toList())
                .page("report", Reports.sensitivity(result, FlagNames.DOOR)));
    }

    private static SensitivityOptions options(Arguments arguments) {
        arguments.requireTogether(ASSUME, REASONS);
        Imputation imputation = arguments
                .choice(IMPUTATION, Imputation.values(), Imputation::id)
                .orElse(arguments.has(IMPUTATIONS) ? Imputation.MULTIPLE : Imputation.CONDITIONAL_MEAN);
        if (imputation != Imputation.MULTIPLE && (arguments.has(IMPUTATIONS) || arguments.has(Flag.SEED))) {
            throw Arguments.invalid(IMPUTATION, imputation.id(), "multiple, or leave --imputations and --seed out");
        }
        Assumption tipping =
                arguments.choice(TIPPING, Assumption.values(), Assumption::id).orElse(Assumption.MISSING_AT_RANDOM);
        if (tipping == Assumption.BY_REASON) {
            arguments.requireTogether(TIPPING, REASONS);
        }
        SensitivityOptions options = SensitivityOptions.of(arguments.required(OF))
                .withOccasion(arguments.text(OCCASION).orElse(null))
                .withReasonColumn(arguments.text(REASONS).orElse(null))
                .withTipping(tipping)
                .withImputation(imputation)
                .withImputations(arguments.count(IMPUTATIONS).orElse(SensitivityOptions.DEFAULT_IMPUTATIONS))
                .withSeed(arguments.seed());
        for (String text : arguments.all(ASSUME)) {
            // A reason may hold an equals sign, and an assumption never does.
            int sign = text.lastIndexOf('=');
            Assumption assumption = Assumption.named(text.substring(sign + 1))
                    .filter(named -> sign >= 0)
                    .orElseThrow(() -> Arguments.invalid(ASSUME, text, "a reason, an equals sign, and " + ASSUMPTIONS));
            options = options.withReason(text.substring(0, sign), assumption);
        }
        return options;
    }
}
