package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.longmix.cli.FlagNames;
import org.longmix.estimation.findings.Door;
import org.longmix.estimation.findings.Remedy;
import org.longmix.knime.harness.CommandLine;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Rows;
import org.longmix.knime.support.DialogLabels;

/** Each analysis gives the same tables and warnings in KNIME as on the command line, each with its own controls. */
@NeedsKnime
class BothDoorsTest extends OnCanvas {
    private static final String LEVEL = "y ~ arm * t + site + (1 | id)";
    private static final String SLOPE = "y ~ arm * t + site + (t | id)";

    private Node data;
    private Path file;

    /** It earns warnings: a value is missing, slopes do not vary, and one site has a single subject. */
    @BeforeEach
    void readAnAwkwardStudy() {
        var random = new Random(3);
        var text = new StringBuilder("id,arm,site,t,y\n");
        for (int subject = 0; subject < 14; subject++) {
            double level = random.nextGaussian();
            for (int t = 0; t < 4; t++) {
                double y = 10 + level + t + (t == 1 || t == 2 ? 1 : 0.2) * random.nextGaussian();
                text.append(String.format(
                        Locale.ROOT,
                        "S%d,%s,%s,%d,%s\n",
                        subject,
                        subject % 2 == 0 ? "A" : "B",
                        subject == 0 ? "rare" : "usual",
                        t,
                        subject == 5 && t == 1 ? "" : String.format(Locale.ROOT, "%.3f", y)));
            }
        }
        data = canvas.csv("Study", "study.csv", text.toString());
        file = canvas.dataArea().resolve("study.csv");
    }

    private CommandLine run(Object... words) throws IOException, InterruptedException {
        return CommandLine.run(folder, words);
    }

    /** @param tables the file of each output, from the node's first table on */
    private static void assertSameTables(CommandLine command, Node node, int firstPort, String... tables)
            throws IOException {
        for (int i = 0; i < tables.length; i++) {
            Rows rows = node.output(firstPort + i);
            List<List<String>> written = command.table(tables[i]);
            assertThat(written.get(0)).as(tables[i]).isEqualTo(rows.columns());
            assertThat(written.stream()
                            .skip(1)
                            .map(row -> row.stream().map(BothDoorsTest::plain).toList()))
                    .as(tables[i])
                    .containsExactlyElementsOf(rows.values().stream()
                            .map(row -> row.stream().map(BothDoorsTest::plain).toList())
                            .toList());
        }
    }

    private static String plain(Object cell) {
        String text = cell == null ? "" : cell.toString();
        return text.matches("-?[\\d.]+([eE][-+]?\\d+)?")
                ? String.valueOf(Double.parseDouble(text))
                : withoutRowNames(text);
    }

    /** A file has lines where KNIME has RowIDs. */
    private static String withoutRowNames(String text) {
        return text.replaceAll("row \"Row\\d+\"|line \\d+", "that row");
    }

    /**
     * A warning without its door's names.
     *
     * @param flags the command line's names for the remedies that it named
     */
    private record Advice(String words, Set<String> flags) {
        static Advice of(String warning, Door door) {
            String words = withoutRowNames(warning);
            Set<String> flags = new HashSet<>();
            // KNIME's own nodes read files, so our dialogs have no remedies for that.
            List<Remedy> shared = Stream.of(Remedy.values())
                    .filter(remedy -> DialogLabels.DOOR.control(remedy).isPresent())
                    .toList();
            for (Remedy remedy : shared) {
                String name = " (" + door.control(remedy).orElseThrow() + ")";
                if (words.contains(name)) {
                    words = words.replace(name, "");
                    flags.add(FlagNames.DOOR.control(remedy).orElseThrow());
                }
            }
            for (Remedy remedy : shared) {
                assertThat(words)
                        .as("the other door's names")
                        .doesNotContain(
                                FlagNames.DOOR.control(remedy).orElseThrow(),
                                DialogLabels.DOOR.control(remedy).orElseThrow());
            }
            return new Advice(words, flags);
        }
    }

