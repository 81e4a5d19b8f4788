package org.longmix.knime.specification;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.longmix.estimation.guided.Roles;
import org.longmix.knime.support.Columns;

/** Which column plays which part. */
@LoadDefaultsForAbsentFields
final class ColumnParameters implements NodeParameters {
    interface TimeRef extends ParameterReference<String> {}

    interface ResponseRef extends ParameterReference<String> {}

    @Widget(
            title = "Response (what was measured)",
            description = "The measurement, yes-or-no outcome, count or grade to be modelled.")
    @ValueReference(ResponseRef.class)
    @ChoicesProvider(Columns.Responses.class)
    @Effect(predicate = SpecificationParameters.IsGuided.class, type = EffectType.SHOW)
    String response = Columns.NONE;

    ResponseParameters outcome = new ResponseParameters();

    @Widget(
            title = "Subject (who was measured)",
            description = "The column that says whose row it is. Numbers count as labels.")
    @ChoicesProvider(Columns.Any.class)
    @Effect(predicate = SpecificationParameters.IsGuided.class, type = EffectType.SHOW)
    String subject = Columns.NONE;

    @Widget(
            title = "Time (when)",
            description =
                    "When the row was measured: numbers, dates, date-times, or labels such as <i>Week 2</i>. Dates, date-times and durations count in days, and times of day in hours. With a formula, it orders each subject's rows for plots and forecasts.")
    @ChoicesProvider(Columns.AnyOrNone.class)
    @ValueReference(TimeRef.class)
    String time = Columns.NONE;

    Roles toRoles() {
        return new Roles(Columns.orNull(response), Columns.orNull(subject), Columns.orNull(time));
    }
}
