package org.longmix.knime.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Rows;
import org.longmix.knime.harness.Workflow;

final class CountsWithExposure implements Recipe.Example {
    @Override
    public String name() {
        return "Counts with exposure";
    }

    @Override
    public String description() {
        return "Does a treatment make seizures rarer? Fits a negative binomial mixed model to counts over unequal periods, and gives rate ratios.";
    }

    @Override
    public void build(Canvas canvas) {
        canvas.note(0, 2, """
                <h3>Does a treatment make seizures rarer?</h3>
                <p>In this simulated trial, 120 patients keep a diary for 14 to 42 days, four times. Each month of \
                treatment truly multiplies their rate of seizures by 0.86. Under the control it stays the same.</p>
                <p>Choose <strong>Execute all</strong>, then select a node to see its view.</p>""");
        canvas.note(2, 2, """
                <h3>A negative binomial mixed model</h3>
                <p>In the Specification, <strong>Kind of response</strong> is a count with extra variation. Longer \
                diaries hold more seizures, so <em>diary length</em> is the <strong>Exposure</strong>.</p>
                <p><strong>Marginal Means</strong> gives the ratio of the arms' rates.</p>""");
        Node data = canvas.at(0, 1).example("SEIZURES", "Simulated seizures");
        Node specification = canvas.at(1, 0)
                .edit(NodeKind.SPECIFICATION, "Count per day", data)
                .set("columns.outcome.exposure", "diary length")
                .apply();
        Node learner = canvas.at(2, 0).add(NodeKind.LEARNER, "Fit", specification, data);
        canvas.at(3, 0).add(NodeKind.MARGINAL_MEANS, "Rates", learner);
        canvas.at(3, 1).add(NodeKind.DIAGNOSTICS, "Check the model", learner, data);
        canvas.at(3, 2).add(NodeKind.PREDICTOR, "Expected counts", learner, data);
    }

    @Override
    public void check(Workflow executed) {
        Rows effects = executed.node("Fit").output(1);
        assertThat(effects.numbers("Estimate")[0]).isCloseTo(-1.5, within(2 * effects.numbers("Std. error")[0]));
        assertThat(effects.numbers("Estimate")[3]).isCloseTo(-0.15, within(2 * effects.numbers("Std. error")[3]));
        assertThat(executed.node("Count per day").page()).contains("negative binomial", "its exposure");
        assertThat(executed.node("Rates").output(1).columns()).contains("Ratio");
        assertThat(executed.node("Expected counts").rowCount(0)).isEqualTo(480);
        assertThat(executed.nodes())
                .allSatisfy(node -> assertThat(node.message()).as(node.label()).isEmpty());
    }
}
