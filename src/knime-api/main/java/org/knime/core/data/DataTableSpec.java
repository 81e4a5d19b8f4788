package org.knime.core.data;

import java.util.stream.Stream;
import javax.swing.JComponent;
import org.knime.core.node.port.PortObjectSpec;

public final class DataTableSpec implements PortObjectSpec {
    public DataTableSpec(DataColumnSpec... columns) {}

    public DataTableSpec(DataTableSpec left, DataTableSpec right) {}

    public native int getNumColumns();

    public native boolean containsName(String name);

    public native int findColumnIndex(String name);

    public native DataColumnSpec getColumnSpec(int index);

    public native DataColumnSpec getColumnSpec(String name);

    public native Stream<DataColumnSpec> stream();

    @Override
    public native JComponent[] getViews();
}
