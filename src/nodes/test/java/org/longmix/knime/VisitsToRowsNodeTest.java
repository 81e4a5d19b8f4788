package org.longmix.knime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.NeedsKnime;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Rows;

@NeedsKnime
class VisitsToRowsNodeTest extends OnCanvas {

    @Test
    void theWideDentalTableBecomesTheLongOne() {
        Node reshaped = canvas.edit(NodeKind.VISITS_TO_ROWS, "Long", canvas.example("DENTAL_WIDE", "Wide"))
                .set("timeName", "age")
                .set("valueName", "distance")
                .apply();

        Rows expected = exampleRows("DENTAL");
        assertThat(reshaped.output(0)).isEqualTo(expected);
    }

    @Test
    void labelsStayLabelsAndMissedVisitsStayRows() {
        LocalDate born = LocalDate.of(1990, 5, 1);
        Node wide = canvas.table(Rows.of(
                List.of("Before", "born", "After"),
                List.of(Arrays.asList(1, born, 2.5), Arrays.asList(3, born, null))));
        Node node = canvas.add(NodeKind.VISITS_TO_ROWS, "Long", wide);
        assertRefusedAtConfigure(node, "Select the visit columns");
        new Dialog(node).set("visitColumns", List.of("Before", "After")).apply();
        assertRefusedAtConfigure(node, "do not differ in one number");
        new Dialog(node).set("times", "NAMES").apply();
        canvas.run();

        assertThat(node.output(0).values())
                .containsExactly(
                        List.of(born, "Before", 1.0),
                        List.of(born, "After", 2.5),
                        List.of(born, "Before", 3.0),
                        Arrays.asList(born, "After", null));
    }
}
