package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Rows;

/** The dialogs' settings for responses that are no measurements, and for crossed factors. */
@NeedsKnime
class ResponseKindsNodeTest extends OnCanvas {
    private Node study() {
        Random random = new Random(4);
        List<List<Object>> rows = new ArrayList<>();
        for (int subject = 0; subject < 30; subject++) {
            double level = random.nextGaussian();
            for (int week = 0; week < 5; week++) {
                int rater = random.nextInt(6);
                double weight = level + 0.4 * (rater - week) + random.nextGaussian();
                rows.add(List.of(
                        "S" + subject,
                        "R" + rater,
                        week,
                        weight,
                        weight > 0,
                        weight < -0.5 ? "green" : weight < 1 ? "amber" : "red",
                        weight > 0 ? 1 : 0));
            }
        }
        Node data = canvas.table(Rows.of(List.of("id", "rater", "week", "weight", "ill", "light", "y"), rows));
        canvas.run();
        return data;
    }

    private static String summary(Dialog dialog) {
        return dialog.afterChanging("columns", "summary").toString();
    }

    @Test
    void theKindIsGuessedAndItsEventOrGradesAreShown() {
        Dialog dialog = canvas.edit(NodeKind.SPECIFICATION, "Guessed", study());

        assertThat(dialog.get("columns.outcome.kind").asText()).isEqualTo("YES_OR_NO");
        assertThat(dialog.choices("columns.outcome.event")).containsExactly("", "0", "1");
        assertThat(summary(dialog)).contains("the event is \\\"1\\\"");
        dialog.set("columns.response", "weight");
        assertThat(dialog.afterChanging("columns.response", "columns.outcome.kind")
                        .asText())
                .isEqualTo("MEASUREMENT");
        dialog.set("columns.response", "light");
        assertThat(dialog.afterChanging("columns.response", "columns.outcome.kind")
                        .asText())
                .isEqualTo("GRADES");
        assertThat(summary(dialog.set("columns.outcome.kind", "GRADES"))).contains("their order is not known");
        dialog.set("columns.outcome.grades", List.of("green", "amber", "red"));
        assertThat(summary(dialog)).contains("from the lowest up: \\\"green\\\", \\\"amber\\\"");
        dialog.triggerAllUpdates();
    }

    @Test
    void theEventTurnsTheFitRoundAndHiddenSettingsDoNotCount() {
        Node data = study();
        Node ones = canvas.edit(NodeKind.SPECIFICATION, "Ones", data)
                .set("errors.structure", "ar1")
                .set("data.weights", "weight")
                .set("average.earlier", "BASELINE")
                .apply();
        Node well = canvas.edit(NodeKind.SPECIFICATION, "Well", data)
                .set("definition", "FORMULA")
                .set("formula", "ill ~ week + (1 | id)")
                .set("columns.outcome.event", "false")
                .apply();
        Dialog settings = canvas.edit(NodeKind.LEARNER, "Of ones", ones, data);
        assertThat(settings.rule("estimation.method").toString()).contains("HIDE");
        Node ofOnes = settings.set("inference.degreesOfFreedom", "KENWARD_ROGER")
                .set("profileIntervals", true)
                .apply();
        Node ofWell = canvas.add(NodeKind.LEARNER, "Of well", well, data);
        canvas.run();

        assertThat(ones.summary(0)).contains("y ~ week + (1 | id)");
        assertThat(ofOnes.output(1).numbers("Estimate")[1])
                .isNegative()
                .isCloseTo(-ofWell.output(1).numbers("Estimate")[1], within(1e-5));
    }

