package org.longmix.knime.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.workflow.AnnotationData;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeID;
import org.knime.core.node.workflow.WorkflowAnnotation;
import org.knime.core.node.workflow.WorkflowExporter;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.shared.workflow.def.AnnotationDataDef.ContentTypeEnum;
import org.longmix.knime.harness.Node;
import org.longmix.knime.harness.Rows;
import org.longmix.knime.harness.Workflow;

record WorkflowDriver(WorkflowManager manager, Path folder) implements Workflow {

    @Override
    public Node add(String factoryName, String label, Map<String, Integer> addedPorts) {
        var factory = (ConfigurableNodeFactory<?>) Unchecked.get(() -> KnimeDriver.factory(factoryName));
        var creation = factory.createNodeCreationConfig();
        addedPorts.forEach((name, count) -> {
            var group =
                    creation.getPortConfig().orElseThrow().getExtendablePorts().get(name);
            for (int i = 0; i < count; i++) {
                group.addPort(group.getSupportedPortTypes()[0]);
            }
        });
        return labelled(manager.addNodeAndApplyContext(factory, creation, -1), label);
    }

    @Override
    public Node addTable(String label, Rows rows) {
        return labelled(manager.createAndAddNode(SourceNodeFactory.of(rows)), label);
    }

    @Override
    public Node addModelReader(String label, Path file, Node like, int port) {
        var type = container(like).getOutPort(port + 1).getPortType();
        return labelled(manager.createAndAddNode(SourceNodeFactory.reading(file, type)), label);
    }

    private Node labelled(NodeID id, String label) {
        NodeContainer container = manager.getNodeContainer(id);
        var annotation = container.getNodeAnnotation().getData().clone();
        annotation.setText(label);
        container.getNodeAnnotation().copyFrom(annotation, false);
        return new NodeDriver((NativeNodeContainer) container);
    }

    @Override
    public Node node(String label) {
        return nodes().stream()
                .filter(node -> node.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No node is labelled " + label));
    }

    @Override
    public List<Node> nodes() {
        return manager.getNodeContainers().stream()
                .<Node>map(container -> new NodeDriver((NativeNodeContainer) container))
                .toList();
    }

    @Override
    public void connect(Node from, int outPort, Node to, int inPort) {
        manager.addConnection(
                container(from).getID(), outPort + 1, container(to).getID(), inPort + 1);
    }

    private static NodeContainer container(Node node) {
        return ((NodeDriver) node).container();
    }

    @Override
    public void defineVariable(String name, String value) {
        manager.addWorkflowVariables(false, new FlowVariable(name, value));
    }

    @Override
    public void annotate(String html, int x, int y, int width, int height) {
        var data = new AnnotationData();
        data.setText(html);
        data.setContentType(ContentTypeEnum.HTML);
        data.setDimension(x, y, width, height);
        data.setBgColor(0xFFFFFF);
        data.setBorderColor(0xFFD800);
        data.setBorderSize(2);
        manager.addWorkflowAnnotation(data, -1);
    }

    @Override
    public List<String> annotations() {
        return manager.getWorkflowAnnotations().stream()
                .map(WorkflowAnnotation::getText)
                .toList();
    }

    @Override
    public boolean execute() {
        return manager.executeAllAndWaitUntilDone();
    }

    @Override
    public void reset() {
        manager.resetAndConfigureAll();
    }

    @Override
    public void save() {
        Unchecked.run(() -> manager.save(folder.toFile(), new ExecutionMonitor(), true));
    }

    @Override
    public void export(Path archive) {
        Unchecked.run(() -> {
            var exporter = new WorkflowExporter<IOException>(false);
            var resources = exporter.collectResourcesToCopy(List.of(folder), folder.getParent());
            try (var out = Files.newOutputStream(archive)) {
                exporter.exportInto(resources, out, progress -> {});
            }
        });
    }

    @Override
    public void close() {
        manager.getParent().removeProject(manager.getID());
    }
}