    /** Also of the pages, which must show all that their door warns of. */
    private static void assertSameWarnings(CommandLine command, Node... nodes) throws IOException {
        assertThat(Stream.of(nodes)
                        .flatMap(node -> node.message().lines())
                        .map(warning -> Advice.of(warning, DialogLabels.DOOR))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(command.warnings().stream()
                        .map(warning -> Advice.of(warning, FlagNames.DOOR))
                        .toList());
        assertThat(warningsOn(Files.readString(command.results().resolve("report.html"))))
                .containsExactlyInAnyOrderElementsOf(command.warnings());
        for (Node node : nodes) {
            assertThat(warningsOn(node.page()))
                    .containsExactlyElementsOf(node.message().lines().toList());
        }
    }

    private static List<String> warningsOn(String page) {
        return Pattern.compile("<div class=\"warnings\">.*?</div>", Pattern.DOTALL)
                .matcher(page)
                .results()
                .flatMap(box ->
                        Pattern.compile("<li>(.*?)</li>").matcher(box.group()).results())
                .map(item -> item.group(1)
                        .replace("&quot;", "\"")
                        .replace("&lt;", "<")
                        .replace("&gt;", ">")
                        .replace("&amp;", "&"))
                .toList();
    }

    @Test
    void eventsOutOfTrialsWithACrossedFactor() throws IOException, InterruptedException {
        var random = new Random(5);
        var text = new StringBuilder("id,rater,t,teeth,y\n");
        for (int row = 0; row < 80; row++) {
            int rater = random.nextInt(5);
            double chance = 0.1 + 0.1 * rater + 0.08 * (row / 4 % 5);
            long events = random.doubles(8).filter(draw -> draw < chance).count();
            text.append(String.format(Locale.ROOT, "S%d,R%d,%d,8,%d\n", row / 4, rater, row % 4, events));
        }
        Node teeth = canvas.csv("Teeth", "teeth.csv", text.toString());
        Node model = canvas.edit(NodeKind.SPECIFICATION, "Events", teeth)
                .set("columns.outcome.kind", "EVENTS_OF_TRIALS")
                .set("columns.outcome.trials", "teeth")
                .set("variation.crossed", List.of("rater"))
                .apply();
        Node learner = canvas.edit(NodeKind.LEARNER, "Learner", model, teeth)
                .set("estimation.quadraturePoints", 1)
                .apply();
        canvas.run();

        CommandLine fit = run(
                "fit",
                canvas.dataArea().resolve("teeth.csv"),
                "--model",
                "y ~ t + (1 | rater) + (1 | id)",
                "--time",
                "t",
                "--subject",
                "id",
                "--family",
                "binomial",
                "--trials",
                "teeth",
                "--quadrature",
                1);
        assertSameTables(fit, learner, 1, "fixed-effects", "term-tests", "covariance", "fit", "subject-effects");
        assertSameWarnings(fit, learner);
    }

    @Test
    void aFitAndAllThatFollowsFromIt() throws IOException, InterruptedException {
        Node learner = canvas.edit(NodeKind.LEARNER, "Learner", canvas.formula("Slope", data, SLOPE), data)
                .set("inference.degreesOfFreedom", "ROBUST")
                .apply();
        Node bootstrap = canvas.edit(NodeKind.BOOTSTRAP, "Bootstrap", learner, data)
                .set("replicates", 40)
                .apply();
        Node diagnostics = canvas.add(NodeKind.DIAGNOSTICS, "Diagnostics", learner, data);
        Node means = canvas.edit(NodeKind.MARGINAL_MEANS, "Means", learner)
                .set("of", List.of("arm"))
                .set("by", List.of("t"))
                .apply();
        Node predictor = canvas.edit(NodeKind.PREDICTOR, "Predictor", learner, data)
                .set("forecast", "NEXT")
                .apply();
        canvas.run();

        CommandLine fit = run("fit", file, "--model", SLOPE, "--df", "robust", "--bootstrap", 40);
        assertSameTables(
                fit, learner, 1, "fixed-effects", "term-tests", "covariance", "fit", "subject-effects", "rows");
        assertSameTables(fit, bootstrap, 0, "bootstrap", "bootstrap-replicates", "bootstrap-summary");
        assertSameWarnings(fit, learner, bootstrap);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("(--df satterthwaite)"));
        assertThat(learner.message()).contains("(\"Standard errors and degrees of freedom\": \"Satterthwaite\")");

        Path model = fit.results().resolve("model.json");
        CommandLine diagnose = run("diagnose", model, file);
        assertSameTables(
                diagnose, diagnostics, 0, "residuals", "influence", "coefficient-changes", "sample-covariance");
        assertSameWarnings(diagnose, diagnostics);
        assertThat(diagnose.warnings()).hasSizeGreaterThan(2);

        CommandLine marginal = run("means", model, "--of", "arm", "--by", "t");
        assertSameTables(marginal, means, 0, "means", "contrasts");
        assertSameWarnings(marginal, means);

        CommandLine predict = run("predict", model, file, "--ahead", 1);
        assertSameTables(predict, predictor, 0, "predictions");
        assertSameWarnings(predict, predictor);
    }

