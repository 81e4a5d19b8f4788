package org.longmix.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.longmix.cli.input.Wanted;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.store.WinnerJson;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.table.Text;
import org.longmix.estimation.validation.CrossValidation;
import org.longmix.estimation.validation.GrowthMethod;
import org.longmix.estimation.validation.Loss;
import org.longmix.estimation.validation.ValidationOptions;
import org.longmix.estimation.validation.Winner;
import org.longmix.report.Reports;

final class CrossValidateCommand implements Command {
    private static final int METHODS_SHOWN = 12;

    private static final Flag SUBJECT = Flag.of("subject", "COLUMN", "The column that tells the subjects apart.");
    private static final Flag TIME = Flag.of("time", "COLUMN", "The column that orders a subject's rows.");
    private static final Flag RESPONSE = Flag.of("response", "COLUMN", "The measurement to predict.");
    private static final Flag MODELS = Flag.repeated("model", "FORMULA", "A mixed model to enter in the contest.");
    private static final Flag PREDICTORS = Flag.repeated(
            "predictors",
            "A,B,C",
            "Rao's methods to enter, such as ridge-regression; or usual, all or none. Default: usual.");
    private static final Flag FOLDS =
            Flag.of("folds", "K", "Hold the subjects out in K groups. Default: one subject at a time.");
    private static final Flag TARGET =
            Flag.of("target", "OCCASION", "The occasion to predict. Default: each subject's last.");
    private static final Flag HORIZON =
            Flag.of("horizon", "N", "How many measurements ahead the target lies. Default: 1.");
    private static final Flag LOSS = Flag.of(
            "loss",
            "NAME",
            "How a forecast is scored: squared (the default) or absolute; for any --family but gaussian, log (the default) or brier.");
    private static final Flag PREVIOUS =
            Flag.of("previous", "MIN-MAX", "Numbers of previous measurements to try. Default: 1-30.");
    private static final Flag DEGREES = Flag.of("degrees", "MIN-MAX", "Polynomial degrees to try. Default: 1-5.");
    private static final Flag COMPONENTS =
            Flag.of("components", "MIN-MAX", "Numbers of components or factors to try. Default: 1-3.");
    private static final Flag VARYING_TERMS = Flag.of(
            "varying-terms",
            "N",
            "Coefficients of a mixed polynomial that vary by subject. Default: 2, level and slope.");
    private static final Flag LEAST_SHARE = Flag.of(
            "least-share", "SHARE", "The part of the subjects that all ranked methods must share. Default: 0.5.");
    private static final Flag NESTED =
            Flag.toggle("nested", "Also estimate the error of picking the winner, by nested cross-validation.");
    private static final Flag HELD_OUT = Flag.of(
            "held-out", "N", "Write the held-out predictions of only the best N methods. Default: all methods.");

    @Override
    public String name() {
        return "cross-validate";
    }

    @Override
    public List<String> operands() {
        return List.of("DATA");
    }

    @Override
    public String purpose() {
        return "Find the method that best predicts a subject's next measurement.";
    }

    @Override
    public List<Flag> flags() {
        return Flag.join(
                List.of(SUBJECT, TIME, RESPONSE, MODELS, PREDICTORS, FOLDS, Flag.SEED, TARGET, HORIZON, LOSS),
                List.of(PREVIOUS, DEGREES, COMPONENTS, VARYING_TERMS, LEAST_SHARE, NESTED, HELD_OUT, Flag.CONFIDENCE),
                ModelFlags.SETTINGS,
                Inputs.FLAGS,
                List.of(Flag.OUT, Flag.PLOTS, Flag.WITHOUT_SUBJECTS));
    }

    @Override
    public void run(Arguments arguments, Outputs outputs) {
        arguments.requireTogether(Flag.WITHOUT_SUBJECTS, Flag.OUT);
        ValidationOptions options = options(arguments);
        List<String> columns = List.of(options.subject(), options.time(), options.response());
        List<Specification> models = ModelFlags.specifications(arguments, columns);
        Wanted wanted = ModelColumns.of(models).and(new Wanted(columns, List.of(), List.of(options.subject())));
        int heldOut = arguments.count(HELD_OUT).orElse(Integer.MAX_VALUE);
        Table table = Inputs.data(arguments.operand(0), wanted, false, arguments, outputs)
                .table();

        CrossValidation result = CrossValidation.of(
                table, models, options.withReading(Inputs.reading(arguments, wanted.all())), outputs.progress());
        Winner saved = arguments.has(Flag.WITHOUT_SUBJECTS) ? result.winner().withoutSubjects() : result.winner();

        Table cvae = result.cvae();
        outputs.warn(result);
        outputs.conclude(result)
                .table(
                        "Cross-validated error, best first",
                        cvae.only("Method", "Previous", "Order", "CVAE", "Std. error", "Subjects", "Rank", "Coverage"),
                        METHODS_SHOWN);
        outputs.files(folder -> folder.tables(result.tables(heldOut))
                .file("winner.json", out -> WinnerJson.write(saved, out))
                .page("report", Reports.crossValidation(result, FlagNames.DOOR)));
    }

    private static List<GrowthMethod> methods(Arguments arguments) {
        Map<String, List<GrowthMethod>> named = new LinkedHashMap<>();
        for (GrowthMethod method : GrowthMethod.values()) {
            named.put(method.id(), List.of(method));
        }
        named.put("usual", GrowthMethod.defaults());
        named.put("all", List.of(GrowthMethod.values()));
        named.put("none", List.of());
        return arguments.choices(PREDICTORS, named.keySet().toArray(String[]::new), name -> name).stream()
                .flatMap(name -> Objects.requireNonNull(named.get(name)).stream())
                .toList();
    }

    private static ValidationOptions options(Arguments arguments) {
        ValidationOptions options = ValidationOptions.of(
                        arguments.required(SUBJECT), arguments.required(TIME), arguments.required(RESPONSE))
                .withSeed(arguments.seed())
                .withTarget(arguments.text(TARGET).orElse(null))
                .withNested(arguments.has(NESTED))
                .withConfidence(arguments.confidence())
                .withFitOptions(ModelFlags.fitOptions(arguments));
        options = arguments.count(FOLDS).map(options::withFolds).orElse(options);
        options = arguments.count(HORIZON).map(options::withHorizon).orElse(options);
        options = arguments.choice(LOSS, Loss.values()).map(options::withLoss).orElse(options);
        options = arguments.range(PREVIOUS, options::withPrevious).orElse(options);
        options = arguments.range(DEGREES, options::withDegrees).orElse(options);
        options = arguments.range(COMPONENTS, options::withComponents).orElse(options);
        options = arguments.count(VARYING_TERMS).map(options::withVaryingTerms).orElse(options);
        options = arguments.number(LEAST_SHARE).map(options::withLeastShare).orElse(options);
        if (arguments.has(PREDICTORS)) {
            options = options.withMethods(methods(arguments));
        }
        for (Map.Entry<String, String> order : arguments.assignments(ModelFlags.ORDER)) {
            if (Text.fold(order.getKey()).equals(Text.fold(options.time()))) {
                options = options.withOccasionOrder(Arguments.items(order.getValue()));
            }
        }
        return options;
    }
}
