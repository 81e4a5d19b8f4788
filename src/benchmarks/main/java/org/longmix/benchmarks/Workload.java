package org.longmix.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.longmix.cli.input.DataFile;
import org.longmix.cli.input.ReadOptions;
import org.longmix.cli.input.Wanted;
import org.longmix.estimation.Progress;
import org.longmix.estimation.compare.Comparison;
import org.longmix.estimation.compare.ComparisonOptions;
import org.longmix.estimation.fit.Fit;
import org.longmix.estimation.fit.FitOptions;
import org.longmix.estimation.fit.Method;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.power.Power;
import org.longmix.estimation.power.PowerOptions;
import org.longmix.estimation.sensitivity.Sensitivity;
import org.longmix.estimation.sensitivity.SensitivityOptions;
import org.longmix.estimation.spec.Family;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.estimation.validation.CrossValidation;
import org.longmix.estimation.validation.ValidationOptions;

/** The jobs that {@code peers.R} times in R. */
public enum Workload {
    COHORT("cohort.csv", Workload.SLOPE),
    NESTED("cohort.csv", Workload.SLOPE + " + (1 | site)"),
    SERIAL("serial.csv", Workload.SLOPE + " + car1(time | id)"),
    TRIAL("trial.csv", "y ~ region + baseline + arm * visit + us(visit | id)"),
    LEAVE_ONE_OUT("clinic.csv", Workload.SLOPE),
    BOOTSTRAP("clinic.csv", Workload.SLOPE),
    SIGMOIDS("sigmoids.csv", "y ~ logistic(time) + (asymptote + midpoint | id)"),
    EVENTS("events.csv", "y ~ arm * time + (time | id)"),
    SENSITIVITY("depression.csv", "change ~ baseline * week + therapy * week + us(week | patient)"),
    POWER("pilot.csv", Workload.SLOPE),
    LECTURES("lectures.csv", "y ~ service + (1 | s) + (1 | d) + (1 | dept)"),
    STAR("star.csv", "math ~ yrs + sx + (yrs | id) + (1 | tch) + (1 | sch)");

    static final String SLOPE = "y ~ arm * time + baseline + (time | id)";
    private static final String LEVEL = "y ~ arm * time + baseline + (1 | id)";
    private static final int REPLICATES = 1000;

    private final String file;
    private final String formula;

    Workload(String file, String formula) {
        this.file = file;
        this.formula = formula;
    }