    @Test
    void aDropoutAnalysis() throws IOException, InterruptedException {
        String formula = "y ~ arm * t + (1 | id)";
        Node trial =
                canvas.csv("Trial", "trial.csv", Files.readString(file).replaceAll("(?m)^S[0-4],\\w+,\\w+,3,.*\n", ""));
        Node node = canvas.edit(NodeKind.SENSITIVITY, "Sensitivity", canvas.fit(trial, formula), trial)
                .set("control", "B")
                .set("reasonColumn", "site")
                .set("reasons", List.of(Map.of("reason", "usual", "assumption", "copy-increments")))
                .set("tipping", "by-reason")
                .set("imputation", "MULTIPLE")
                .set("imputations", 5)
                .set("seed", 3)
                .apply();
        canvas.run();

        Path table = canvas.dataArea().resolve("trial.csv");
        Path model = run("fit", table, "--model", formula).results().resolve("model.json");
        String flags = "--of arm --control B --reasons site --assume usual=copy-increments --tipping by-reason"
                + " --imputations 5 --seed 3 --completed";
        CommandLine command = run(Stream.concat(Stream.of("sensitivity", model, table), Stream.of(flags.split(" ")))
                .toArray());
        assertSameTables(command, node, 0, "sensitivity", "tipping-points", "completed", "leavers");
        assertSameWarnings(command, node);
        assertThat(node.message()).contains("\"rare\"");
    }

    @Test
    void aDescription() throws IOException, InterruptedException {
        Node explorer = canvas.edit(NodeKind.EXPLORER, "Explorer", data)
                .set("time", "t")
                .set("curve", "QUADRATIC")
                .apply();
        canvas.run();

        CommandLine describe = run(
                "describe", file, "--subject", "id", "--time", "t", "--response", "y", "--by", "arm", "--degree", 2);
        assertSameTables(
                describe,
                explorer,
                1,
                "visits",
                "patterns",
                "dropout",
                "sample-correlations",
                "variogram",
                "subject-curves",
                "problems");
        assertSameWarnings(describe, explorer);
        assertThat(describe.warnings()).isNotEmpty();
    }

    @Test
    void aComparison() throws IOException, InterruptedException {
        Node test = canvas.add(
                NodeKind.STRUCTURE_TEST,
                "Test",
                Map.of("Data", 1),
                canvas.fit(data, LEVEL),
                canvas.fit(data, SLOPE),
                data);
        canvas.run();

        CommandLine compare = run("compare", file, "--model", LEVEL, "--model", SLOPE);
        assertSameTables(compare, test, 0, "lr-tests", "models");
        assertSameWarnings(compare, test);
    }

