package org.longmix.cli;

import java.util.List;
import java.util.Map;
import org.longmix.estimation.means.Adjustment;
import org.longmix.estimation.means.Comparisons;
import org.longmix.estimation.means.Margin;
import org.longmix.estimation.means.MarginalMeans;
import org.longmix.estimation.means.MeansOptions;
import org.longmix.estimation.means.OwnContrast;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.table.Table;
import org.longmix.report.Reports;

final class MeansCommand implements Command {

    private static final Flag OF =
            Flag.repeated("of", "COLUMN", "The predictor whose categories get a mean and are compared.");
    private static final Flag BY =
            Flag.repeated("by", "COLUMN", "Do so separately for each category or occasion of this one.");
    private static final Flag AT = Flag.repeated(
            "at",
            "COLUMN=A,B",
            "Hold a predictor at these values. Default: a covariate's mean, and the average over categories.");
    private static final Flag SLOPE =
            Flag.of("slope", "COLUMN", "Give the slopes on this numeric predictor instead of means.");
    private static final Flag COMPARISONS = Flag.of(
            "comparisons",
            "WHICH",
            "pairwise, control, successive, trend or none. Default: pairwise; control with --control, none with --contrast.");
    private static final Flag CONTROL =
            Flag.of("control", "CATEGORY", "The category to compare the others with. Default: the reference.");
    private static final Flag ADJUST = Flag.of(
            "adjust",
            "tukey|holm|none",
            "The allowance for several comparisons. Default: tukey for pairwise, otherwise holm.");
    private static final Flag CONTRAST = Flag.repeated(
            "contrast",
            "NAME=W1,W2",
            "A contrast of your own, with a weight for each category of --of in their order.");
    private static final Flag CHANGE_FROM = Flag.of(
            "change-from", "OCCASION", "Give each mean's change from this occasion of --by, and compare the changes.");
    private static final Flag MEAN_OVER =
            Flag.of("mean-over", "A,B", "Average the means, or their changes, over these occasions of --by.");
    private static final Flag OVER_TIME = Flag.of(
            "over-time", "successive|trend", "Give these contrasts of the occasions of --by, and compare them.");
    private static final Flag TIME_CONTRAST =
            Flag.repeated("time-contrast", "NAME=W1,W2", "The same with weights of your own, one for each occasion.");
    private static final Flag JOINT =
            Flag.toggle("joint", "Test that all differences are zero, in each group of --by and over all.");
    private static final Flag MARGIN = Flag.of(
            "margin",
            "SIZE",
            "Test each difference against this margin, which is a ratio if the response is a logarithm.");
    private static final Flag CLAIM = Flag.of(
            "claim", "WHICH", "What --margin is to show: equivalent, not-lower or not-higher. Default: equivalent.");

    @Override
    public String name() {
        return "means";
    }

    @Override
    public List<String> operands() {
        return List.of("MODEL.json");
    }

    @Override
    public String purpose() {
        return "Estimate and compare the means of categories, from a saved model.";
    }

    @Override
    public List<Flag> flags() {
        return List.of(
                OF,
                BY,
                AT,
                SLOPE,
                COMPARISONS,
                CONTROL,
                CONTRAST,
                CHANGE_FROM,
                MEAN_OVER,
                OVER_TIME,
                TIME_CONTRAST,
                JOINT,
                MARGIN,
                CLAIM,
                ADJUST,
                Flag.CONFIDENCE,
                Flag.OUT,
                Flag.PLOTS);
    }

    @Override
    public void run(Arguments arguments, Outputs outputs) {

        MeansOptions options = options(arguments);
        MixedModel model = Inputs.model(arguments.operand(0));

        MarginalMeans result =
                MarginalMeans.of(model, options.withConfidence(arguments.confidence(model.confidence())));

        boolean slopes = options.slope().isPresent();
        boolean changes = options.changeFrom().isPresent() || options.contrastsOccasions();
        Table means = result.condensed(result.means());
        outputs.warn(result);
        outputs.summary().lines(model.specification().label());
        outputs.conclude(result)
                .table(
                        changes ? "Changes" : slopes ? "Slopes" : "Marginal means",
                        slopes || changes ? means : means.without("p-value"))
                .table("Probability of each grade", result.grades())
                .table("Differences", result.condensed(result.contrasts()).without("t", "Lower", "Upper"))
                .table("Joint tests", result.jointTests())
                .paragraph(result.description());
        outputs.files(folder -> folder.tables(result.tables()).page("report", Reports.means(result, FlagNames.DOOR)));
    }

    private static MeansOptions options(Arguments arguments) {
        Comparisons comparisons = arguments
                .choice(COMPARISONS, Comparisons.values(), Comparisons::id)
                .orElse(
                        arguments.has(CONTROL)
                                ? Comparisons.CONTROL
                                : arguments.has(CONTRAST) ? Comparisons.NONE : Comparisons.PAIRWISE);
        if (arguments.has(CONTROL) && comparisons != Comparisons.CONTROL) {
            throw Arguments.invalid(COMPARISONS, comparisons.id(), "control, or leave --control out");
        }
        MeansOptions options = MeansOptions.of(arguments.all(OF))
                .withBy(arguments.all(BY))
                .withSlope(arguments.text(SLOPE).orElse(null))
                .withComparisons(comparisons)
                .withControl(arguments.text(CONTROL).orElse(null));
        for (Map.Entry<String, String> at : arguments.assignments(AT)) {
            options = options.withAt(at.getKey(), Arguments.items(at.getValue()));
        }
        options = withHypotheses(options, arguments);
        return arguments
                .choice(ADJUST, Adjustment.values(), Adjustment::id)
                .map(options::withAdjustment)
                .orElse(options);
    }

    private static MeansOptions withHypotheses(MeansOptions plain, Arguments arguments) {
        arguments.requireTogether(CLAIM, MARGIN);
        List.of(CHANGE_FROM, MEAN_OVER, OVER_TIME, TIME_CONTRAST).forEach(flag -> arguments.requireTogether(flag, BY));
        MeansOptions options = plain.withJointTests(arguments.has(JOINT))
                .withMeanOver(arguments.items(MEAN_OVER))
                .withOverTime(arguments
                        .choice(OVER_TIME, new Comparisons[] {Comparisons.SUCCESSIVE, Comparisons.TREND})
                        .orElse(Comparisons.NONE));
        for (Map.Entry<String, String> own : arguments.assignments(CONTRAST)) {
            options = options.withContrast(OwnContrast.parse(own.getKey(), Arguments.items(own.getValue())));
        }
        for (Map.Entry<String, String> own : arguments.assignments(TIME_CONTRAST)) {
            options = options.withTimeContrast(OwnContrast.parse(own.getKey(), Arguments.items(own.getValue())));
        }
        options = arguments.text(CHANGE_FROM).map(options::withChangeFrom).orElse(options);
        Margin.Claim claim = arguments.choice(CLAIM, Margin.Claim.values()).orElse(Margin.Claim.EQUIVALENT);
        return arguments
                .number(MARGIN)
                .map(size -> new Margin(claim, size))
                .map(options::withMargin)
                .orElse(options);
    }
}
