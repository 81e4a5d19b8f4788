package org.longmix.knime.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Rows;
import org.longmix.knime.harness.Workflow;

final class YesOrNoOutcome implements Recipe.Example {
    @Override
    public String name() {
        return "Yes or no outcome";
    }

    @Override
    public String description() {
        return "Does an infection clear faster under treatment? Fits a logistic mixed model to a simulated trial, and gives odds ratios and probabilities.";
    }

    @Override
    public void build(Canvas canvas) {
        canvas.note(0, 2, """
                <h3>Does an infection clear faster under treatment?</h3>
                <p>In this simulated trial, 200 patients are found infected or clear at five visits. Each month truly \
                multiplies a patient's odds of infection by 0.82 under the control, and by 0.61 under treatment.</p>
                <p>Choose <strong>Execute all</strong>, then select a node to see its view.</p>""");
        canvas.note(2, 2, """
                <h3>A logistic mixed model</h3>
                <p>In the Specification, <strong>Kind of response</strong> is <em>Yes or no</em>, and the event is \
                <em>Infected</em>. Each patient has their own level of risk.</p>
                <p><strong>Marginal Means</strong> gives each arm's probability of infection, and their odds ratio.</p>""");
        Node data = canvas.at(0, 1).example("INFECTIONS", "Simulated infections");
        Node specification =
                canvas.at(1, 0).edit(NodeKind.SPECIFICATION, "Yes or no", data).apply();
        Node learner = canvas.at(2, 0).add(NodeKind.LEARNER, "Fit", specification, data);
        canvas.at(3, 0).add(NodeKind.MARGINAL_MEANS, "Probabilities", learner);
        canvas.at(3, 1).add(NodeKind.DIAGNOSTICS, "Check the model", learner, data);
        canvas.at(3, 2).add(NodeKind.PREDICTOR, "Each patient's risk", learner, data);
    }

    @Override
    public void check(Workflow executed) {
        Rows effects = executed.node("Fit").output(1);
        assertThat(effects.numbers("Estimate")[2]).isCloseTo(-0.2, within(2 * effects.numbers("Std. error")[2]));
        assertThat(effects.numbers("Estimate")[3]).isCloseTo(-0.3, within(2 * effects.numbers("Std. error")[3]));
        assertThat(executed.node("Yes or no").page()).contains("the event is &quot;Infected&quot;");
        assertThat(executed.node("Probabilities").output(1).columns()).contains("Ratio");
        assertThat(executed.node("Each patient's risk").rowCount(0)).isEqualTo(1000);
        assertThat(executed.nodes())
                .allSatisfy(node -> assertThat(node.message()).as(node.label()).isEmpty());
    }
}
