package org.longmix.knime.driver;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.KNIMEConstants;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.extension.NodeSpec;
import org.knime.core.node.extension.NodeSpecCollectionProvider;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.longmix.knime.harness.Knime;
import org.longmix.knime.harness.Workflow;

public final class KnimeDriver implements Knime {

    @Override
    public String version() {
        return KNIMEConstants.VERSION;
    }

    @Override
    public List<Listing> repository(String factoryPrefix) {
        return NodeSpecCollectionProvider.getInstance().getActiveNodes().values().stream()
                .filter(spec -> spec.factory().className().startsWith(factoryPrefix))
                .map(spec -> Unchecked.get(() -> listing(spec)))
                .toList();
    }

    private static Listing listing(NodeSpec spec) throws Exception {
        String factory = spec.factory().className();
        var description = new StringWriter();
        TransformerFactory.newDefaultInstance()
                .newTransformer()
                .transform(new DOMSource(factory(factory).getXMLDescription()), new StreamResult(description));
        return new Listing(
                factory,
                spec.metadata().nodeName(),
                spec.metadata().categoryPath(),
                spec.icon() != null && spec.icon().getPath().contains("/icons/"),
                description.toString());
    }

    static NodeFactory<?> factory(String name) throws Exception {
        return NodeFactoryProvider.getInstance()
                .getNodeFactory(name)
                .orElseThrow(() -> new IllegalArgumentException("KNIME knows no node " + name));
    }

    @Override
    public Workflow create(Path folder) {
        Unchecked.run(() -> Files.createDirectories(folder));
        var helper = new WorkflowCreationHelper(context(folder));
        return new WorkflowDriver(
                WorkflowManager.ROOT.createAndAddProject(folder.getFileName().toString(), helper), folder);
    }

    @Override
    public Workflow open(Path folder) {
        var helper = new WorkflowLoadHelper(context(folder));
        var result = Unchecked.get(() -> WorkflowManager.loadProject(folder.toFile(), new ExecutionMonitor(), helper));
        if (result.getType() != LoadResultEntryType.Ok) {
            throw new AssertionError(result.getFilteredError("", LoadResultEntryType.Warning));
        }
        return new WorkflowDriver(result.getWorkflowManager(), folder);
    }

    private static WorkflowContextV2 context(Path folder) {
        return WorkflowContextV2.forTemporaryWorkflow(folder.toAbsolutePath(), null);
    }
}