    @Test
    void ratiosMeansAndForecastsAreOnTheResponsesScale() {
        Node data = study();
        Node ill = canvas.add(
                NodeKind.LEARNER,
                "Ill",
                canvas.edit(NodeKind.SPECIFICATION, "Ones", data).apply(),
                data);
        Node grades = canvas.edit(NodeKind.SPECIFICATION, "Grades", data)
                .set("columns.response", "light")
                .set("columns.outcome.kind", "GRADES")
                .set("columns.outcome.grades", List.of("green", "amber", "red"))
                .apply();
        Node light = canvas.add(NodeKind.LEARNER, "Light", grades, data);
        canvas.run();
        Node ratios = canvas.edit(NodeKind.MODEL_TABLE, "Ratios", ill)
                .set("result", "RATIOS")
                .apply();
        Node means = canvas.edit(NodeKind.MARGINAL_MEANS, "Means", ill)
                .set("of", List.of("week"))
                .set("by", List.of())
                .apply();
        Node shares = canvas.edit(NodeKind.MARGINAL_MEANS, "Shares", light)
                .set("of", List.of("week"))
                .set("by", List.of())
                .apply();
        Node risk = canvas.edit(NodeKind.PREDICTOR, "Risk", ill, data)
                .set("forecast", "NEXT")
                .apply();
        Node next = canvas.edit(NodeKind.PREDICTOR, "Next", light, data)
                .set("forecast", "NEXT")
                .apply();
        List<String> ofMeans = means.announcedColumns(0);
        List<String> ofRisk = risk.announcedColumns(0);

        canvas.run();

        assertThat(ratios.output(0).number("Ratio"))
                .isCloseTo(Math.exp(ill.output(1).numbers("Estimate")[1]), within(1e-12));
        assertThat(means.output(0).columns()).isEqualTo(ofMeans).contains("Average estimate");
        assertThat(risk.output(0).columns()).isEqualTo(ofRisk).contains("Average prediction");
        assertThat(shares.output(0).columns()).contains("Average probability of amber");
        assertThat(next.output(0).numbers("Probability of red")).hasSize(180);
    }

    @Test
    void aYesOrNoModelIsCheckedComparedBootstrappedAndValidated() {
        Node data = study();
        Node trend = canvas.edit(NodeKind.SPECIFICATION, "Trend", data)
                .set("definition", "FORMULA")
                .set("formula", "ill ~ week + (1 | id)")
                .apply();
        Node flat = canvas.edit(NodeKind.SPECIFICATION, "Flat", data)
                .set("definition", "FORMULA")
                .set("formula", "ill ~ 1 + (1 | id)")
                .apply();
        Node model = canvas.add(NodeKind.LEARNER, "Learner", trend, data);
        Node checks = canvas.add(NodeKind.DIAGNOSTICS, "Checks", model, data);
        Node comparison = canvas.add(
                NodeKind.STRUCTURE_TEST, "Comparison", canvas.add(NodeKind.LEARNER, "Null", flat, data), model);
        Node bootstrap = canvas.edit(NodeKind.BOOTSTRAP, "Bootstrap", model, data)
                .set("replicates", 20)
                .apply();
        Node validation = canvas.add(NodeKind.CROSS_VALIDATION, "Validation", Map.of("Specification", 1), data, trend);
        Dialog scoring = new Dialog(validation);
        assertThat(scoring.rule("scoring.loss").toString()).contains("HIDE");
        scoring.set("time", "week")
                .set("scoring.probabilityLoss", "BRIER")
                .set("scoring.scheme", "FOLDS")
                .set("scoring.folds", 3)
                .apply();
        Node forecast = canvas.add(NodeKind.PREDICTOR, "Forecast", canvas.throughAFile(validation), data);
        canvas.run();
        assertThat(checks.output(0).columns()).contains("Quantile residual");
        assertThat(comparison.output(0).number("df")).isEqualTo(1);
        assertThat(bootstrap.output(0).numbers("Upper")[1]).isNegative();
        assertThat(validation.output(1).where("Method", "ill ~ 1").number("CVAE"))
                .isBetween(0.15, 0.45);
        assertThat(forecast.output(0).where("id", "S0").where("week", 5).number("Subject prediction"))
                .isStrictlyBetween(0.0, 1.0);
    }

    @Test
    void aCrossedFactorReachesTheLearner() {
        Node data = study();
        Dialog dialog = canvas.edit(NodeKind.SPECIFICATION, "Crossed", data)
                .set("columns.response", "weight")
                .set("columns.outcome.kind", "MEASUREMENT")
                .set("variation.crossed", List.of("rater"));
        assertThat(summary(dialog.set("variation.crossedSlopes", List.of("week"))))
                .contains("(week | rater) + (1 | id)", "whichever id they belong to");
        Node learner = canvas.add(
                NodeKind.LEARNER,
                "Fit",
                dialog.set("variation.crossedSlopes", List.of()).apply(),
                data);
        canvas.run();

        assertThat(learner.output(3).column("Level")).contains("rater", "id");
        assertThat(learner.output(4).number("Subjects")).isEqualTo(30);
    }
}
