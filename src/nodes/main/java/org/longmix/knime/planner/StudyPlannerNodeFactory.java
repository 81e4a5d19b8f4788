package org.longmix.knime.planner;

import java.util.List;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.NodeFactory.NodeType;
import org.longmix.estimation.InputException;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.model.MixedModel;
import org.longmix.estimation.power.Power;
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

public final class StudyPlannerNodeFactory extends LongmixNodeFactory {
    private static final int MODEL = 0;
    private static final int DATA = 1;

    private static final String DESCRIPTION = """
            <p>Finds how many subjects a longitudinal study needs. It simulates many studies of each size, fits a \
            mixed model to each, and counts those that find the effect. The view gives the size, a paragraph for \
            the protocol, and whether more visits could replace subjects.</p>
            <p>It needs no data: describe the study in the dialog. If you have a pilot study, add the ports \
            <b>Pilot model</b> and <b>Pilot data</b> with the node's <b>+</b>. The design, the spread and the \
            correlations then come from the pilot, and you give only the effect.</p>
            <p>Give the smallest effect that is worth finding, not the one that you hope for or that a pilot \
            happened to show. A study whose fit fails counts as one that finds nothing. A seed fixes the result.</p>
            """;

    public StudyPlannerNodeFactory() {
        super(new NodeDefinition<>(
                        StudyPlannerParameters.class,
                        StudyPlannerNodeFactory::configure,
                        StudyPlannerNodeFactory::execute)
                .named("Study Planner", "study-planner", NodeType.Other)
                .described("Power and sample size of a longitudinal study, by simulation.", DESCRIPTION)
                .citing(Source.LAIRD_WARE)
                .input(Port.of(ModelPortObject.TYPE, "Pilot model", "A model fitted to a pilot study.")
                        .optional())
                .input(Port.table("Pilot data", "The table that the pilot model was fitted to.")
                        .optional())
                .output(Port.table("Power", "The power at each size, its 95% interval, and the fits that failed."))
                .output(Port.table("Subjects or visits", "The subjects that are needed with each number of visits."))
                .output(Port.table("False positives", "The share of studies that are significant with no effect."))
                .view("The size needed, a paragraph for the protocol, and the power curve.")
                .keywords("power", "sample size", "simulation", "study design", "protocol"));
    }

    private static void configure(StudyPlannerParameters parameters, Configuration node) {
        List<ModelPortSpec> pilots = node.inputs(ModelPortSpec.class);
        if (pilots.size() != node.inputs(DataTableSpec.class).size()) {
            throw new InputException("A pilot study needs both the ports \"Pilot model\" and \"Pilot data\"."
                    + " Add the other with the node's +, or remove this one to plan without data.");
        }
        if (pilots.isEmpty()) {
            parameters.plan.toPlan();
            parameters.toOptions();
        } else {
            SuitableTable.require(pilots.get(0).specification(), node.schema(DATA));
            parameters.pilot.addTo(parameters.toOptions());
        }
        node.announceTables(0, Power.POWER, Power.TRADE, Power.FALSE_POSITIVES);
    }

    private static void execute(StudyPlannerParameters parameters, Execution node) {
        Power power = node.inputs(ModelPortObject.class).isEmpty()
                ? node.compute(progress -> Power.of(parameters.plan.toPlan(), parameters.toOptions(), progress))
                : fromPilot(parameters, node);
        node.show(() -> Reports.power(power, DialogLabels.DOOR));
        node.outputTables(0, () -> List.of(power.power(), power.trade(), power.falsePositives()));
        node.warn(power);
    }

    private static Power fromPilot(StudyPlannerParameters parameters, Execution node) {
        MixedModel model = node.input(MODEL, ModelPortObject.class).model();
        Table table = node.read(DATA, model.specification());
        return node.compute(
                progress -> Power.of(model, table, parameters.pilot.addTo(parameters.toOptions()), progress));
    }
}
