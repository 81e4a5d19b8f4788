package org.longmix.knime.driver;

import java.nio.file.Path;
import java.util.function.Function;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.PortUtil;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.longmix.knime.harness.Rows;

/** Stands in for KNIME's reader nodes, which are not part of its core. */
final class SourceNodeFactory extends DefaultNodeFactory {

    static SourceNodeFactory of(Rows rows) {
        return new SourceNodeFactory(BufferedDataTable.TYPE, Cells.spec(rows), context -> Cells.toTable(rows, context));
    }

    static SourceNodeFactory reading(Path file, PortType type) {
        return new SourceNodeFactory(
                type, null, context -> Unchecked.get(() -> PortUtil.readObjectFromFile(file.toFile(), context)));
    }

    private SourceNodeFactory(PortType type, PortObjectSpec spec, Function<ExecutionContext, PortObject> source) {
        super(DefaultNode.create()
                .name("Test Source")
                .icon("")
                .shortDescription("Outputs what a test gave it.")
                .fullDescription("Outputs what a test gave it.")
                .sinceVersion(5, 8, 0)
                .ports(ports -> ports.addOutputPort("Output", "What the test gave.", type))
                .model(model -> model.withoutParameters()
                        .configure((in, out) -> out.setOutSpec(0, spec))
                        .execute((in, out) -> out.setOutData(0, source.apply(in.getExecutionContext())))));
    }
}
