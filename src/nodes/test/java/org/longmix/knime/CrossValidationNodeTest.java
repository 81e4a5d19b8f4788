package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Rows;

@NeedsKnime
class CrossValidationNodeTest extends OnCanvas {

    @Test
    void theTableAloneIsEnough() {
        Node node = canvas.add(NodeKind.CROSS_VALIDATION, "Validation", canvas.example("DENTAL", "Data"));
        List<List<String>> announced =
                IntStream.rangeClosed(1, 6).mapToObj(node::announcedColumns).toList();
        canvas.run();

        assertThat(IntStream.rangeClosed(1, 6)
                        .mapToObj(port -> node.output(port).columns()))
                .isEqualTo(announced);
        // Computed in R from Rao's formula (4.4.15).
        assertThat(node.output(1)
                        .where("Method", "empirical-bayes")
                        .where("Previous", 3)
                        .where("Order", 1)
                        .number("CVAE"))
                .isCloseTo(2.321536059, within(1e-8));
    }

    @Test
    void targetHorizonLossAndFoldsReachTheResult() {
        Rows dental = exampleRows("DENTAL");
        Node node = canvas.edit(NodeKind.CROSS_VALIDATION, "Validation", canvas.table(dental))
                .set("candidates.methods", List.of("last-value"))
                .set("target", "12")
                .set("horizon", 2)
                .set("scoring.loss", "ABSOLUTE")
                .set("scoring.scheme", "FOLDS")
                .set("scoring.folds", 3)
                .apply();
        canvas.run();

        double[] first = dental.where("age", 8).numbers("distance");
        double[] third = dental.where("age", 12).numbers("distance");
        double meanChange = IntStream.range(0, 27)
                .mapToDouble(child -> Math.abs(third[child] - first[child]))
                .average()
                .orElseThrow();
        assertThat(node.output(1).number("CVAE")).isCloseTo(meanChange, within(1e-12));
        assertThat(Set.copyOf(node.output(2).column("Fold"))).hasSize(3);
    }

    @Test
    void aSavedWinnerForecastsNewSubjects() {
        Node node = canvas.edit(NodeKind.CROSS_VALIDATION, "Validation", canvas.example("RAMUS", "Data"))
                .set("candidates.methods", List.of("individual-polynomial"))
                .set("candidates.fewestPrevious", 3)
                .set("candidates.highestDegree", 1)
                .apply();
        Node reader = canvas.throughAFile(node);
        Node boy = canvas.table(Rows.of(
                List.of("boy", "age", "height"),
                List.of(List.of("new", 8.0, 50.0), List.of("new", 8.5, 51.0), List.of("new", 9.0, 52.0))));
        Node predictor = canvas.add(NodeKind.PREDICTOR, "Forecast", reader, boy);
        canvas.run();

        assertThat(predictor.output(0).where("age", 9.5).number("Subject prediction"))
                .isCloseTo(53, within(1e-9));
        Node chosen = canvas.edit(NodeKind.PREDICTOR, "Chosen", reader, boy)
                .set("forecast", "CHOSEN")
                .set("times", "12")
                .apply();
        assertThat(canvas.failureOf(chosen)).contains("validated for");
    }

    @Test
    void aWinningModelOfLogarithmsForecastsMeasurements() {
        Node data = canvas.example("DENTAL", "Data");
        Node model = canvas.formula("Model", data, "log(distance) ~ age + (1 | child)");
        Node node = canvas.add(NodeKind.CROSS_VALIDATION, "Validation", Map.of("Specification", 1), data, model);
        new Dialog(node).set("candidates.methods", List.of()).apply();
        Node reader = canvas.throughAFile(node);
        Node next = canvas.add(NodeKind.PREDICTOR, "Next", reader, data);
        Node chosen = canvas.edit(NodeKind.PREDICTOR, "Chosen", reader, data)
                .set("forecast", "CHOSEN")
                .set("times", "16")
                .apply();
        canvas.run();
        assertThat(chosen.output(0).columns()).isEqualTo(next.output(0).columns());
        // From lme4: exp(predict(lmer(log(distance) ~ age + (1 | child)))).
        for (Node predictor : List.of(next, chosen)) {
            assertThat(predictor
                            .output(0)
                            .where("child", "F01")
                            .where("age", 16)
                            .number("Subject prediction"))
                    .isCloseTo(24.7597537, within(1e-5));
        }
    }

