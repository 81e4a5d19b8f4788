package org.knime.core.data.container;

import org.knime.core.data.DataTableSpec;

public final class ColumnRearranger {
    public ColumnRearranger(DataTableSpec input) {}

    public final native void replace(CellFactory factory, String column);

    public native DataTableSpec createSpec();

    public native void append(CellFactory factory);
}