    static Workload named(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The tables of others, which may not ship, are there only if {@code published.R} has found them. */
    boolean hasTable(Path folder) {
        return Files.exists(folder.resolve(file));
    }

    Table read(Path folder) throws IOException {
        Wanted wanted = new Wanted(Specification.parse(formula).columns(), List.of(), List.of());
        return DataFile.read(Files.readAllBytes(folder.resolve(file)), ReadOptions.DETECT, wanted, false)
                .table();
    }

    /** From a table in memory to the figure that R prints: the log-likelihood, the CVAE or the mean likelihood ratio. */
    double run(Table table) {
        Specification model = Specification.parse(formula);
        return switch (this) {
            case LEAVE_ONE_OUT ->
                CrossValidation.of(
                                table,
                                List.of(model),
                                ValidationOptions.of("id", "time", "y").withMethods(List.of()),
                                Progress.NONE)
                        .cvae()
                        .numbers("CVAE")
                        .get(0);
            case BOOTSTRAP ->
                Arrays.stream(Comparison.fit(
                                        List.of(Specification.parse(LEVEL), model),
                                        table,
                                        FitOptions.DEFAULT,
                                        ComparisonOptions.DEFAULT.withBootstrap(REPLICATES, 1),
                                        Progress.NONE)
                                .replicates()
                                .numbers("LR")
                                .toArray())
                        .average()
                        .orElseThrow();
            // Jump to reference at the last of the four visits.
            case SENSITIVITY ->
                Sensitivity.of(
                                Fit.of(model, table, FitOptions.DEFAULT, Progress.NONE),
                                SensitivityOptions.of("therapy").withControl("PLACEBO"),
                                Progress.NONE)
                        .differences()
                        .numbers("Estimate")
                        .get(7);
            case POWER -> meanPower(model, table);
            case EVENTS -> fit(model.withFamily(Family.BINOMIAL), table);
            case LECTURES -> fit(model, table, FitOptions.DEFAULT.withMethod(Method.ML));
            default -> fit(model, table);
        };
    }

    /** Over five sizes. Unlike R's loop, it includes a sixth run, without the effect. */
    private static double meanPower(Specification model, Table table) {
        PowerOptions options = PowerOptions.DEFAULT
                .withTerm("arm:time")
                .withEffect("arm=B:time", 0.15)
                .withEffect("arm=C:time", 0.3)
                .withSubjects(List.of(40, 80, 120, 160, 200))
                .withTrade(false);
        MixedModel pilot = MixedModel.of(Fit.of(model, table, FitOptions.DEFAULT, Progress.NONE));
        return Arrays.stream(Power.of(pilot, table, options, Progress.NONE)
                        .power()
                        .numbers("Power")
                        .toArray())
                .average()
                .orElseThrow();
    }

    /** The log-likelihood, once the estimates and their standard errors are there too. */
    static double fit(Specification specification, Table table) {
        return fit(specification, table, FitOptions.DEFAULT);
    }

    private static double fit(Specification specification, Table table, FitOptions options) {
        MixedModel model = MixedModel.of(Fit.of(specification, table, options, Progress.NONE));
        if (!model.converged()
                || model.fixedEffects().rowCount() == 0
                || model.covariance().rowCount() == 0) {
            throw new IllegalStateException(model.verdict());
        }
        return model.logLikelihood();
    }

    boolean agrees(double ours, double theirs) {
        return switch (this) {
            case LEAVE_ONE_OUT, SENSITIVITY -> Math.abs(ours - theirs) < 1e-3;
            // The random numbers differ. The ratio has a variance near 3.25, and this is four standard errors of the
            // difference.
            case BOOTSTRAP -> Math.abs(ours - theirs) < 4 * Math.sqrt(2 * 3.25 / REPLICATES);
            // Four standard errors of R's sample of 300 studies.
            case POWER -> Math.abs(ours - theirs) < 0.11;
            // An approximate likelihood at a fixed point, which nlme reaches less closely; neither side is a maximum.
            case SIGMOIDS -> Math.abs(ours - theirs) < 0.05;
            // R may stop a little short of the maximum; we may not.
            default -> ours > theirs - 2e-4 && ours < theirs + 1e-2;
        };
    }

    /** The command that saves the model which the job reads, if it reads one. It is not timed. */
    List<String> preparation(Path folder) {
        return this == SENSITIVITY || this == POWER
                ? List.of(
                        "fit",
                        folder.resolve(file).toString(),
                        "--model",
                        formula,
                        "--out",
                        folder.resolve(id()).toString())
                : List.of();
    }

    /** The same job on the command line. */
    List<String> arguments(Path folder) {
        String data = folder.resolve(file).toString();
        String saved = folder.resolve(id()).resolve("model.json").toString();
        if (this == POWER) {
            String flags =
                    "--term arm:time --effect arm=B:time=0.15 --effect arm=C:time=0.3 --subjects 40,80,120,160,200 --other-visits none";
            return Stream.concat(Stream.of("power", saved, data), Stream.of(flags.split(" ", -1)))
                    .toList();
        }
        if (this == SENSITIVITY) {
            return List.of("sensitivity", saved, data, "--of", "therapy", "--control", "PLACEBO");
        }
        List<String> command =
                switch (this) {
                    case LEAVE_ONE_OUT ->
                        List.of("cross-validate", data, "--subject", "id", "--time", "time", "--response", "y");
                    case BOOTSTRAP ->
                        List.of("compare", data, "--bootstrap", String.valueOf(REPLICATES), "--model", LEVEL);
                    case EVENTS -> List.of("fit", data, "--family", "binomial");
                    case LECTURES -> List.of("fit", data, "--method", "ml");
                    default -> List.of("fit", data);
                };
        return Stream.concat(command.stream(), Stream.of("--model", formula)).toList();
    }
}
