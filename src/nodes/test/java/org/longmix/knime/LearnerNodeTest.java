package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longmix.estimation.fit.Algorithm;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Rows;

@NeedsKnime
class LearnerNodeTest extends OnCanvas {
    private static final String SLOPES = "distance ~ sex * age + (age | child)";
    private static final double LME4_REML = -216.2908308;
    private static final double LME4_ML = -213.9029754;

    @Test
    void announcesItsColumnsBeforeFitting() {
        Node learner = canvas.fit(canvas.example("DENTAL", "Data"), SLOPES);
        List<List<String>> announced =
                IntStream.rangeClosed(1, 6).mapToObj(learner::announcedColumns).toList();
        canvas.run();

        assertThat(IntStream.rangeClosed(1, 6)
                        .mapToObj(port -> learner.output(port).columns()))
                .isEqualTo(announced);
        assertThat(learner.message()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"NEWTON_RAPHSON", "EM", "EM_AITKEN"})
    void flowVariablesChooseTheMethodAndAlgorithm(String algorithm) {
        canvas.workflow().defineVariable("method", "ML");
        canvas.workflow().defineVariable("algorithm", algorithm);
        Node learner = new Dialog(canvas.fit(canvas.example("DENTAL", "Data"), SLOPES))
                .control("estimation.method", "method")
                .control("estimation.algorithm", "algorithm")
                .apply();
        canvas.run();

        assertThat(learner.output(4).number("Log-likelihood")).isCloseTo(LME4_ML, within(1e-4));
        assertThat(learner.output(4).value("Algorithm"))
                .isEqualTo(Algorithm.valueOf(algorithm).id());
    }

    @Test
    void rowsKeepTheirOrderKeysAndCells() {
        Rows dental = exampleRows("DENTAL");
        List<List<Object>> values = new ArrayList<>(dental.values());
        values.add(Arrays.asList("F01", "Female", 16, null));
        Collections.shuffle(values, new Random(1));
        Rows shuffled = new Rows(
                        dental.columns(),
                        IntStream.range(0, values.size())
                                .mapToObj(i -> "key " + -i)
                                .toList(),
                        values)
                .with("age", age -> ((Number) age).doubleValue());
        Node learner = canvas.fit(canvas.table(shuffled), SLOPES);
        canvas.run();

        Rows rows = learner.output(6);
        assertThat(rows.keys()).isEqualTo(shuffled.keys());
        assertThat(rows.values().stream().map(row -> row.subList(0, 4))).isEqualTo(shuffled.values());
        assertThat(rows.where("age", 16.0).value("Residual")).isNull();
        assertThat(rows.where("child", "F01").where("age", 8.0).number("Residual"))
                .isCloseTo(21 - (17.3727273 - 0.64132 + 8 * (0.4795455 - 0.044755)), within(1e-3));
        assertThat(learner.output(4).number("Log-likelihood")).isCloseTo(LME4_REML, within(1e-6));
        assertThat(learner.output(4).number("Rows dropped")).isEqualTo(1);
    }

