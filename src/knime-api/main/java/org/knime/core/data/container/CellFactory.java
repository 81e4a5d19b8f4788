package org.knime.core.data.container;

import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;

public interface CellFactory {
    default DataCell[] getCells(DataRow row, long index) {
        throw new UnsupportedOperationException();
    }
}
