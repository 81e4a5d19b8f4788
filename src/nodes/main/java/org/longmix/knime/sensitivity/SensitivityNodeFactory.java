package org.longmix.knime.sensitivity;

import java.util.List;
import java.util.stream.Stream;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.guided.UsualControl;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.sensitivity.Sensitivity;
import org.longmix.estimation.sensitivity.SensitivityOptions;
import org.longmix.estimation.table.Table;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.ports.ModelPortSpec;
import org.longmix.knime.support.Configuration;
import org.longmix.knime.support.DialogLabels;
import org.longmix.knime.support.Execution;
import org.longmix.knime.support.LongmixNodeFactory;
import org.longmix.knime.support.NodeDefinition;
import org.longmix.knime.support.Port;
import org.longmix.knime.support.Source;
import org.longmix.report.Reports;

public final class SensitivityNodeFactory extends LongmixNodeFactory {
    private static final int MODEL = 0;
    private static final int DATA = 1;

    private static final String DESCRIPTION = """
            <p>Asks whether a trial's conclusion still holds if those who dropped out went on differently from those \
            who stayed. It fills in their missed visits under each of four assumptions, and compares each arm with \
            the control at each visit.</p>
            <ul>
            <li><b>Missing at random</b>: they went on like similar subjects in their own arm, as the model assumes.</li>
            <li><b>Jump to reference</b>: they lost their arm's whole effect at once.</li>
            <li><b>Copy reference</b>: they are taken to have been controls all along.</li>
            <li><b>Copy increments</b>: they kept the effect so far, and from there changed as controls do.</li>
            </ul>
            <p>The <b>tipping point</b> says how much higher or lower the missed measurements of an arm would have \
            to be for the conclusion to change.</p>
            <p>It needs a linear model of a measured response, with independent subjects who share their visits. \
            A missed visit may be an absent row or a row without a response.</p>
            """;

    public SensitivityNodeFactory() {
        super(new NodeDefinition<>(
                        SensitivityParameters.class, SensitivityNodeFactory::configure, SensitivityNodeFactory::execute)
                .named("Dropout Sensitivity", "sensitivity", NodeType.Other)
                .described(
                        "Whether a trial's conclusion holds if those who left differ from those who stayed.",
                        DESCRIPTION)
                .citing(Source.LAIRD_WARE)
                .input(Port.of(ModelPortObject.TYPE, "Model", "A fitted linear model, with the arm as a predictor."))
                .input(Port.table("Data", "The table that the model was fitted to."))
                .output(Port.table(
                        "Differences",
                        "Each arm's difference from the control, at each visit and under each assumption."))
                .output(
                        Port.table(
                                "Tipping points",
                                "For each arm, what must be added to the values of those who left it to change the conclusion."))
                .output(Port.table(
                        "Completed tables",
                        "Every subject at every visit, measured or filled in, for each assumption and imputation."))
                .output(Port.table("Leavers", "Each subject who left, with the last visit and any reason."))
                .view("The conclusion, the differences under each assumption, the tipping point, and who left when.")
                .keywords(
                        "missing data",
                        "missing not at random",
                        "reference-based imputation",
                        "multiple imputation",
                        "jump to reference",
                        "tipping point",
                        "delta adjustment",
                        "estimand",
                        "rbmi"));
    }

    private static void configure(SensitivityParameters parameters, Configuration node) {
        SuitableTable.require(node.input(MODEL, ModelPortSpec.class).specification(), node.schema(DATA));
        parameters.toOptions().reasonColumn().ifPresent(column -> SuitableTable.field(node.schema(DATA), column));
        node.announceTables(
                0, Sensitivity.DIFFERENCES, Sensitivity.TIPPING_POINTS, Sensitivity.COMPLETED, Sensitivity.LEAVERS);
    }

    private static void execute(SensitivityParameters parameters, Execution node) {
        MixedModel model = node.input(MODEL, ModelPortObject.class).model();
        SensitivityOptions chosen = parameters.toOptions();
        Table table = node.read(
                DATA,
                Stream.concat(
                                SuitableTable.columnsRead(List.of(model.specification())).stream(),
                                chosen.reasonColumn().stream())
                        .distinct()
                        .toList());
        SensitivityOptions options = chosen.withControl(chosen.control()
                .or(() -> UsualControl.of(model.specification(), table, chosen.arm()))
                .orElse(null));
        Sensitivity result = node.compute(progress -> Sensitivity.of(model, table, options, progress));
        node.show(() -> Reports.sensitivity(result, DialogLabels.DOOR));
        node.outputTables(
                0,
                () -> List.of(
                        result.differences(),
                        result.tippingPoints(),
                        parameters.outputCompleted
                                ? result.completed()
                                : Sensitivity.COMPLETED.builder().build(),
                        result.leavers()));
        node.warn(result);
    }
}
