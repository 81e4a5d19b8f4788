package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;

@NeedsKnime
class SensitivityNodeTest extends OnCanvas {
    private static final String MMRM = "score ~ baseline + arm * visit + us(visit | patient)";

    @Test
    void theDialogOffersWhatTheTrialHolds() {
        Node data = canvas.table(exampleRows("TRIAL").with("arm", arm -> arm.equals("Control") ? "Placebo" : "Drug"));
        Node learner = canvas.fit(data, MMRM);
        canvas.run();
        Dialog dialog = canvas.edit(NodeKind.SENSITIVITY, "Sensitivity", learner, data);

        assertThat(dialog.get("arm").asText()).isEqualTo("arm");
        assertThat(dialog.choices("arm")).containsExactly("baseline", "arm");
        assertThat(dialog.choices("control")).containsExactlyInAnyOrder("", "Placebo", "Drug");
        assertThat(dialog.choices("occasion")).containsExactlyInAnyOrder("", "Week 2", "Week 4", "Week 8", "Week 12");
        assertThat(dialog.choices("tipping")).hasSize(4);
        dialog.set("reasonColumn", "arm");
        assertThat(dialog.afterChanging("reasonColumn", "tipping").toString()).contains("by-reason");

        Node node = dialog.set("reasons", List.of(Map.of("reason", "Drug", "assumption", "copy-reference")))
                .set("outputCompleted", false)
                .apply();
        assertThat(new Dialog(node).choices("reasons", "reason")).containsExactlyInAnyOrder("Placebo", "Drug");
        canvas.run();
        assertThat(node.output(0).column("Contrast")).containsOnly("Drug - Placebo");
        assertThat(node.output(2).size()).isZero();
        assertThat(node.output(3).where("Arm", "Drug").column("Assumption")).containsOnly("copy-reference");
    }

    @Test
    void refusesWhatItCanBeforeItRuns() {
        Node data = canvas.example("TRIAL", "Data");
        Node noArm = canvas.fit(data, "score ~ visit + us(visit | patient)");

        assertRefusedAtConfigure(canvas.add(NodeKind.SENSITIVITY, "No arm", noArm, data), "arm");
        assertRefusedAtConfigure(
                canvas.edit(NodeKind.SENSITIVITY, "No column", canvas.fit(data, MMRM), data)
                        .set("reasonColumn", "why")
                        .apply(),
                "\"why\"");
    }

    @Test
    void aLongRunReportsProgressAndStopsOnCancel() throws InterruptedException {
        Node data = canvas.example("TRIAL", "Data");
        Node learner = canvas.fit(data, MMRM);
        canvas.run();
        Node node = canvas.edit(NodeKind.SENSITIVITY, "Sensitivity", learner, data)
                .set("imputation", "MULTIPLE")
                .set("imputations", 5000)
                .apply();

        node.start();
        while (!node.progressMessage().matches("(?is).*imput.*")) {
            assertThat(node.isRunning()).as(node::message).isTrue();
            Thread.sleep(10);
        }
        node.cancel();

        assertThat(node.isConfigured()).isTrue();
        assertThat(node.message()).contains("canceled");
    }
}
