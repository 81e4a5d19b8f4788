package org.longmix.knime.workflows;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.longmix.estimation.guided.SimulatedTrial;
import org.longmix.estimation.table.Table;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Workflow;

/** Expected values are regressions of conditional means that were computed in R from a fit by nlme 3.1-162. */
final class DropoutSensitivity implements Recipe.Test {
    /** The simulated trial's differences at week 12, in the order of the assumptions. */
    static double[] lastDifferences() {
        return new double[] {-3.9494982, -3.0343844, -3.2885864, -3.5930514};
    }

    @Override
    public String name() {
        return "dropout-sensitivity";
    }

    /** The missed visits have no rows, since the Learner would warn of them. */
    @Override
    public void build(Canvas canvas) {
        Table trial = SimulatedTrial.table();
        String rows = IntStream.range(0, trial.rowCount())
                .filter(row -> !trial.column("score").isMissing(row))
                .mapToObj(row ->
                        trial.columns().stream().map(column -> column.text(row)).collect(joining(",", "", "\n")))
                .collect(joining());
        Node data = canvas.at(0, 2)
                .csv("Trial", "trial.csv", String.join(",", trial.schema().names()) + "\n" + rows);
        Node model = canvas.at(1, 1).formula("MMRM", data, "score ~ baseline + arm * visit + us(visit | patient)");
        Node learner = canvas.at(2, 1).add(NodeKind.LEARNER, "Fit", model, data);
        canvas.at(3, 2).add(NodeKind.SENSITIVITY, "Sensitivity", learner, data);
    }

    @Override
    public void expect(Testflow testflow) {
        testflow.expect(
                "Sensitivity",
                0,
                rows -> rows.where("Assumption", "jump-to-reference").where("Occasion", "Week 12"),
                "Estimate",
                1e-4,
                lastDifferences()[1]);
    }

    @Override
    public void check(Workflow executed) {
        Node sensitivity = executed.node("Sensitivity");
        assertThat(sensitivity.output(0).where("Occasion", "Week 12").numbers("Estimate"))
                .containsExactly(lastDifferences(), within(1e-4));
        assertThat(sensitivity.output(2).size()).isEqualTo(4 * 800);
        assertThat(sensitivity.output(3).size()).isEqualTo(57);
    }
}
