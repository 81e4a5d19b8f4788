package org.longmix.knime.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Dialog;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Workflow;

final class PlanningAStudy implements Recipe.Example {
    @Override
    public String name() {
        return "Planning a study";
    }

    @Override
    public String description() {
        return "How many subjects does a study need? Plans a trial with no data, and a growth study from a pilot.";
    }

    @Override
    public void build(Canvas canvas) {
        canvas.note(0, 2, """
                <h3>How many subjects, with no data yet?</h3>
                <p>A trial sees its patients at weeks 0, 4, 8 and 12. The score has a standard deviation of 10, and \
                the arms are to part by 0.5 points a week. A fifth of the patients leave.</p>
                <p>Choose <strong>Execute all</strong>, then select a <strong>Study Planner</strong> to see its view.</p>""");
        canvas.note(2, 3, """
                <h3>From a pilot study</h3>
                <p>The dental data lend their ages, spread and correlations. The effect is not the pilot's 0.30, but \
                the smallest worth finding: boys growing 0.25 mm a year faster than girls.</p>
                <p>To be quick, both planners simulate 400 studies at each size. Take 1,000 or more for a protocol.</p>""");
        canvas.at(0, 0)
                .edit(NodeKind.STUDY_PLANNER, "With no data")
                .set("plan.times", "0; 4; 8; 12")
                .set("plan.spread", 10)
                .set("plan.tested", "SLOPES")
                .set("plan.effect", 0.5)
                .set("dropoutPercent", "20")
                .set("replicates", 400)
                .apply();

        Node data = canvas.at(2, 1).example("DENTAL", "Pilot data");
        Node specification = canvas.at(2, 0)
                .edit(NodeKind.SPECIFICATION, "Growth by sex", data)
                .set("variation.varying", "LEVEL_AND_SLOPE")
                .apply();
        Node learner = canvas.at(3, 0).add(NodeKind.LEARNER, "Pilot model", specification, data);
        Map<String, Integer> ports = Map.of("Pilot model", 1, "Pilot data", 1);
        new Dialog(canvas.at(4, 1).add(NodeKind.STUDY_PLANNER, "From the pilot", ports, learner, data))
                .set("pilot.term", "sex:age")
                .set("pilot.effects", List.of(Map.of("name", "sex=Male:age", "value", 0.25)))
                .set("trade", false)
                .set("replicates", 400)
                .apply();
    }

    @Override
    public void check(Workflow executed) {
        // With two visits, the 80% who stay give changes of standard deviation 10 that differ by 6.
        double completers = 4 * Math.pow((1.96 + 0.8416) * 10 / 6, 2);
        assertThat(executed.node("With no data").output(1).where("Visits", 2).number("Subjects"))
                .isCloseTo(completers / 0.8, withinPercentage(20));
        assertThat(executed.node("With no data").page()).contains("Subjects needed by the number of visits");
        assertThat(executed.node("From the pilot").page()).contains("subjects in all give 80% power", "at 0.25");
        assertThat(executed.nodes())
                .allSatisfy(node -> assertThat(node.message()).as(node.label()).isEmpty());
    }
}