    @Test
    void aPlanWithoutData() throws IOException, InterruptedException {
        Node planner = canvas.edit(NodeKind.STUDY_PLANNER, "Planner")
                .set("plan.groups", 3)
                .set("plan.times", "0; 1; 4")
                .set("plan.tested", "SLOPES")
                .set("plan.effect", 0.6)
                .set("plan.spread", 2)
                .set("plan.correlation", 0.7)
                .set("plan.fading", true)
                .set("dropoutPercent", "10; 25")
                .set("powerPercent", 70)
                .set("levelPercent", 10)
                .set("subjects", "15; 90")
                .set("visits", "5")
                .set("replicates", 30)
                .set("seed", 4)
                .apply();
        canvas.run();

        String words = "power --groups 3 --times 0,1,4 --test slopes --effect 0.6 --sd 2 --correlation 0.7 --fading"
                + " --dropout 0.1,0.25 --power 0.7 --level 0.1 --subjects 15,90 --other-visits 5 --replicates 30 --seed 4";
        CommandLine power = run((Object[]) words.split(" ", -1));
        assertSameTables(power, planner, 0, "power", "trade", "false-positives");
        assertSameWarnings(power, planner);
    }

    @Test
    void aPlanFromAPilot() throws IOException, InterruptedException {
        Map<String, Integer> ports = Map.of("Pilot model", 1, "Pilot data", 1);
        Node planner = new Dialog(canvas.add(NodeKind.STUDY_PLANNER, "Planner", ports, canvas.fit(data, LEVEL), data))
                .set("subjects", "28")
                .set("replicates", 30)
                .apply();
        canvas.run();

        Path model = run("fit", file, "--model", LEVEL).results().resolve("model.json");
        CommandLine power = run("power", model, file, "--subjects", 28, "--replicates", 30);
        assertSameTables(power, planner, 0, "power", "trade", "false-positives");
        assertSameWarnings(power, planner);
        assertThat(planner.message()).contains("own estimate", "Effects worth finding");
    }

    @Test
    void aSearch() throws IOException, InterruptedException {
        Node search = canvas.edit(NodeKind.STRUCTURE_SEARCH, "Search", canvas.formula("Slope", data, SLOPE), data)
                .tickOnly("structures", "ind", "ar1")
                .set("inference.degreesOfFreedom", "ROBUST")
                .apply();
        canvas.run();

        CommandLine command = run("search", file, "--model", SLOPE, "--structures", "ind,ar1", "--df", "robust");
        assertSameTables(command, search, 1, "candidates", "correlations");
        assertSameWarnings(command, search);
        assertThat(command.warnings()).anyMatch(warning -> warning.contains("Robust standard errors"));
    }

    @Test
    void aCrossValidationAndItsWinnersForecast() throws IOException, InterruptedException {
        Node contest = canvas.edit(NodeKind.CROSS_VALIDATION, "Contest", data)
                .set("subject", "id")
                .set("time", "t")
                .set("response", "y")
                .set("candidates.methods", List.of("direct-regression"))
                .apply();
        Node predictor = canvas.edit(NodeKind.PREDICTOR, "Forecast", contest, data)
                .set("forecast", "NEXT")
                .apply();
        canvas.run();

        CommandLine validate = run(
                "cross-validate",
                file,
                "--subject",
                "id",
                "--time",
                "t",
                "--response",
                "y",
                "--predictors",
                "direct-regression");
        assertSameTables(
                validate, contest, 1, "cvae", "held-out", "selection", "methods", "subjects", "part-correlations");
        assertSameWarnings(validate, contest);

        CommandLine forecast = run("forecast", validate.results().resolve("winner.json"), file);
        assertSameTables(forecast, predictor, 0, "predictions");
        assertSameWarnings(forecast, predictor);
        assertThat(predictor.output(0).column("Subject prediction"))
                .as("most measured rows have none")
                .filteredOn(Objects::isNull)
                .hasSizeGreaterThan(30);
    }
}
