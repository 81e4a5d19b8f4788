package org.longmix.knime.support;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.port.PortObject;
import org.knime.node.DefaultModel.ExecuteInput;
import org.knime.node.DefaultModel.ExecuteOutput;
import org.longmix.estimation.Progress;
import org.longmix.estimation.guided.SuitableTable;
import org.longmix.estimation.spec.Specification;
import org.longmix.estimation.table.Table;
import org.longmix.knime.ports.PagePortObject;
import org.longmix.knime.tables.InputTables;
import org.longmix.knime.tables.OutputTables;

/** A node that is executing. Its progress runs through reading, computing and writing. */
public final class Execution {
    private static final double READ_UNTIL = 0.15;
    private static final double COMPUTED_UNTIL = 0.8;

    private final ExecuteInput in;
    private final ExecuteOutput out;
    private final Progress progress;

    Execution(ExecuteInput in, ExecuteOutput out) {
        this.in = in;
        this.out = out;
        this.progress = new MonitorProgress(in.getExecutionContext());
    }

    public ExecutionContext context() {
        return in.getExecutionContext();
    }

    public <O extends PortObject> O input(int port, Class<O> type) {
        return type.cast(in.getInPortObjects()[port]);
    }

    /** The inputs of one type, in the order of their ports. */
    public <O extends PortObject> List<O> inputs(Class<O> type) {
        return Arrays.stream(in.getInPortObjects())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    public Table read(int port, Collection<String> columns) {
        return InputTables.read(input(port, BufferedDataTable.class), columns, progress.part(0, READ_UNTIL));
    }

    public Table read(int port, Specification specification) {
        return read(port, SuitableTable.columnsRead(List.of(specification)));
    }

    public Progress computing() {
        return progress.part(READ_UNTIL, COMPUTED_UNTIL);
    }

    public Progress writing() {
        return progress.part(COMPUTED_UNTIL, 1);
    }

    public void output(int port, PortObject object) {
        out.setOutData(port, object);
    }

    /** Outputs tables on consecutive ports. */
    public void outputTables(int firstPort, Table... tables) {
        for (int i = 0; i < tables.length; i++) {
            output(
                    firstPort + i,
                    OutputTables.write(tables[i], context(), writing().silent()));
        }
    }

    public void outputAppended(int port, BufferedDataTable input, Table appended) throws CanceledExecutionException {
        output(port, OutputTables.append(input, appended, context(), writing()));
    }

    /** Sets the page of the node's view. */
    public void show(Supplier<String> page) {
        progress.checkCancelled();
        context().setMessage("Drawing the view");
        out.setInternalData(new PagePortObject(page.get()));
        progress.checkCancelled();
    }

    public void warn(List<String> warnings) {
        if (!warnings.isEmpty()) {
            out.setWarningMessage(String.join("\n", warnings));
        }
    }

    private record MonitorProgress(ExecutionMonitor monitor) implements Progress {
        @Override
        public void report(double fraction, String message) {
            monitor.setProgress(fraction, message);
        }

        @Override
        public boolean isCancelled() {
            try {
                monitor.checkCanceled();
                return false;
            } catch (CanceledExecutionException e) {
                return true;
            }
        }
    }
}
