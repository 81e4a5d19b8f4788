package org.knime.core.data;

public interface DataCellFactory {
    interface FromString extends DataCellFactory {
        DataCell createCell(String text);
    }

    interface FromSimpleString extends FromString {}
}
