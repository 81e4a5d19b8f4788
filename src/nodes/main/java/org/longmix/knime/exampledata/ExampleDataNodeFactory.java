package org.longmix.knime.exampledata;

import java.util.List;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.longmix.knime.support.Nodes;

public final class ExampleDataNodeFactory extends DefaultNodeFactory {
    private static final String DESCRIPTION = """
            <p>Outputs a small longitudinal table to learn with. Connect it to a <i>Mixed Model Specification</i>, \
            and connect both to a <i>Mixed Model Learner</i>.</p>
            <p>The dental, ramus and mouse data are as printed in Tables 2 to 4 of C. R. Rao (1987), \
            <i>Prediction of future observations in growth curve models</i>, Statistical Science 2.</p>
            """;

    public ExampleDataNodeFactory() {
        super(DefaultNode.create()
                .name("Longitudinal Example Data")
                .icon(Nodes.icon("example-data"))
                .shortDescription("Small tables of repeated measurements to learn with.")
                .fullDescription(DESCRIPTION)
                .sinceVersion(5, 8, 0)
                .ports(ports -> ports.addOutputTable("Example data", "The chosen table."))
                .model(Nodes.model(
                        ExampleDataParameters.class,
                        (parameters, node) ->
                                node.announceTables(0, parameters.table().schema()),
                        (parameters, node) -> node.outputTables(0, () -> List.of(parameters.table()))))
                .nodeType(NodeType.Source)
                .keywords("Longmix", "repeated measures", "growth", "sample data"));
    }
}
