package org.longmix.knime.support;

import java.util.List;
import java.util.function.Supplier;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;

/** Offers the values of the column that another setting names. */
public abstract class LabelsOfColumn implements StringChoicesProvider {
    private final Class<? extends ParameterReference<String>> setting;
    private Supplier<String> column = () -> Columns.NONE;

    protected LabelsOfColumn(Class<? extends ParameterReference<String>> setting) {
        this.setting = setting;
    }

    @Override
    public void init(StateProviderInitializer dialog) {
        dialog.computeBeforeOpenDialog();
        column = dialog.computeFromValueSupplier(setting);
    }

    @Override
    public List<String> choices(NodeParametersInput input) {
        return Columns.knownLabels(input, column.get());
    }
}
