package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;

@NeedsKnime
class StudyPlannerNodeTest extends OnCanvas {
    private Dialog planner() {
        return canvas.edit(NodeKind.STUDY_PLANNER, "Planner");
    }

    @Test
    void hiddenSettingsDoNotCount() {
        Node node = planner()
                .set("plan.kind", "COUNT")
                .set("plan.spread", -1)
                .set("plan.fading", true)
                .set("pilot.effects", List.of(Map.of("name", "t", "value", 1)))
                .set("trade", false)
                .set("visits", "many")
                .set("subjects", "30")
                .set("replicates", 10)
                .apply();
        canvas.run();

        assertThat(node.page()).contains("mean count stays at 2", "reaches 2.5", "for any two visits");
    }

    @Test
    void badInputIsRefusedBeforeTheRun() {
        assertRefusedAtConfigure(planner().set("subjects", "2,000").apply(), "Numbers of subjects", "\"2,000\"");
        assertRefusedAtConfigure(planner().set("subjects", "20.5").apply(), "whole numbers");
        assertRefusedAtConfigure(planner().set("powerPercent", 0.8).apply(), "Power to reach (%)", "from 50");
        assertRefusedAtConfigure(
                canvas.add(NodeKind.STUDY_PLANNER, "Half", Map.of("Pilot data", 1), canvas.example("DENTAL", "Data")),
                "needs both");
    }

    @Test
    void theDialogOffersThePilotsTermsAndCoefficients() {
        Node data = canvas.example("DENTAL", "Data");
        Node learner = canvas.fit(data, "distance ~ sex * age + (1 | child)");
        canvas.run();
        Dialog dialog = new Dialog(canvas.add(
                NodeKind.STUDY_PLANNER, "Planner", Map.of("Pilot model", 1, "Pilot data", 1), learner, data));

        assertThat(dialog.choices("pilot.term")).containsExactly("", "sex", "age", "sex:age");
        assertThat(dialog.choices("pilot.effects", "name")).contains("sex=Male:age");
    }

    @Test
    void aLongRunReportsProgressAndStopsOnCancel() throws InterruptedException {
        Node node = planner().set("subjects", "500").set("replicates", 100_000).apply();

        node.start();
        while (!node.progressMessage().toLowerCase(Locale.ROOT).contains("stud")) {
            assertThat(node.isRunning()).as(node::message).isTrue();
            Thread.sleep(10);
        }
        node.cancel();

        assertThat(node.message()).contains("canceled");
    }
}
