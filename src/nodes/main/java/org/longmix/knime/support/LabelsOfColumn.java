package org.longmix.knime.support;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;
import org.longmix.estimation.table.ColumnType;

/** Offers the values of the column that another setting names. */
public abstract class LabelsOfColumn implements StringChoicesProvider {
    private final Class<? extends ParameterReference<String>> setting;
    private final Predicate<ColumnType> offered;
    private Supplier<String> column = () -> Columns.NONE;

    /** @param offered the types of column whose values are offered */
    protected LabelsOfColumn(Class<? extends ParameterReference<String>> setting, Predicate<ColumnType> offered) {
        this.setting = setting;
        this.offered = offered;
    }

    @Override
    public void init(StateProviderInitializer dialog) {
        dialog.computeBeforeOpenDialog();
        column = dialog.computeFromValueSupplier(setting);
    }

    @Override
    public List<String> choices(NodeParametersInput input) {
        return Columns.schema(input)
                .flatMap(schema -> schema.find(Columns.orNone(column.get())))
                .filter(field -> offered.test(field.type()))
                .map(field -> Columns.knownLabels(input, field.name()))
                .orElse(List.of());
    }
}