    @Test
    void aWinningModelHasTheSameWidenedIntervalsAtChosenTimes() {
        Node data = canvas.example("DENTAL", "Data");
        Node model = canvas.formula("Model", data, "distance ~ sex * age + (1 | child)");
        Node node = canvas.add(NodeKind.CROSS_VALIDATION, "Validation", Map.of("Specification", 1), data, model);
        new Dialog(node).set("candidates.methods", List.of("direct-regression")).apply();
        Node reader = canvas.throughAFile(node);
        Node next = canvas.add(NodeKind.PREDICTOR, "Next", reader, data);
        Node chosen = canvas.edit(NodeKind.PREDICTOR, "Chosen", reader, data)
                .set("forecast", "CHOSEN")
                .set("times", "16")
                .apply();
        Node plain = canvas.edit(
                        NodeKind.PREDICTOR, "Plain", canvas.add(NodeKind.LEARNER, "Learner", model, data), data)
                .set("forecast", "CHOSEN")
                .set("times", "16")
                .apply();
        canvas.run();
        double[] upper = Stream.of(next, chosen, plain)
                .mapToDouble(predictor -> predictor
                        .output(0)
                        .where("child", "F01")
                        .where("age", 16)
                        .number("Upper"))
                .toArray();
        assertThat(upper[1]).isCloseTo(upper[0], within(1e-9)).isGreaterThan(upper[2] + 0.01);
    }

    @Test
    void aPredictorThatMustBeChosenWinsAndForecasts() {
        Rows dental = exampleRows("DENTAL");
        Node data = canvas.table(dental);
        Node usual = canvas.add(NodeKind.CROSS_VALIDATION, "Usual", data);
        Node node = canvas.edit(NodeKind.CROSS_VALIDATION, "Validation", data)
                .set("candidates.methods", List.of("subset-regression"))
                .apply();
        Node child = canvas.table(Rows.of(
                List.of("child", "age", "distance"), List.of(List.of("new", 10, 22.0), List.of("new", 12, 24.0))));
        Node predictor = canvas.add(NodeKind.PREDICTOR, "Forecast", canvas.throughAFile(node), child);
        canvas.run();
        assertThat(Set.copyOf(usual.output(1).column("Method"))).hasSize(17);
        // From R's lm of the distance at 14 on those at 10 and 12.
        assertThat(predictor.output(0).where("age", 14).number("Subject prediction"))
                .isCloseTo(25.12079224, within(1e-6));
    }

    @Test
    void missingCodesAndTheReadingOfAColumnReachTheResultAndTheWinner() {
        Rows dental = exampleRows("DENTAL");
        Node emptied = canvas.table(dental.with("distance", value -> value.equals(31.0) ? null : value));
        Node coded = canvas.table(dental.with(
                "distance",
                value -> value.equals(31.0) ? "n.d." : String.valueOf(value).replace('.', ',')));
        Node expected = canvas.add(NodeKind.CROSS_VALIDATION, "Emptied", emptied);
        Node told = canvas.edit(NodeKind.CROSS_VALIDATION, "Coded", coded)
                .set("subject", "child")
                .set("time", "age")
                .set("response", "distance")
                .set("reading.missingCodes", "n.d.")
                .set(
                        "reading.columns",
                        List.of(Map.of("column", "distance", "how", "NUMBERS_WITH_COMMA", "missingCodes", "")))
                .apply();
        Node forecast = canvas.add(NodeKind.PREDICTOR, "From codes", canvas.throughAFile(told), coded);
        Node expectedForecast = canvas.add(NodeKind.PREDICTOR, "From gaps", expected, emptied);
        canvas.run();
        assertThat(told.output(1)).isEqualTo(expected.output(1));
        assertThat(told.message()).doesNotContain("read as numbers");
        assertThat(forecast.output(0).column("Subject prediction"))
                .isEqualTo(expectedForecast.output(0).column("Subject prediction"));
    }

    @Test
    void takesItsColumnsFromAConnectedSpecification() {
        Node data = canvas.example("TRIAL", "Data");
        Node baseline = canvas.formula("Model", data, "baseline ~ ar1(visit | arm)");
        Dialog dialog = new Dialog(
                canvas.add(NodeKind.CROSS_VALIDATION, "Validation", Map.of("Specification", 1), data, baseline));

        assertThat(Stream.of("response", "subject", "time")
                        .map(role -> dialog.get(role).asText()))
                .containsExactly("baseline", "arm", "visit");
    }

    @Test
    void refusesAtConfigure() {
        Node data = canvas.example("DENTAL", "Data");

        assertRefusedAtConfigure(
                canvas.edit(NodeKind.CROSS_VALIDATION, "No time", data)
                        .set("time", "")
                        .apply(),
                "Select the time column");
        assertRefusedAtConfigure(
                canvas.edit(NodeKind.CROSS_VALIDATION, "No method", data)
                        .set("candidates.methods", List.of())
                        .apply(),
                "nothing to cross-validate");
    }
}
