package org.knime.core.data;

import java.util.Optional;
import org.knime.core.node.ExecutionContext;

public final class DataType {
    public static native DataCell getMissingCell();

    public native boolean isMissingValueType();

    public native boolean isCompatible(Class<? extends DataValue> value);

    public native Optional<DataCellFactory> getCellFactory(ExecutionContext context);

    @Override
    public native boolean equals(Object other);

    @Override
    public native int hashCode();
}
