package org.longmix.knime.modeltable;

import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.longmix.estimation.model.MixedModel;
import org.longmix.knime.ports.ModelPortObject;
import org.longmix.knime.support.Execution;
import org.longmix.knime.support.Nodes;
import org.longmix.report.Reports;

public final class ModelTableNodeFactory extends DefaultNodeFactory {
    private static final String DESCRIPTION = """
            <p>Outputs any result of a fitted model as a table, and shows them all in its view. It needs no data, \
            so it also serves the best model of a <i>Covariance Structure Search</i>, and a model that a colleague \
            saved with KNIME's <i>Model Writer</i>.</p>
            """;

    public ModelTableNodeFactory() {
        super(DefaultNode.create()
                .name("Mixed Model to Table")
                .icon(Nodes.icon("model-table"))
                .shortDescription(
                        "Outputs a result of a fitted mixed model, such as its covariance matrix, as a table.")
                .fullDescription(DESCRIPTION)
                .sinceVersion(5, 8, 0)
                .ports(ports -> ports.addInputPort("Model", "A fitted model.", ModelPortObject.TYPE)
                        .addOutputTable("Result", "The chosen table."))
                .model(Nodes.model(
                        ModelTableParameters.class,
                        (parameters, node) -> node.announceTables(0, parameters.schema()),
                        ModelTableNodeFactory::execute))
                .addView(Nodes.view("The model's findings and tables."))
                .nodeType(NodeType.Manipulator)
                .keywords(
                        "Longmix", "coefficients", "covariance matrix", "correlation matrix", "iterations", "summary"));
    }

    private static void execute(ModelTableParameters parameters, Execution node) {
        MixedModel model = node.input(0, ModelPortObject.class).model();
        node.show(() -> Reports.fit(model));
        node.outputTables(0, () -> List.of(parameters.tableOf(model)));
    }
}