    static Stream<Function<Long, Object>> daysAsKnimeTypes() {
        LocalDateTime start = LocalDateTime.of(2020, 3, 20, 9, 0);
        return Stream.of(
                days -> start.toLocalDate().plusDays(days),
                start::plusDays,
                days -> start.plusDays(days)
                        .atZone(ZoneOffset.UTC)
                        .withZoneSameInstant(ZoneId.of(days % 4 == 0 ? "Europe/Berlin" : "Asia/Tokyo")),
                Duration::ofDays,
                hours -> LocalTime.of(hours.intValue(), 0),
                days -> days);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("daysAsKnimeTypes")
    void timeMayHaveAnyOfKnimesTypes(Function<Long, Object> time) {
        Node data = canvas.table(exampleRows("DENTAL").with("age", age -> time.apply(((Number) age).longValue())));
        Node specification = canvas.edit(NodeKind.SPECIFICATION, "Model", data)
                .set("variation.varying", "LEVEL_AND_SLOPE")
                .apply();
        Node learner = canvas.add(NodeKind.LEARNER, "Fit", specification, data);
        Node predictor = canvas.edit(NodeKind.PREDICTOR, "Forecast", learner, data)
                .set("forecast", "NEXT")
                .apply();
        canvas.run();

        assertThat(learner.output(4).number("Log-likelihood")).isCloseTo(LME4_REML, within(1e-6));
        assertThat(predictor
                        .output(0)
                        .where("child", "F01")
                        .where("age", time.apply(16L))
                        .number("Population prediction"))
                .isCloseTo(17.3727273 + 16 * 0.4795455, within(1e-5));
    }

    @Test
    void longIdentifiersStayApartAndAnyColumnNameWorks() {
        Rows dental = exampleRows("DENTAL");
        List<Object> children = dental.column("child").stream().distinct().toList();
        Rows odd = dental.with("child", child -> 9_007_199_254_740_993_000L + children.indexOf(child));
        List<String> names = List.of("Child `id` | #", "sex", "age (years) ~ 2", "<b>Größe</b> \"mm\"");
        Node data = canvas.table(new Rows(names, odd.keys(), odd.values()));
        Node specification = canvas.edit(NodeKind.SPECIFICATION, "Model", data)
                .set("variation.varying", "LEVEL_AND_SLOPE")
                .apply();
        Node learner = canvas.add(NodeKind.LEARNER, "Fit", specification, data);
        canvas.run();

        assertThat(learner.output(4).number("Subjects")).isEqualTo(27);
        assertThat(learner.output(4).number("Log-likelihood")).isCloseTo(LME4_REML, within(1e-6));
        assertThat(learner.page().contains("<b>Größe"))
                .as("a name became markup")
                .isFalse();
    }

    @Test
    void aStrayValueIsNamedWithItsRowId() {
        Rows spoilt =
                exampleRows("DENTAL").with("distance", value -> value.equals(16.5) ? "16.5 mm" : value.toString());
        String key = spoilt.where("distance", "16.5 mm").keys().get(0);
        Node learner = canvas.fit(canvas.table(spoilt), SLOPES);

        assertThat(canvas.failureOf(learner)).contains("\"distance\"", "\"16.5 mm\"", key);
    }

    @Test
    void warnsOfAFitThatRanOutOfIterations() {
        Node learner = new Dialog(
                        canvas.fit(canvas.example("TRIAL", "Data"), "score ~ arm * visit + us(visit | patient)"))
                .set("estimation.algorithm", "EM")
                .set("estimation.maxIterations", 1)
                .apply();
        canvas.run();

        assertThat(learner.output(4).value("Converged")).isEqualTo(false);
        assertThat(learner.message()).contains("iteration");
    }

    @Test
    void refusesAtConfigure() {
        Node dental = canvas.example("DENTAL", "Dental");
        Node specification = canvas.formula("Model", dental, SLOPES);

        assertRefusedAtConfigure(
                canvas.add(NodeKind.LEARNER, "Other table", specification, canvas.example("RAMUS", "Ramus")),
                "no column \"distance\"");
        assertRefusedAtConfigure(
                canvas.edit(NodeKind.LEARNER, "ML", specification, dental)
                        .set("estimation.method", "ML")
                        .set("inference.degreesOfFreedom", "KENWARD_ROGER")
                        .apply(),
                "Kenward",
                "Fit by REML");
        assertRefusedAtConfigure(
                canvas.edit(NodeKind.LEARNER, "Fraction", specification, dental)
                        .set("inference.confidence.percent", 0.95)
                        .apply(),
                "such as 95");
    }

    @Test
    void everyResultCanBeHadFromAModelFile() {
        Node learner = canvas.fit(canvas.example("DENTAL", "Data"), SLOPES);
        Node reader = canvas.throughAFile(learner);

        for (JsonNode result : canvas.edit(NodeKind.MODEL_TABLE, "Choices", learner)
                .served()
                .at("/schema/properties/model/properties/result")
                .findValues("const")) {
            // A measurement has none, and the node says so.
            if (result.asText().equals("RATIOS")) {
                continue;
            }
            Node direct = canvas.edit(NodeKind.MODEL_TABLE, "Direct", learner)
                    .set("result", result)
                    .apply();
            Node read = canvas.edit(NodeKind.MODEL_TABLE, "Read", reader)
                    .set("result", result)
                    .apply();
            List<String> announced = read.announcedColumns(0);
            canvas.run();
            assertThat(read.output(0)).as(result.asText()).isEqualTo(direct.output(0));
            assertThat(read.output(0).columns()).isEqualTo(announced);
        }
        assertThat(canvas.workflow().node("Choices").output(0)).isEqualTo(learner.output(1));
    }
}
