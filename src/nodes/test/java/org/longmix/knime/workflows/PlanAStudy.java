package org.longmix.knime.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Workflow;

/** Uncorrelated visits make the last one a test of two means, whose power is Φ(δ √n / 2 − 1.96), or nearly. */
final class PlanAStudy implements Recipe.Test {
    private static final double POWER = 0.80;
    private static final double THREE_ERRORS = 0.06;

    @Override
    public String name() {
        return "plan-a-study";
    }

    @Override
    public void build(Canvas canvas) {
        canvas.at(1, 1)
                .edit(NodeKind.STUDY_PLANNER, "Planner")
                .set("plan.times", "0; 1")
                .set("plan.correlation", 0)
                .set("subjects", "128")
                .set("trade", false)
                .set("replicates", 400)
                .apply();
    }

    @Override
    public void expect(Testflow testflow) {
        testflow.expect("Planner", 0, rows -> rows, "Power", THREE_ERRORS, POWER);
    }

    @Override
    public void check(Workflow executed) {
        assertThat(executed.node("Planner").output(0).number("Power")).isCloseTo(POWER, within(THREE_ERRORS));
    }
}
