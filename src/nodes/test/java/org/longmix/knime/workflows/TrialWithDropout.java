package org.longmix.knime.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.longmix.knime.harness.Canvas;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.NodeKind;
import org.longmix.knime.harness.Rows;
import org.longmix.knime.harness.Workflow;

final class TrialWithDropout implements Recipe.Example {
    @Override
    public String name() {
        return "Trial with dropout";
    }

    @Override
    public String description() {
        return "Does a treatment work when patients drop out? Fits a mixed model for repeated measures (MMRM) to a simulated trial, gives the treatment difference at each visit, and asks whether it holds if those who left fared differently.";
    }

    @Override
    public void build(Canvas canvas) {
        canvas.note(0, 2, """
                <h3>Does the treatment work, when patients drop out?</h3>
                <p>In this simulated trial of 200 patients, the treatment truly lowers a symptom score by 1, 2, 3 and \
                4 points at the four visits. Patients who do badly tend to leave, so plain averages of those who \
                stay are too good.</p>
                <p>Choose <strong>Execute all</strong>, then select a node to see its view. Start with \
                the <strong>Longitudinal Data Explorer</strong>, which shows who left.</p>""");
        canvas.note(2, 2, """
                <h3>A mixed model for repeated measures (MMRM)</h3>
                <p>The model has a mean for each arm and visit, adjusts for the baseline score, and has unstructured \
                errors. It uses every measurement, and is valid as long as leaving depends only on what was \
                measured.</p>
                <p><strong>Marginal Means</strong> gives the treatment difference at each visit, with Kenward-Roger \
                degrees of freedom.</p>""");
        canvas.note(4, 2, """
                <h3>What if those who left differ?</h3>
                <p><strong>Dropout Sensitivity</strong> repeats the comparison as if they had lost the treatment's \
                benefit. The difference at week 12 shrinks from 3.9 points to 3.0 at the least, and stays clear.</p>
                <p>Its tipping point says that those who left the treatment would have to score 10 points worse than \
                the model expects to overturn the conclusion.</p>""");
        Node data = canvas.at(0, 1).example("TRIAL", "Simulated trial");
        canvas.at(1, 2).add(NodeKind.EXPLORER, "Means and dropout", data);
        Node specification = canvas.at(1, 0)
                .edit(NodeKind.SPECIFICATION, "MMRM", data)
                .set("average.predictors", List.of("baseline"))
                .set("variation.varying", "NOTHING")
                .set("errors.structure", "us")
                .apply();
        Node learner = canvas.at(2, 0)
                .edit(NodeKind.LEARNER, "Fit", specification, data)
                .set("inference.degreesOfFreedom", "KENWARD_ROGER")
                .apply();
        canvas.at(3, 0).add(NodeKind.MARGINAL_MEANS, "Difference at each visit", learner);
        canvas.at(3, 1).add(NodeKind.DIAGNOSTICS, "Check the model", learner, data);
        canvas.at(4, 2).add(NodeKind.SENSITIVITY, "What if leavers differ?", learner, data);
    }

    @Override
    public void check(Workflow executed) {
        assertThat(executed.node("Means and dropout").output(3).numbers("Dropped out"))
                .hasSize(2)
                .doesNotContain(0);
        Rows differences = executed.node("Difference at each visit").output(1);
        assertThat(differences.column("visit")).containsExactly("Week 2", "Week 4", "Week 8", "Week 12");
        for (int visit = 0; visit < 4; visit++) {
            double truth = -(visit + 1.0);
            assertThat(differences.numbers("Estimate")[visit])
                    .isCloseTo(truth, within(2.5 * differences.numbers("Std. error")[visit]));
        }
        assertThat(differences.numbers("p-value")[3]).isLessThan(0.001);
        assertThat(executed.node("Fit").output(4).number("Rows dropped")).isPositive();

        Node sensitivity = executed.node("What if leavers differ?");
        assertThat(sensitivity.message()).doesNotContain("left out");
        Rows last = sensitivity.output(0).where("Occasion", "Week 12");
        assertThat(last.numbers("Estimate")).containsExactly(DropoutSensitivity.lastDifferences(), within(1e-4));
        assertThat(last.column("p-value")).allMatch(p -> (Double) p < 0.001);
        assertThat(sensitivity.output(1).where("Arm", "Treatment").number("Shift"))
                .isCloseTo(10, within(0.5));
    }
}
