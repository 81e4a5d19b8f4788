package org.longmix.knime.support;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Text;

/** The level of a node's intervals, which dialogs ask for in per cent. */
@LoadDefaultsForAbsentFields
public final class ConfidenceParameters implements NodeParameters {
    @Widget(title = "Confidence level (%)", description = "The level of all intervals, from 50 to below 100.")
    double percent = 95;

    public double level() {
        if (!(percent >= 50 && percent < 100)) {
            throw new InputException("The confidence level is " + Text.rounded(percent)
                    + "%. Enter a percentage from 50 to below 100, such as 95.");
        }
        return percent / 100;
    }
}
