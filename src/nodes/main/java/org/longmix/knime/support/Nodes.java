package org.longmix.knime.support;

import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;
import org.knime.core.node.port.PortObject;
import org.knime.node.DefaultModel;
import org.knime.node.DefaultModel.RequireModelParameters;
import org.knime.node.DefaultView;
import org.knime.node.DefaultView.RequireViewParameters;
import org.knime.node.DefaultView.ViewInput;
import org.knime.node.RequirePorts;
import org.knime.node.parameters.NodeParameters;
import org.longmix.estimation.InputException;
import org.longmix.knime.ports.PagePortObject;

/** Parts of a node's definition. */
public final class Nodes {
    public interface Configurer<P> {
        void configure(P parameters, Configuration node);
    }

    public interface Executor<P> {
        void execute(P parameters, Execution node) throws CanceledExecutionException;
    }

    private Nodes() {}

    /** The path of an icon, from the package of a node. */
    public static String icon(String name) {
        return "../../../../icons/" + name + ".png";
    }

    /** A plain table port, for a node that also has ports which the user adds. */
    public static Function<RequirePorts.RequirePortName, RequirePorts.ConfigurablePort> table(
            String name, String description) {
        return port -> port.name(name).description(description).fixed(BufferedDataTable.TYPE);
    }

    /** A node model that shows bad input as the node's message, and stops on Cancel. */
    public static <P extends NodeParameters> Function<RequireModelParameters, DefaultModel> model(
            Class<P> parameters, Configurer<P> configurer, Executor<P> executor) {
        return model -> model.parametersClass(parameters)
                .configure((in, out) -> {
                    try {
                        configurer.configure(parameters.cast(in.getParameters()), new Configuration(in, out));
                    } catch (InputException e) {
                        throw new InvalidSettingsException(e.getMessage(), e);
                    }
                })
                .execute((in, out) -> {
                    MonitorProgress progress = new MonitorProgress(in.getExecutionContext());
                    try {
                        Execution node = new Execution(in, out, progress);
                        executor.execute(parameters.cast(in.getParameters()), node);
                        node.finish();
                    } catch (InputException e) {
                        throw new KNIMEException(e.getMessage(), e);
                    } catch (CancellationException e) {
                        throw new CanceledExecutionException();
                    } finally {
                        progress.end();
                    }
                });
    }

    /** A view of the page given to {@link Execution#show}. */
    public static Function<RequireViewParameters, DefaultView> view(String description) {
        return view -> view.withoutParameters()
                .description(description)
                .page(page -> page.fromString(Nodes::loaderPage, StandardCharsets.UTF_8)
                        .relativePath("view.html"))
                .initialData(data -> data.data(Nodes::savedPage));
    }

    private static InputStream loaderPage() {
        return Objects.requireNonNull(Nodes.class.getResourceAsStream("view.html"));
    }

    private static String savedPage(ViewInput node) {
        PortObject[] saved = node.getInternalPortObjects();
        return saved == null || saved.length == 0 ? "" : ((PagePortObject) saved[0]).html();
    }
}
