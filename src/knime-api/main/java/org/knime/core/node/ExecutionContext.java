package org.knime.core.node;

import java.util.Optional;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.ColumnRearranger;

public class ExecutionContext extends ExecutionMonitor {
    public native BufferedDataContainer createDataContainer(DataTableSpec spec);

    public native BufferedDataTable createColumnRearrangeTable(
            BufferedDataTable input, ColumnRearranger rearranger, ExecutionMonitor monitor)
            throws CanceledExecutionException;

    public native BufferedDataTable createConcatenateTable(
            ExecutionMonitor monitor,
            Optional<String> duplicateKeySuffix,
            boolean checkDuplicatesFirst,
            BufferedDataTable... tables)
            throws CanceledExecutionException;
}
